#include "data/rows/summary_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "data/cells/number_column.hpp"
#include "data/rows/summary_labels.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

// Past this many rows only a label at the start of a row is looked at, which keeps large files
// quick.
constexpr std::size_t kMostSummed = 50'000;
constexpr std::size_t kMostParts = 150;

std::size_t decimals_of(std::string_view cell) {
  const std::size_t mark = cell.find_last_of(".,");
  return mark == std::string_view::npos ? 0 : cell.size() - mark - 1;
}

// How a cell is written: as missing, in letters, or in digits with 0 to 3 or more decimals.
enum CellForm : std::size_t { kMissing, kLetters, kDigits, kForms = kDigits + 4 };

std::size_t form_of(std::string_view cell) {
  if (is_missing(cell)) return kMissing;
  return has_digit(cell) ? std::min(kDigits + decimals_of(cell), kForms - 1) : kLetters;
}

Columns columns_in_use(const ColumnPlan& plan, std::initializer_list<Role> roles) {
  Columns columns;
  for (const Role role : roles) {
    if (plan.has(role)) columns.push_back(plan.columns.at(role));
  }
  return columns;
}

class SummaryTest {
 public:
  SummaryTest(const Table& table, const Preview& preview, const ColumnPlan& plan)
      : known_(
            table, preview,
            columns_in_use(plan, {Role::age, Role::count, Role::length, Role::weight, Role::year})),
        columns_(preview.columns()),
        first_rows_(preview.rows()) {
    for (const std::size_t column :
         columns_in_use(plan, {Role::age, Role::count, Role::length, Role::weight}))
      measured_.push_back({NumberColumn(table, column), column});
    // Every label is presumed to mark summaries. The rows are judged again without those that fail,
    // and first without those that fail often, since their animals are missing from the sums.
    for (bool is_first = true, has_failed = true; has_failed; is_first = false) {
      study_animals(preview, plan);
      for (std::size_t row = 0; row < first_rows_; ++row) {
        if (judge(preview.row(row))) first_summaries_.insert(preview.row(row).line);
        last_line_ = preview.row(row).line;
      }
      has_failed = known_.drop_failed(is_first ? 2 : 0);
    }
  }

  bool is_summary(const Row& row) {
    return row.line <= last_line_ ? first_summaries_.contains(row.line) : judge(row);
  }

 private:
  using RowSums = std::array<Summands, 4>;  // One for each of `measured_`.
  struct Others {                           // Rows that one may sum up.
    const RowSums* sums = nullptr;
    std::optional<std::size_t> divider{};  // The column in which they agree.
  };
  struct Column {
    std::array<double, kForms> forms{};                   // How many animals have each.
    std::map<std::string, RowSums, std::less<>> parts{};  // The animals, by their value here.
  };
  struct Measured {
    NumberColumn cells;
    std::size_t column = 0;
    std::vector<double> sorted{};  // The first animals' values.
    double far = kInfinity;        // No animal lies above this.
    double value = kNaN;           // In the present row,
    double before = kNaN;          // and in the one above.
  };

  // Takes the row's labels and numbers.
  void read(const Row& row, bool is_counted) {
    labels_.clear();
    const std::size_t end = rows_ < kMostSummed || row.cell(0).empty() ? columns_.size() : 1;
    for (std::size_t i = 0; i < end; ++i) {
      SummaryLabel* label = known_.find(row, i);
      if (label == nullptr || (row.cell(i).empty() && !labels_.empty())) continue;
      labels_.emplace_back(label)->rows += is_counted ? 1 : 0;
    }
    if (rows_ >= kMostSummed && labels_.empty()) return;
    for (Measured& own : measured_)
      own.before = std::exchange(own.value, own.cells.read_if_usable(row));
  }

  void add_to(RowSums& sums) const {
    for (std::size_t i = 0; i < measured_.size(); ++i) sums[i].add(measured_[i].value);
  }

  // What the rows with no label are like. The parts of a tally are for `find_pooled_rows`.
  void study_animals(const Preview& preview, const ColumnPlan& plan) {
    rows_ = 0;
    all_ = above_ = block_ = {};
    animals_ = animals_above_ = 0;
    first_summaries_.clear();
    columns_.assign(columns_.size(), {});
    known_.forget_evidence();
    const Columns sizes = columns_in_use(plan, {Role::length, Role::weight});
    for (std::size_t row = 0; row < first_rows_; ++row) {
      read(preview.row(row), true);
      if (!labels_.empty()) continue;
      add_to(all_);
      ++animals_;
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        ++columns_[i].forms[form_of(preview.cell(row, i))];
        if (i < 20 && columns_[i].parts.size() <= kMostParts && !plan.has(Role::count) &&
            !is_among(i, sizes))
          add_to(columns_[i].parts[std::string(preview.cell(row, i))]);
      }
    }
    for (std::size_t i = 0; i < measured_.size(); ++i) {
      measured_[i].value = kNaN;
      std::vector<double> values = measured_[i].sorted = all_[i].values;
      std::sort(measured_[i].sorted.begin(), measured_[i].sorted.end());
      if (values.size() > 5) measured_[i].far = 4 * std::max(1.0, quantile(values, 0.8));
    }
  }

  // The animals that share the form of this cell. Words are at home among blanks.
  [[nodiscard]] double written_alike(const Row& row, std::size_t column) const {
    const auto& forms = columns_[column].forms;
    const std::size_t form = form_of(row.cell(column));
    return forms[form] + (form == kLetters ? forms[kMissing] : 0);
  }

  [[nodiscard]] double written_alike(const Row& row) const {
    double fewest = kInfinity;
    for (std::size_t i = 0; i < columns_.size(); ++i)
      fewest = std::min(fewest, written_alike(row, i));
    return fewest;
  }

  // The animals between the present row and the nearer end of the table.
  [[nodiscard]] double animals_beyond() const {
    return std::max(0.0, std::min(animals_above_, animals_ - animals_above_));
  }

  [[nodiscard]] bool is_at_an_end() const { return rows_ < first_rows_ && animals_beyond() == 0; }

  // As a spreadsheet labels its subtotals: "2019 Count" among years, or "Grand Average". Beside
  // "Area 1", though, "Area 1 SE" is a place.
  [[nodiscard]] bool names_a_part(std::string_view cell, std::size_t column) const {
    const auto is_part = [&](std::string_view part, std::string_view word) {
      return (part == "Grand" || columns_[column].parts.contains(part)) && word.size() > 2 &&
             summary_word_in(word).statistic;
    };
    const std::size_t first = cell.find(' ');
    const std::size_t last = cell.rfind(' ');
    return first != std::string_view::npos &&
           (is_part(cell.substr(0, last), cell.substr(last + 1)) ||
            is_part(cell.substr(first + 1), cell.substr(0, first)));
  }

  [[nodiscard]] bool is_proved_by(const SummaryLabel& label, const Row& row) const {
    const bool few = label.rows <= std::max<std::size_t>(2, first_rows_ / 10);
    if (few && names_a_part(row.cell(label.column), label.column)) return true;
    if (known_.needs_number(label.column)) return label.word.in_full || (label.word.is_one && few);
    const bool is_plain = label.word.in_full || (label.word.is_one && rows_ >= kMostSummed);
    if (!is_plain || !few || label.column > known_.first_numbers()) return false;
    // "Total" is also a kind of length, and "Average" a condition; but those are on animals' rows.
    bool is_beyond = false;
    for (std::size_t i = 0; i < measured_.size(); ++i)
      is_beyond = is_beyond || measured_[i].value > 1.5 * all_[i].range.upper;
    if (is_beyond || label.word.says_total()) return is_beyond;
    return written_alike(row) == 0 ||
           (is_at_an_end() && count_filled(row.cells) <= measured_.size() + 1);
  }

  // The chance that an animal's numbers would equal this statistic as closely as the row's do;
  // infinite if they do not equal it. The column that makes a part says nothing within it.
  [[nodiscard]] double coincidence(const Row& row, const Others& others,
                                   Statistic statistic) const {
    const bool is_among_them = others.sums == &all_ && labels_.empty();
    double chance = kInfinity;
    for (std::size_t i = 0; i < measured_.size(); ++i) {
      const Measured& own = measured_[i];
      const Summands& summands = (*others.sums)[i];
      if (std::isnan(own.value) || others.divider == own.column) continue;
      const double itself = is_among_them ? own.value : kNaN;
      const double miss = std::abs(summands.statistic(statistic, itself) - own.value);
      if (summands.values.size() < (statistic == Statistic::mean ? 1 : 2) || !(miss <= 0.5001))
        return kInfinity;
      const double step = std::pow(0.1, static_cast<double>(decimals_of(own.cells.cell(row))));
      if (miss > std::max(0.5001 * step, 1e-9 * own.value)) return kInfinity;
      // Where many animals have the very same value, one more is no surprise.
      const auto same = std::equal_range(own.sorted.begin(), own.sorted.end(), own.value);
      const double equals =
          static_cast<double>(same.second - same.first) - (labels_.empty() ? 1 : 0);
      const double usual =
          std::max(step / (2.5 * summands.statistic(Statistic::sd, itself)), equals / animals_);
      const bool is_far = summands.values.size() >= 5 && own.value > own.far;
      // The shortest animal is among the youngest, so extremes and quantiles are one coincidence.
      const double so_far = std::min(chance, 1.0);
      chance = std::fmin(so_far, usual * (statistic < Statistic::least ? so_far : 1)) *
               (is_far ? 1e-6 : 1);
    }
    // In a sorted file, many an animal equals the greatest so far.
    const auto is_as_before = [](const Measured& own) { return own.value == own.before; };
    const bool is_a_tie = std::all_of(measured_.begin(), measured_.end(), is_as_before);
    return is_a_tie && statistic >= Statistic::least ? std::max(chance, 1.0) : chance;
  }

  // "Mean" at age 3 may be that of its own part; and "Females", alone among F and M, of another.
  [[nodiscard]] std::vector<Others> others_for(const Row& row) const {
    std::vector<Others> all{{&above_}, {&block_}};
    if (rows_ < first_rows_) all.push_back({&all_});
    for (std::size_t i = 0; i < columns_.size() && rows_ < first_rows_; ++i) {
      const auto& parts = columns_[i].parts;
      const auto own = parts.find(row.cell(i));
      if (own == parts.end() || parts.size() > kMostParts) continue;
      if (!labels_.empty()) all.push_back({&own->second, i});
      if (own->second.front().values.size() > 2 || has_digit(own->first)) continue;
      for (const auto& part : parts) {
        if (part.second.front().values.size() >= 5) all.push_back({&part.second, i});
      }
    }
    return all;
  }

  // Each part is one more try. Amid the animals, many a one equals an extreme of some part.
  [[nodiscard]] double least_chance(const Row& row, const std::vector<Others>& all,
                                    Statistic statistic) const {
    double least = kInfinity;
    for (const Others& others : all) {
      if (others.divider && statistic >= Statistic::count && !is_at_an_end()) continue;
      const double chance = coincidence(row, others, statistic);
      const auto tries = static_cast<double>(others.divider ? all.size() - 3 : 1);
      if (chance <= 1) least = std::min({least, 1.0, chance * tries});
    }
    return least;
  }

  // Adds the row to the evidence for its label, which names one statistic throughout. Returns the
  // chance of this row alone, which is infinite for a miss.
  [[nodiscard]] double weigh(SummaryLabel& label, const Row& row,
                             const std::vector<Others>& others) const {
    if (label.misses > 1) return kInfinity;
    std::vector<double> chances = label.chances;
    double least = kInfinity;
    for (std::size_t i = 0; i < kStatistics; ++i) {
      const auto statistic = static_cast<Statistic>(i);
      const bool is_tried = chances[i] <= 1 && label.word.may_name(statistic) &&
                            (statistic < Statistic::median || label.word.is_one || is_at_an_end());
      const double chance = is_tried ? least_chance(row, others, statistic) : kInfinity;
      chances[i] = chance > 1 ? chance : chances[i] * chance;
      least = std::min(least, chance);
    }
    if (least > 1) {
      ++label.misses;
      return least;
    }
    // To lie at an end, and each cell that is written as no animal's is, are coincidences too.
    double usual = animals_beyond() <= 1 ? 1 / std::min(animals_ + 1, 250.0) : 1;
    for (std::size_t i = 0; i < columns_.size(); ++i) usual *= written_alike(row, i) == 0 ? 0.1 : 1;
    label.chances = std::move(chances);
    // But a slip of the pen in place of a number has both.
    label.usual = known_.needs_number(label.column) ? 1 : std::max(label.usual, usual);
    return least;
  }

  // With no label, every row that is written alike has had its chance of a coincidence.
  [[nodiscard]] bool needs_no_label(const Row& row, const std::vector<Others>& others) const {
    double chance = kInfinity;
    for (const Statistic statistic : {Statistic::sum, Statistic::mean, Statistic::sd})
      chance = std::min(chance, least_chance(row, others, statistic));
    return chance <= 1e-3 && chance * std::pow(written_alike(row), 2) <= 1e-3;
  }

  bool judge(const Row& row) {
    const bool is_late = rows_ >= first_rows_;
    read(row, is_late);
    const bool is_summed = rows_ < kMostSummed;
    const std::vector<Others> others = is_summed ? others_for(row) : std::vector<Others>{};
    bool is_summary = is_summed && needs_no_label(row, others);
    bool is_likely = is_summary;  // Enough to be kept out of the sums while its label is in doubt.
    for (SummaryLabel* const label : labels_) {
      const bool says_so = is_proved_by(*label, row);
      const double chance = says_so ? 0 : weigh(*label, row, others);
      if (says_so) label->allowed = 1;
      if (is_late && !label->holds()) label->on_animals = true;
      if (chance > 1 || label->on_animals) continue;
      is_summary = true;
      is_likely = is_likely || chance <= 0.01 || after_summary_ ||
                  (label->word.is_one && label->column <= known_.first_numbers());
    }
    ++rows_;
    animals_above_ += labels_.empty() ? 1 : 0;
    if (!is_likely && is_summed) {
      if (after_summary_) block_ = {};
      add_to(above_);
      add_to(block_);
    }
    after_summary_ = is_likely;
    return is_summary;
  }

  SummaryLabels known_;
  std::vector<Column> columns_;
  std::vector<Measured> measured_;
  std::size_t first_rows_;                 // Those of the preview,
  std::size_t last_line_ = 0;              // where they end,
  std::set<std::size_t> first_summaries_;  // the lines of their summaries,
  double animals_ = 0;                     // and how many have no label.
  double animals_above_ = 0;
  RowSums all_;
  RowSums above_;
  RowSums block_;  // Since the last summary.
  std::size_t rows_ = 0;
  bool after_summary_ = false;
  std::vector<SummaryLabel*> labels_;  // Of the present row.
};

}  // namespace

std::function<bool(const Row&)> test_for_summaries(const Table& table, const Preview& preview,
                                                   const ColumnPlan& plan) {
  return [test = std::make_shared<SummaryTest>(table, preview, plan)](const Row& row) {
    return test->is_summary(row);
  };
}

}  // namespace biphase
