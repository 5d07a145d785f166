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
      first_numbers_ = std::min(first_numbers_, column);
      if (role != Role::year) measured_.push_back({NumberColumn(table, column), column});
    }
    for (std::size_t column = 0; column < first_numbers_; ++column) {
      std::size_t numbered = 0;
      for (std::size_t row = 0; row < first_rows_; ++row)
        numbered += has_digit(preview.cell(row, column)) ? 1 : 0;
      columns_[column].is_numbered = 3 * numbered > 2 * first_rows_;
    }
    // Once the labels that animals have are known, the rows are judged again without them.
    for (int round = 0; round < 4 && std::exchange(has_dropped_label_, false); ++round) {
      study_animals(preview, plan);
      for (std::size_t row = 0; row < first_rows_; ++row) {
        if (judge(preview.row(row))) first_summaries_.insert(preview.row(row).line);
        last_line_ = preview.row(row).line;
      }
    }
  }

  bool is_summary(const Row& row) {
    return row.line <= last_line_ ? first_summaries_.contains(row.line) : judge(row);
  }

 private:
  using RowSums = std::array<Summands, 4>;  // One for each of `measured_`.
  struct Label {
    SummaryWord word{};
    std::size_t rows = 0;
    bool on_animals = false;  // Once an animal has it, it says nothing.
  };
  struct Column {
    bool needs_number = false;
    bool is_numbered = false;  // Before those that need it, as IDs and years are.
    std::map<std::string, Label, std::less<>> labels{};
    std::array<double, kForms> forms{};                   // How many animals have each.
    std::map<std::string, RowSums, std::less<>> parts{};  // The animals, by their value here.
  };
  struct Measured {
    NumberColumn cells;
    std::size_t column = 0;
    std::vector<double> sorted{};  // The first animals' values.
    double scatter = 0;
    double far = kInfinity;  // No animal lies above this.
    double value = kNaN;     // In the present row,
    double before = kNaN;    // and in the one above.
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
    return &column.labels.emplace(cell, Label{word, 0, says_nothing}).first->second;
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
    const bool is_counted = rows_ == 0;
    rows_ = 0;
    all_ = above_ = block_ = {};
    animals_ = kEmptyRange;
    first_summaries_.clear();
    for (Column& column : columns_)
      column = {column.needs_number, column.is_numbered, std::move(column.labels)};
    for (std::size_t row = 0; row < first_rows_; ++row) {
      read(preview.row(row), is_counted);
      if (!labels_.empty()) continue;
      add_to(all_);
      animals_.widen_to(static_cast<double>(row));
      for (std::size_t i = 0; i < columns_.size(); ++i) {
        ++columns_[i].forms[form_of(preview.cell(row, i))];
        if (i < 20 && columns_[i].parts.size() <= kMostParts && !plan.has(Role::count))
          add_to(columns_[i].parts[std::string(preview.cell(row, i))]);
      }
    }
    for (std::size_t i = 0; i < measured_.size(); ++i) {
      measured_[i].value = kNaN;
      std::vector<double> values = measured_[i].sorted = all_[i].values;
      std::sort(measured_[i].sorted.begin(), measured_[i].sorted.end());
      if (values.size() < 3) continue;
      measured_[i].scatter = (quantile(values, 0.9) - quantile(values, 0.1)) / 2;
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

  [[nodiscard]] bool is_at_an_end() const {
    return rows_ < first_rows_ && !animals_.contains(static_cast<double>(rows_));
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
    return written_alike(row) == 0 ||
           (is_at_an_end() && count_filled(row.cells) <= measured_.size() + 1);
  }

  // The chance that an animal's numbers would equal this statistic as closely as the row's do;
  // infinite if they do not equal it. The column that makes a part says nothing within it.
  [[nodiscard]] double coincidence(const Row& row, const RowSums& others, Statistic statistic,
                                   std::optional<std::size_t> divider) const {
    // The only animal of its age or station is the mean there.
    const bool says_so = !labels_.empty() && labels_.front().second->word.in_full;
    const std::size_t fewest = (divider || says_so) && statistic == Statistic::mean ? 1 : 2;
    const bool is_among_them = &others == &all_ && labels_.empty();
    double chance = kInfinity;
    for (std::size_t i = 0; i < measured_.size(); ++i) {
      const Measured& own = measured_[i];
      if (std::isnan(own.value) || divider == own.column) continue;
      const double miss =
          std::abs(others[i].statistic(statistic, is_among_them ? own.value : kNaN) - own.value);
      if (others[i].values.size() < fewest || !(miss <= 0.5001)) return kInfinity;
      const double step = std::pow(0.1, static_cast<double>(decimals_of(own.cells.cell(row))));
      if (miss > std::max(0.5001 * step, 1e-9 * own.value)) return kInfinity;
      // Where many animals have the very same value, one more is no surprise.
      const auto same = std::equal_range(own.sorted.begin(), own.sorted.end(), own.value);
      const auto equals = same.second - same.first - 1;
      const double usual = std::max(step / own.scatter,
                                    static_cast<double>(equals) / static_cast<double>(first_rows_));
      const bool is_far = others[i].values.size() >= 5 && own.value > own.far;
      chance = std::min(chance, 1.0) * std::min(1.0, usual) * (is_far ? 1e-6 : 1);
    }
    return chance;
  }

  // Among so many parts one match may be chance, so there it takes three rows, as it does for a
  // blank; and many an animal equals an extreme or a quantile of some part. A word to the right of
  // the numbers may be any animal's note.
  [[nodiscard]] bool names(std::size_t column, const Label& label, Statistic statistic,
                           const Row& row, std::optional<std::size_t> divider) const {
    const bool is_blank = row.cell(column).empty();
    const bool may_be_amid =
        divider ? statistic < Statistic::count : statistic < Statistic::median || label.word.is_one;
    return label.word.may_name(statistic) && (label.rows >= 3 || !(divider || is_blank)) &&
           !(is_blank && divider && !columns_[*divider].needs_number) &&
           (is_at_an_end() ||
            (may_be_amid && (column <= first_numbers_ || written_alike(row) == 0)));
  }

  // With no label, every row that is written alike has had its chance of a coincidence. The rows of
  // a label stand or fall together, so where they look like the animals around them they share it.
  [[nodiscard]] double chance_allowed(const Row& row, const Label* label) const {
    constexpr double kSeldom = 1e-3;
    const double alike = written_alike(row);
    if (label == nullptr) return kSeldom / std::max(1.0, alike * alike);
    const auto is_usual = [&](const Measured& own) {
      return columns_[own.column].forms[form_of(row.cell(own.column))] > 0;
    };
    if (animals_.contains(static_cast<double>(rows_)) &&
        std::all_of(measured_.begin(), measured_.end(), is_usual))
      return std::min(0.1, std::pow(kSeldom, 1 / static_cast<double>(label->rows)));
    return alike == 0 && label->word.is_one ? 1 : 0.1;
  }

  [[nodiscard]] bool is_statistic_of(const Row& row, const RowSums& others,
                                     std::optional<std::size_t> divider = {}) const {
    const auto is_as_before = [](const Measured& own) { return own.value == own.before; };
    for (int place = 0; place <= static_cast<int>(Statistic::upper_quartile); ++place) {
      const auto statistic = static_cast<Statistic>(place);
      const auto label = std::find_if(labels_.begin(), labels_.end(), [&](const auto& own) {
        return names(own.first, *own.second, statistic, row, divider);
      });
      const bool is_named = label != labels_.end();
      if (!is_named && statistic > Statistic::sd) continue;
      // In a sorted file, many an animal equals the greatest so far.
      if ((statistic == Statistic::least || statistic == Statistic::greatest) &&
          std::all_of(measured_.begin(), measured_.end(), is_as_before) && written_alike(row) > 0)
        continue;
      const double chance = coincidence(row, others, statistic, divider);
      if (chance <= 1 && chance <= chance_allowed(row, is_named ? label->second : nullptr))
        return true;
    }
    return false;
  }

  // "Mean" at age 3 may be that of its own part; and "Females", alone among F and M, of another.
  [[nodiscard]] bool is_statistic_of_a_part(const Row& row) const {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto& parts = columns_[i].parts;
      if (parts.empty() || parts.size() > kMostParts) continue;
      const auto own = parts.find(row.cell(i));
      if (own == parts.end()) continue;
      if (!labels_.empty() && is_statistic_of(row, own->second, i)) return true;
      if (own->second.front().values.size() > 2 || has_digit(own->first)) continue;
      for (const auto& part : parts) {
        if (part.second.front().values.size() >= 5 && is_statistic_of(row, part.second, i))
          return true;
      }
    }
    return false;
  }

  bool judge(const Row& row) {
    read(row, rows_ >= first_rows_);
    const bool is_summed = rows_ < kMostSummed;
    const bool proved =
        std::any_of(labels_.begin(), labels_.end(),
                    [&](const auto& own) { return is_proved_by(own.first, *own.second, row); }) ||
        (is_summed && (is_statistic_of(row, above_) || is_statistic_of(row, block_))) ||
        (rows_ < first_rows_ && (is_statistic_of(row, all_) || is_statistic_of_a_part(row)));
    ++rows_;
    if (!proved && is_summed) {
      if (after_summary_) block_ = {};
      add_to(above_);
      add_to(block_);
    }
    for (const auto& own : labels_) {
      if (!proved) has_dropped_label_ = own.second->on_animals = true;
    }
    return after_summary_ = proved;
  }

  const Table& table_;
  std::vector<Column> columns_;
  std::vector<Measured> measured_;
  std::size_t first_numbers_;              // The first column that needs them.
  std::size_t first_rows_;                 // Those of the preview,
  std::size_t last_line_ = 0;              // where they end,
  std::set<std::size_t> first_summaries_;  // the lines of their summaries,
  Range animals_;                          // and the places of their first and last animal.
  RowSums all_;
  RowSums above_;
  RowSums block_;  // Since the last summary.
  std::size_t rows_ = 0;
  bool after_summary_ = false;
  bool has_dropped_label_ = true;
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
