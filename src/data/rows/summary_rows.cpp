#include "data/rows/summary_rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "data/cells/number_column.hpp"
#include "data/rows/summary_statistics.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

// Past this many rows only a label at the start of a row is looked at, which keeps large files
// quick.
constexpr std::size_t kMostSummed = 50'000;
constexpr std::size_t kMostParts = 150;

bool is_text(std::string_view cell) {
  if (cell.empty() || short_decimal(cell) >= 0) return false;
  return !is_number_or_class(cell);
}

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

// The odds that a label must beat. A short word is often a code, one that we do not know has a
// dozen statistics to match, and many an animal lacks its ID.
double chance_allowed(std::string_view label, const SummaryWord& word, bool in_place_of_number) {
  if (word.in_full || in_place_of_number) return 0.03;
  if (word.is_one) return 5e-3;
  return label.empty() ? 1e-6 : 1e-4;
}

class SummaryTest {
 public:
  SummaryTest(const Table& table, const Preview& preview, const ColumnPlan& plan)
      : table_(table),
        columns_(preview.columns()),
        first_numbers_(preview.columns()),
        first_rows_(preview.rows()) {
    for (const Role role : {Role::age, Role::count, Role::length, Role::weight, Role::year}) {
      if (!plan.has(role)) continue;
      const std::size_t column = plan.columns.at(role);
      columns_[column].needs_number = true;
      columns_[column].is_size = role == Role::length || role == Role::weight;
      first_numbers_ = std::min(first_numbers_, column);
      if (role != Role::year) measured_.push_back({NumberColumn(table, column), column});
    }
    for (std::size_t column = 0; column < first_numbers_; ++column) {
      std::size_t numbered = 0;
      for (std::size_t row = 0; row < first_rows_; ++row)
        numbered += has_digit(preview.cell(row, column)) ? 1 : 0;
      columns_[column].is_numbered = 3 * numbered > 2 * first_rows_;
    }
    // Every label is presumed to mark summaries. The rows are judged again without those that fail,
    // and first without those that fail often, since their animals are missing from the sums.
    for (bool is_first = true, has_failed = true; has_failed; is_first = false) {
      study_animals(preview, plan);
      for (std::size_t row = 0; row < first_rows_; ++row) {
        if (judge(preview.row(row))) first_summaries_.insert(preview.row(row).line);
        last_line_ = preview.row(row).line;
      }
      has_failed = drop_failed_labels(is_first ? 2 : 0);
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
  struct Label {
    SummaryWord word{};
    double allowed = 0;  // The chance below which it is believed.
    std::size_t rows = 0;
    bool on_animals = false;  // Once an animal has it, it says nothing.
    std::size_t misses = 0;   // Its rows that equal no statistic,
    double chance = 1;        // and the chance that animals would match as the others do,
    double usual = 0;         // or lie and be written as the most ordinary of them is.

    [[nodiscard]] bool holds() const { return misses == 0 && chance * usual <= allowed; }
  };
  struct Column {
    bool needs_number = false;
    bool is_size = false;
    bool is_numbered = false;  // Before those that need it, as IDs and years are.
    std::map<std::string, Label, std::less<>> labels{};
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

  // The words of a summary, or any in place of a number; null for another cell.
  Label* label_in(const Row& row, std::size_t i) {
    Column& column = columns_[i];
    const std::string_view cell = row.cell(i);
    const bool may_be_label =
        column.needs_number
            ? is_text(cell)
            : !has_digit(cell) ||
                  cell.find_first_of(i < first_numbers_ ? " %" : " ") != std::string_view::npos;
    if (!may_be_label || (cell.empty() && !column.is_numbered)) return nullptr;
    if (const auto known = column.labels.find(cell); known != column.labels.end())
      return &known->second;
    if (column.labels.size() > kMostSummed) column.labels.clear();
    // A blank among IDs may stand for a mean, and a word with digits for a class such as <150.
    const SummaryWord word =
        cell.empty() ? SummaryWord{.statistic = Statistic::mean} : summary_word_in(cell);
    const bool stands_out = (column.needs_number || column.is_numbered) && !has_digit(cell);
    const bool says_nothing =
        (!cell.empty() && table_.is_missing_in(row, i)) || !(word.is_one || stands_out);
    const double allowed = chance_allowed(cell, word, i == first_numbers_);
    return &column.labels.emplace(cell, Label{word, allowed, 0, says_nothing}).first->second;
  }

  // Takes the row's labels and numbers.
  void read(const Row& row, bool is_counted) {
    labels_.clear();
    const std::size_t end = rows_ < kMostSummed || row.cell(0).empty() ? columns_.size() : 1;
    for (std::size_t i = 0; i < end; ++i) {
      Label* label = label_in(row, i);
      if (label == nullptr || label->on_animals) continue;
      label->rows += is_counted ? 1 : 0;
      labels_.emplace_back(i, label);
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
    for (Column& column : columns_) {
      column.forms = {};
      column.parts.clear();
      for (auto& [text, label] : column.labels)
        label = {label.word, label.allowed, 0, label.on_animals};
    }
    for (std::size_t row = 0; row < first_rows_; ++row) {
      read(preview.row(row), true);
      if (!labels_.empty()) continue;
      add_to(all_);
      ++animals_;
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        ++columns_[i].forms[form_of(preview.cell(row, i))];
        if (i < 20 && columns_[i].parts.size() <= kMostParts && !plan.has(Role::count) &&
            !columns_[i].is_size)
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

  // The animals that share the row's rarest form of cell. Words are at home among blanks.
  [[nodiscard]] double written_alike(const Row& row) const {
    double fewest = kInfinity;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto& forms = columns_[i].forms;
      const std::size_t form = form_of(row.cell(i));
      fewest = std::min(fewest, forms[form] + (form == kLetters ? forms[kMissing] : 0));
    }
    return fewest;
  }

  // The animals between the present row and the nearer end of the table.
  [[nodiscard]] double animals_beyond() const {
    return std::max(0.0, std::min(animals_above_, animals_ - animals_above_));
  }

  [[nodiscard]] bool is_proved_by(std::size_t column, const Label& label, const Row& row) const {
    const bool few = label.rows <= std::max<std::size_t>(2, first_rows_ / 10);
    if (columns_[column].needs_number) return label.word.in_full || (label.word.is_one && few);
    const bool is_plain = label.word.in_full || (label.word.is_one && rows_ >= kMostSummed);
    if (!is_plain || !few || column > first_numbers_) return false;
    // "Total" is also a kind of length, and "Average" a condition; but those are on animals' rows.
    bool is_beyond = false;
    for (std::size_t i = 0; i < measured_.size(); ++i)
      is_beyond = is_beyond || measured_[i].value > 1.5 * all_[i].range.upper;
    if (is_beyond || label.word.says_total()) return is_beyond;
    return written_alike(row) == 0 || (rows_ < first_rows_ && animals_beyond() == 0 &&
                                       count_filled(row.cells) <= measured_.size() + 1);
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

  // The least chance among the statistics up to `last` that the word may name. Each part is one
  // more try.
  [[nodiscard]] double least_chance(const Row& row, const std::vector<Others>& all,
                                    const SummaryWord& word, Statistic last) const {
    const auto parts = static_cast<double>(
        std::count_if(all.begin(), all.end(), [](const Others& own) { return own.divider; }));
    double least = kInfinity;
    for (int place = 0; place <= static_cast<int>(last); ++place) {
      const auto statistic = static_cast<Statistic>(place);
      if (!word.may_name(statistic)) continue;
      for (const Others& others : all) {
        // Amid the animals, many a one equals an extreme or a quantile of some part.
        if (others.divider && statistic >= Statistic::count && animals_beyond() > 0) continue;
        const double chance = coincidence(row, others, statistic);
        if (chance <= 1) least = std::min({least, 1.0, others.divider ? chance * parts : chance});
      }
    }
    return least;
  }

  // To lie near an end, and each cell that is written as no animal's is, are coincidences too.
  [[nodiscard]] bool weigh(Label& label, const Row& row, const std::vector<Others>& others) const {
    if (label.misses > 1) return false;
    const bool may_be_quantile = label.word.is_one || animals_beyond() == 0;
    const double chance = least_chance(
        row, others, label.word, may_be_quantile ? Statistic::upper_quartile : Statistic::greatest);
    if (chance > 1) {
      ++label.misses;
      return false;
    }
    double usual = animals_beyond() <= 1 ? 1 / std::min(animals_ + 1, 250.0) : 1;
    for (std::size_t i = 0; i < columns_.size(); ++i)
      usual *= columns_[i].forms[form_of(row.cell(i))] == 0 ? 0.1 : 1;
    label.chance *= chance;
    label.usual = std::max(label.usual, usual);
    return rows_ < first_rows_ || label.holds();
  }

  // With no label, every row that is written alike has had its chance of a coincidence.
  [[nodiscard]] bool needs_no_label(const Row& row, const std::vector<Others>& others) const {
    const double chance = least_chance(row, others, {}, Statistic::sd);
    return chance <= 1e-3 && chance * std::pow(written_alike(row), 2) <= 1e-3;
  }

  bool judge(const Row& row) {
    read(row, rows_ >= first_rows_);
    const bool is_summed = rows_ < kMostSummed;
    const std::vector<Others> others = is_summed ? others_for(row) : std::vector<Others>{};
    bool proved = is_summed && needs_no_label(row, others);
    for (const auto& [column, label] : labels_) {
      const bool says_so = is_proved_by(column, *label, row);
      if (says_so) label->chance = 0;
      const bool is_marked = says_so || weigh(*label, row, others);
      if (!is_marked && rows_ >= first_rows_) label->on_animals = true;
      proved = proved || is_marked;
    }
    ++rows_;
    animals_above_ += labels_.empty() ? 1 : 0;
    if (!proved && is_summed) {
      if (after_summary_) block_ = {};
      add_to(above_);
      add_to(block_);
    }
    return after_summary_ = proved;
  }

  bool drop_failed_labels(std::size_t fewest_misses) {
    bool has_failed = false;
    for (Column& column : columns_) {
      for (auto& [text, label] : column.labels) {
        if (label.on_animals || label.holds()) continue;
        label.on_animals = label.misses >= fewest_misses;
        has_failed = true;
      }
    }
    return has_failed;
  }

  const Table& table_;
  std::vector<Column> columns_;
  std::vector<Measured> measured_;
  std::size_t first_numbers_;              // The first column that needs them.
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
  std::vector<std::pair<std::size_t, Label*>> labels_;  // Of the present row, after their columns.
};

}  // namespace

std::function<bool(const Row&)> test_for_summaries(const Table& table, const Preview& preview,
                                                   const ColumnPlan& plan) {
  return [test = std::make_shared<SummaryTest>(table, preview, plan)](const Row& row) {
    return test->is_summary(row);
  };
}

}  // namespace biphase
