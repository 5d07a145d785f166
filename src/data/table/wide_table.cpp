#include "data/table/wide_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "data/cells/cells.hpp"
#include "data/columns/tally_shape.hpp"
#include "data/rows/summary_words.hpp"
#include "data/table/numbered_columns.hpp"
#include "data/table/table.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kMostRowsAbove = 20;

bool may_name(const std::string& stem, Role role) {
  if (stem.empty() || fits_any_role(stem, {role, Role::count, Role::possible_count})) return true;
  if (role == Role::length) return is_one_of(stem, {"cm", "mm", "lc", "class", "bin"});
  return is_one_of(stem, {"y", "year", "yr"}) ||
         (role == Role::age && is_one_of(stem, {"a", "years", "yrs", "ring", "rings", "wr"}));
}

bool are_years(const std::vector<double>& values) {
  return !values.empty() && std::all_of(values.begin(), values.end(), [](double value) {
    return value >= 1800 && value <= 2200;
  });
}

// Ages and years mostly go up by one, and lengths seldom.
bool goes_by_ones(const std::vector<double>& rising) {
  std::size_t ones = 0;
  for (std::size_t i = 1; i < rising.size(); ++i) ones += rising[i] - rising[i - 1] == 1 ? 1 : 0;
  return 2 * ones + 1 >= rising.size();
}

// A table under one row of headings, with the evidence of its numbers.
class Grid {
 public:
  Grid(const std::deque<StoredRow>& rows, const ReadOptions& options, CrossTable table,
       std::string stem, bool any_corner)
      : options_(options), table_(std::move(table)), stem_(std::move(stem)) {
    for (const CrossTable::Counts& own : table_.counts) across_.push_back(class_value(own.value));
    find_down(any_corner);
    // "Age" may head the row that it stands in, above a row such as "catch".
    const std::size_t below = table_.names_row + 1;
    if (table_.down == 0 && table_.down_role == Role::age && below + 1 == rows.size() &&
        std::isnan(class_value(rows[below].cells.front())))
      table_.down.reset();
    if (!table_.down) table_.down_role = Role::year;
    // A last row of totals may sum the ages too. On several rows the word is a code, as for both
    // sexes.
    const auto says_total = [](const StoredRow& row) {
      return summary_word_in(row.cells.front()).says_total();
    };
    if (table_.down && says_total(rows.back()) &&
        std::count_if(rows.begin() + static_cast<std::ptrdiff_t>(below), rows.end(), says_total) ==
            1)
      table_.line_of_totals = rows.back().line;
    for (std::size_t i = table_.names_row + 1; i < rows.size(); ++i) {
      const double down = table_.down ? class_value(rows[i].view().cell(*table_.down)) : 0;
      if (std::isnan(down) || table_.sum_of(rows[i]) == 0 || rows[i].line == table_.line_of_totals)
        continue;
      rows_.push_back(&rows[i]);
      down_.push_back(down);
    }
  }

  [[nodiscard]] std::optional<CrossTable> recognise() {
    if (rows_.empty() || holds_words()) return {};
    find_totals();
    settle_role_down();
    if (options_.table != "catch" && is_key()) {
      table_.kind = "key";
      table_.across = table_.down_role == Role::age ? Role::length : Role::age;
    } else if (options_.table != "key" && is_for_catch_curve(options_) && is_catch_at_age()) {
      if (options_.table.empty()) reject_sizes();
      table_.kind = "catch";
      table_.across = table_.down_role == Role::age ? Role::year : Role::age;
    } else {
      return {};
    }
    reject_shares();
    find_unread();
    return table_;
  }

 private:
  [[nodiscard]] double cell(std::size_t row, std::size_t column) const {
    const std::vector<std::string>& cells = rows_[row]->cells;
    return column < cells.size() ? tabled_count(cells[column]) : 0;
  }
  [[nodiscard]] double count(std::size_t row, std::size_t place) const {
    return cell(row, table_.counts[place].column);
  }

  [[nodiscard]] bool holds_words() const {
    const auto has_word = [this](const StoredRow* row) {
      return std::any_of(table_.counts.begin(), table_.counts.end(), [row](const auto& own) {
        return own.column < row->cells.size() && !is_missing(row->cells[own.column]) &&
               std::isnan(tabled_number(row->cells[own.column]));
      });
    };
    return 2 * static_cast<std::size_t>(std::count_if(rows_.begin(), rows_.end(), has_word)) >
           rows_.size();
  }

  // The first of length and age, or else the year. A corner may name two, as in "Length/Age".
  // Failing a name, it is the first column: under a blank corner, or with `any_corner` under one
  // such as a pivot table's "Row Labels", where the numbers alone must show what the table is.
  void find_down(bool any_corner) {
    std::vector<std::string> names = table_.names;
    names.front() = trim(names.front().substr(0, names.front().find_first_of("/\\")));
    table_.names.front() = names.front();
    for (const CrossTable::Counts& own : table_.counts) names[own.column].clear();
    for (const auto& [role, given] :
         {std::pair(Role::length, &options_.length), std::pair(Role::age, &options_.age),
          std::pair(Role::year, &options_.year)}) {
      Columns found = best_matches(names, role);
      if (has_column(names, *given)) found = {named_column(names, *given, "")};
      if (found.empty() || (role == Role::year && table_.down)) continue;
      has_both_ = table_.down.has_value();
      if (table_.down && *table_.down < found.front()) continue;
      table_.down = found.front();
      table_.down_role = role;
    }
    is_unnamed_ =
        !table_.down && !table_.holds_counts(0) &&
        (names.front().empty() || (any_corner && !fits_role(names.front(), Role::maturity)));
    if (is_unnamed_) table_.down = 0;
    is_plain_ = !is_unnamed_ || names.front().empty();
  }

  void settle_role_down() {
    if (are_years(down_)) {
      table_.down_role = Role::year;
    } else if (is_unnamed_) {
      // Ages start lower than lengths do, though they may end higher. A first class may be called
      // 0.
      const std::set<double> down(down_.begin(), down_.end());
      const double second = *std::next(down.begin(), down.size() > 1 ? 1 : 0);
      const bool ages_down = are_years(across_) || !may_name(stem_, Role::age) ||
                             (stem_.empty() && second < across_[1]);
      table_.down_role = ages_down ? Role::age : Role::length;
    }
  }

  // A total is never below its row, and unlike a year or a mean weight it rises and falls.
  [[nodiscard]] bool holds_totals(std::size_t column) const {
    const std::string& name = table_.names[column];
    if (has_column({name}, options_.count) ||
        is_one_of(lower_case(name), {"n", "all", "aged", "measured"}) ||
        (summary_word_in(name).says_total() && words_of(name).size() <= 2 &&
         !fits_any_role(name, {Role::length, Role::weight})))
      return true;
    std::map<double, double> by_class;
    bool equal = true;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const double rest = cell(row, column) - table_.sum_of(*rows_[row]);
      if (rest < 0 || rest != std::floor(rest)) return false;
      equal = equal && rest == 0;
      by_class[down_[row]] += cell(row, column);
    }
    const auto lower = [](const auto& a, const auto& b) { return a.second < b.second; };
    return equal || (table_.down_role == Role::length && by_class.size() == rows_.size() &&
                     !fits_any_role(name, {Role::length, Role::weight, Role::year}) &&
                     !std::is_sorted(by_class.begin(), by_class.end(), lower));
  }

  [[nodiscard]] bool has_each_class_once() const {
    return std::set(down_.begin(), down_.end()).size() == down_.size();
  }

  void find_totals() {
    for (std::size_t column = 0; column < table_.names.size(); ++column) {
      if (table_.holds_counts(column) || column == table_.down) continue;
      if (holds_totals(column)) {
        table_.totals.push_back(column);
      } else {
        is_plain_ = false;
      }
    }
    is_plain_ = is_plain_ && has_each_class_once();
  }

  // Between down and across, over all the animals.
  [[nodiscard]] double correlation() const {
    PairSums sums;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 0; i < across_.size(); ++i)
        sums.add(down_[row], across_[i], count(row, i));
    }
    return sums.correlation();
  }

  // Readings of age, or lengths at each annulus, can stand under the same headings. But in a key
  // the animals lie along a diagonal, and the upper half of the rows has few in the first column.
  [[nodiscard]] bool is_key() const {
    if (!table_.down || table_.down_role == Role::year || are_years(across_)) return false;
    if (options_.table == "key") return true;
    const bool ages_down = table_.down_role == Role::age;
    if (rows_.size() < 3 || !may_name(stem_, ages_down ? Role::length : Role::age) ||
        (has_both_ && !(stem_.empty() && has_each_class_once())))
      return false;
    std::vector<double> classes = down_;
    const double middle = quantile(classes, 0.5);
    int empty_less_filled = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (down_[row] > middle) empty_less_filled += count(row, 0) == 0 ? 1 : -1;
    }
    const bool cannot_be_years = !ages_down || !stem_.empty() || !goes_by_ones(across_);
    return empty_less_filled >= 0 && ((is_plain_ && cannot_be_years) || correlation() > 0.5);
  }

  [[nodiscard]] bool is_catch_at_age() const {
    const bool ages_down = table_.down_role == Role::age;
    if (table_.down_role == Role::length || has_both_) return false;
    if (ages_down && is_unnamed_ && !table_.names.front().empty() && !are_years(across_))
      return false;
    if (options_.table == "catch") return true;
    const bool says_age = fits_role(stem_, Role::age) || fits_role(table_.names[0], Role::age);
    if (!(are_years(across_) ? ages_down : goes_by_ones(across_)) ||
        !may_name(stem_, ages_down ? Role::year : Role::age) || (!table_.down && !says_age))
      return false;
    if (is_plain_ && table_.down) return true;
    // Beside other columns, it takes the shape of a catch curve too.
    std::map<double, std::vector<double>> by_age;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 0; i < across_.size(); ++i)
        by_age[ages_down ? down_[row] : across_[i]].push_back(count(row, i));
    }
    return is_catch_curve(by_age);
  }

  // Catches fall with age in the end. Sizes stand under the same headings, and rise or level off.
  void reject_sizes() const {
    const bool ages_down = table_.down_role == Role::age && are_years(across_);
    std::map<double, PairSums> by_age;
    PairSums all;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 0; i < across_.size(); ++i) {
        if (count(row, i) == 0) continue;
        const double age = ages_down ? down_[row] : across_[i];
        by_age[age].add(age, count(row, i));
        all.add(std::log1p(age), count(row, i));
      }
    }
    std::vector<double> means;
    means.reserve(by_age.size());
    for (const auto& age : by_age) means.push_back(age.second.y / age.second.n);
    if (means.size() < 4 || !(all.correlation() > 0.7) ||
        std::min(means.back(), means[means.size() - 2]) <
            0.7 * *std::max_element(means.begin(), means.end()))
      return;
    refuse(
        "ambiguous_column",
        "The numbers from line {} rise with age, so they seem to be sizes and not catches. Give "
        "a row for each age of each animal, with columns for its ID, age and length; or "
        "--table animals to leave them unused; or if they are numbers of animals, --table catch.",
        rows_.front()->line);
  }

  // Whole numbers that are no measurement, and no label such as a haul that tells rows apart. In a
  // key, no class is found in every row.
  [[nodiscard]] bool may_be_a_class(std::size_t column) const {
    for (const Role role : {Role::length, Role::weight, Role::year, Role::sex, Role::species}) {
      if (role != table_.across && fits_role(table_.names[column], role)) return false;
    }
    std::set<double> values;
    std::set<std::pair<double, double>> kinds;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const double value = cell(row, column);
      if (value != std::floor(value)) return false;
      values.insert(value);
      kinds.emplace(down_[row], value);
    }
    const bool is_label =
        !has_each_class_once() && kinds.size() == rows_.size() && 2 * values.size() <= rows_.size();
    return *values.rbegin() > 0 && !is_label &&
           (table_.kind == "key" ? values.contains(0) : values.size() > 1 || rows_.size() == 1);
  }

  // To pass over the youngest or the oldest would bend a catch curve, so it takes the user's word.
  void find_unread() {
    for (std::size_t column = 0; column < table_.names.size(); ++column) {
      if (table_.holds_counts(column) || column == table_.down || !may_be_a_class(column)) continue;
      table_.unread.push_back(column);
      const auto adjoins = [column](const CrossTable::Counts& own) {
        return own.column + 1 == column || own.column == column + 1;
      };
      if (options_.table.empty() &&
          std::any_of(table_.counts.begin(), table_.counts.end(), adjoins))
        reject_unread(column);
    }
  }

  [[noreturn]] void reject_unread(std::size_t column) const {
    refuse("ambiguous_column",
           "This looks like {0}. Column {1} beside them seems to hold numbers of animals too, but "
           "its heading {2} gives no {3}. Head it as the others are{4}; or give --table {5} to "
           "leave it out.",
           describe(table_), column + 1, quote(table_.names[column]), role_name(table_.across),
           table_.across == Role::age ? ", with a + for a plus group" : "", table_.kind);
  }

  // 100 animals may be aged each year, but such a quota would not be filled by the rarest lengths.
  void reject_shares() {
    std::vector<double> row_sums(rows_.size());
    std::vector<double> column_sums(across_.size());
    bool fractions = false;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 0; i < across_.size(); ++i) {
        row_sums[row] += count(row, i);
        column_sums[i] += count(row, i);
        fractions = fractions || count(row, i) != std::floor(count(row, i)) ||
                    rows_[row]->view().cell(table_.counts[i].column).ends_with('%');
      }
    }
    for (const auto& [line, sums] :
         {std::pair("row", &row_sums), std::pair("column", &column_sums)}) {
      const double whole = whole_in(*sums);
      if (whole == 0) continue;
      if (whole == 100) table_.adds_to_100 = line;
      if (!fractions && (whole == 1 || table_.kind != "key")) continue;
      refuse(table_.kind == "key" ? "bad_key" : "bad_number",
             "The table from line {} holds shares: each {} adds up to {:g}, as {} do. Intervals "
             "depend on how many were really aged, so give those numbers.",
             rows_.front()->line, line, whole, whole == 1 ? "proportions" : "percentages");
    }
  }

  const ReadOptions& options_;
  CrossTable table_;
  std::string stem_;
  std::vector<const StoredRow*> rows_;  // Those that hold animals,
  std::vector<double> down_;            // and the class of each.
  std::vector<double> across_;
  bool has_both_ = false;    // Whether there are columns of both age and length.
  bool is_unnamed_ = false;  // Whether the column down has no name.
  bool is_plain_ = true;     // Whether each class has one row, with nothing but counts in it.
};

// A flag that names one of the numbered columns, or another as the count, says how to read them.
bool flags_say_otherwise(const CrossTable& table, const ReadOptions& options) {
  const bool blank_corner = table.names.front().empty();
  for (const CrossTable::Counts& own : table.counts) {
    const std::string& name = table.names[own.column];
    for (const std::string* given : {&options.age, &options.length, &options.count}) {
      if (!(blank_corner && *given == "1") && lower_case(name) == lower_case(*given)) return true;
    }
  }
  return !options.reads.empty() ||
         (has_column(table.names, options.count) && !best_matches(table.names, Role::age).empty() &&
          !table.holds_counts(best_matches(table.names, Role::age).front()));
}

}  // namespace

std::optional<CrossTable> find_wide_table(const std::deque<StoredRow>& rows,
                                          const ReadOptions& options) {
  for (std::size_t i = 0; i < std::min(rows.size(), kMostRowsAbove); ++i) {
    CrossTable table{.kind = "", .names_row = i, .names = rows[i].cells};
    while (table.names.size() > 1 && table.names.back().empty()) table.names.pop_back();
    NumberedColumns numbered = numbered_columns(table.names);
    if (numbered.columns.size() < 2) continue;
    table.counts = std::move(numbered.columns);
    if (flags_say_otherwise(table, options)) return {};
    const bool bare = numbered.stem.empty();
    // Under a row of names, a row of numbers is an animal. Further up, a note may be as wide.
    for (std::size_t above = 0; bare && above < i; ++above) {
      const std::vector<std::string>& names = rows[above].cells;
      const std::size_t width =
          std::min(count_filled(names), std::set(names.begin(), names.end()).size());
      if (width >= table.names.size() && (above + 1 == i || has_column(names, "age"))) return {};
    }
    for (const bool any_corner : {true, false}) {
      if (auto found = Grid(rows, options, table, numbered.stem, any_corner).recognise())
        return found;
    }
    if (bare) return {};
  }
  return {};
}

}  // namespace biphase
