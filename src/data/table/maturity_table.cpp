#include "data/table/maturity_table.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include "data/cells/cells.hpp"
#include "data/columns/maturity_codes.hpp"
#include "data/table/header_row.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// A heading may use any word that a cell may, with or without an n for "number of".
bool names_state(const std::string& name, double mature) {
  const std::vector<std::string> words = words_of(name);
  return std::any_of(words.begin(), words.end(), [mature](std::string_view word) {
    return maturity_of_word(word.substr(word.starts_with('n') ? 1 : 0)) == mature;
  });
}

bool names_the_immature(const std::string& name) {
  return names_state(name, 0) && !names_a_share(name);
}

class MaturityColumns {
 public:
  MaturityColumns(const std::deque<StoredRow>& rows, const ReadOptions& options)
      : rows_(rows),
        options_(options),
        table_{.kind = "maturity",
               .names_row = find_names_row(rows, options, false),
               .names = rows[table_.names_row].cells,
               .across = Role::maturity},
        names_(table_.names) {
    for (const Role role : {Role::age, Role::length}) {
      for (const std::size_t column : best_matches(names_, role)) {
        table_.down = column;
        table_.down_role = role;
      }
    }
  }

  [[nodiscard]] std::optional<CrossTable> recognise() {
    const auto mature = column_of_mature();
    const auto immature = first_named(names_the_immature);
    const auto total = column_of_totals(mature);
    const bool may_be_staged = may_have_stages(mature, immature);
    if (!mature && !may_be_staged) return {};
    find_shares(mature, total);
    const bool are_all_shares = table_.whole > 0;
    if (mature && !are_all_shares) table_.whole = whole_of(*mature);
    if ((table_.whole == 0 || are_all_shares) && may_be_staged && find_stages(immature, total)) {
      if (are_all_shares && !total) reject_without_total(table_.counts.front().column);
      return table_;
    }
    if (!mature || (has_codes() && options_.number_mature.empty())) return {};
    if (!total && (!immature || table_.whole > 0)) {
      if (options_.number_mature.empty() && table_.whole == 0) return {};
      reject_without_total(*mature);
    }
    take_columns(*mature, table_.whole == 0 || are_all_shares ? immature : std::nullopt, total);
    const bool given = !options_.number_mature.empty() || options_.table == "maturity";
    return given || holds_numbers_mature() ? std::optional(table_) : std::nullopt;
  }

 private:
  [[noreturn]] void reject_without_total(std::size_t column) const {
    refuse(
        "missing_column",
        "{} holds numbers or shares of the animals, but no column says how many were examined, on "
        "which the intervals depend. Name it with --count.",
        quote(names_[column]));
  }

  void take_columns(std::size_t mature, std::optional<std::size_t> immature,
                    std::optional<std::size_t> total) {
    table_.counts = {{mature, "1"}};
    if (total) table_.totals = {*total};
    if (immature) {
      table_.counts.push_back({*immature, "0"});
    } else {
      table_.rest = "0";
    }
    // Another sex may stand alongside.
    for (std::size_t column = 0; column < names_.size(); ++column) {
      if (!table_.holds_counts(column) && may_hold_animals(column) &&
          names_state(names_[column], 1) && (whole_of(column) > 0) == (table_.whole > 0))
        table_.unread.push_back(column);
    }
  }

  [[nodiscard]] bool has_codes() const {
    return !options_.mature_from.empty() || !options_.mature_values.empty();
  }

  [[nodiscard]] std::optional<std::size_t> first_named(
      const std::function<bool(const std::string&)>& fits) const {
    const auto found = std::find_if(names_.begin(), names_.end(), fits);
    if (found == names_.end()) return {};
    return static_cast<std::size_t>(found - names_.begin());
  }

  [[nodiscard]] bool any_cell(std::size_t column,
                              const std::function<bool(std::string_view)>& holds) const {
    return std::any_of(rows_.begin() + static_cast<std::ptrdiff_t>(table_.names_row) + 1,
                       rows_.end(), [&](const StoredRow& row) {
                         return count_filled(row.cells) > 1 &&
                                holds(column < row.cells.size() ? row.cells[column] : "");
                       });
  }

  [[nodiscard]] std::optional<std::size_t> column_of_mature() const {
    if (!options_.number_mature.empty())
      return named_column(names_, options_.number_mature, "number-mature");
    if (!options_.maturity.empty() && !has_column(names_, options_.maturity)) return {};
    const auto fits = [&](const std::string& name) {
      return (has_any_word(words_of(name), "mature matures nmature nmat pmature pmat") ||
              (names_state(name, 1) && first_named(names_the_immature))) &&
             (options_.maturity.empty() ||
              name == names_[named_column(names_, options_.maturity, "maturity")]);
    };
    const auto numbers =
        first_named([&](const std::string& name) { return fits(name) && !names_a_share(name); });
    return numbers || has_codes() ? numbers : first_named(fits);
  }

  [[nodiscard]] std::optional<std::size_t> column_of_totals(
      std::optional<std::size_t> mature) const {
    if (has_column(names_, options_.count)) return named_column(names_, options_.count, "count");
    return first_named([&](const std::string& name) {
      return (!mature || name != names_[*mature]) &&
             (fits_any_role(name, {Role::count, Role::possible_count}) ||
              has_any_word(words_of(name), "total examined sampled ntotal ntot")) &&
             !has_any_word(words_of(name), "length weight") && !names_state(name, 0);
    });
  }

  [[nodiscard]] double whole_of(std::size_t column) const {
    const auto is_share = [](std::string_view cell) {
      return cell.ends_with('%') || tabled_number(cell) > std::floor(tabled_number(cell));
    };
    if (!names_a_share(names_[column]) && !any_cell(column, is_share)) return 0;
    return names_a_percentage(names_[column]) || any_cell(column, is_above_one) ? 100 : 1;
  }

  static bool is_above_one(std::string_view cell) { return tabled_number(cell) > 1; }

  [[nodiscard]] bool may_hold_animals(std::size_t column) const {
    const auto is_no_number = [](std::string_view cell) {
      return !is_missing(cell) && !(tabled_number(cell) >= 0);
    };
    const std::string& name = names_[column];
    return !name.empty() && column != table_.down && !any_cell(column, is_no_number) &&
           !fits_any_role(name, {Role::age, Role::length, Role::weight, Role::year, Role::sex});
  }

  [[nodiscard]] bool may_be_a_stage(std::size_t column) const {
    return may_hold_animals(column) && (table_.whole > 0 || whole_of(column) == 0) &&
           !has_any_word(words_of(names_[column]), "male males female females");
  }

  // Columns that add up to 100 or to 1 in every class, and not to its total, are shares of that.
  // Whole numbers that add up to 1 are codes.
  void find_shares(std::optional<std::size_t> mature, std::optional<std::size_t> total) {
    if (!table_.down || (mature && whole_of(*mature) == 0 && !any_cell(*mature, is_above_one)))
      return;
    CrossTable parts;
    for (std::size_t column = 0; column < names_.size(); ++column) {
      if (column != total && may_hold_animals(column)) parts.counts.push_back({column, ""});
    }
    std::vector<double> sums;
    bool has_other_total = false;
    for (std::size_t i = table_.names_row + 1; i < rows_.size(); ++i) {
      const double sum = parts.sum_of(rows_[i]);
      if (sum == 0 || !is_number_or_class(rows_[i].view().cell(*table_.down))) continue;
      sums.push_back(sum);
      if (total && std::abs(tabled_number(rows_[i].view().cell(*total)) / sum - 1) > 0.03)
        has_other_total = true;
    }
    const double whole = whole_in(sums);
    if (whole == 0 || sums.size() < 3 || parts.counts.size() < 2) return;
    const bool are_written_so =
        std::any_of(parts.counts.begin(), parts.counts.end(),
                    [this](const auto& own) { return whole_of(own.column) > 0; });
    if (whole == 100 ? are_written_so || has_other_total
                     : are_written_so && (!total || has_other_total))
      table_.whole = whole;
    if (whole == 100 && !has_other_total) table_.adds_to_100 = "row";
  }

  // Whether these columns leave no row past its total. If they do, they count some animals again.
  [[nodiscard]] bool are_within(const CrossTable& stages, std::size_t total) const {
    return stages.whole > 0 ||
           std::none_of(rows_.begin() + static_cast<std::ptrdiff_t>(table_.names_row) + 1,
                        rows_.end(), [&](const StoredRow& row) {
                          return stages.sum_of(row) > tabled_number(row.view().cell(total));
                        });
  }

  // By the flags and the headings alone.
  [[nodiscard]] bool may_have_stages(std::optional<std::size_t> mature,
                                     std::optional<std::size_t> immature) const {
    if (!options_.number_mature.empty() || !options_.maturity.empty()) return false;
    const Columns codes = best_matches(names_, Role::maturity);
    return (has_codes() || (mature && immature)) &&
           (immature || codes.size() != 1 || names_a_share(names_[codes[0]]));
  }

  // A column for each stage, whose heading is then the code that the user says the meaning of.
  bool find_stages(std::optional<std::size_t> immature, std::optional<std::size_t> total) {
    CrossTable stages = table_;
    std::vector<CrossTable::Counts> unstaged;
    Columns never_empty;
    bool beyond_codes = false;
    for (std::size_t column = 0; column < names_.size(); ++column) {
      const bool is_named_so = column == immature || column == column_of_mature();
      if (column == total || !(is_named_so || may_be_a_stage(column))) continue;
      // A stage is seldom found at every size, so there it takes its heading or the total to show.
      if (!is_named_so && !names_a_stage(names_[column], options_) &&
          !any_cell(column, [](std::string_view cell) { return !(tabled_number(cell) > 0); })) {
        never_empty.push_back(column);
        continue;
      }
      const bool unknown = is_missing(names_[column]) || says_unstaged(lower_case(names_[column]));
      (unknown ? unstaged : stages.counts).push_back({column, unknown ? "" : names_[column]});
      beyond_codes = beyond_codes || (any_cell(column, is_above_one) && (is_named_so || !immature));
    }
    for (const std::size_t column : never_empty) {
      stages.counts.push_back({column, names_[column]});
      if (!total || !are_within(stages, *total)) stages.counts.pop_back();
    }
    if (stages.counts.size() < (has_codes() ? 2 : 3) || !(beyond_codes || stages.whole > 0) ||
        (total && !are_within(stages, *total)))
      return false;
    if (total) stages.totals = {*total};
    stages.counts.insert(stages.counts.end(), unstaged.begin(), unstaged.end());
    table_ = std::move(stages);
    return true;
  }

  // Codes of maturity beside a count would repeat some age or length.
  [[nodiscard]] bool holds_numbers_mature() const {
    const std::size_t mature_column = table_.counts.front().column;
    std::set<std::vector<std::string>> classes;
    bool beyond_codes = false;
    bool is_open = false;
    for (std::size_t i = table_.names_row + 1; i < rows_.size(); ++i) {
      std::vector<std::string> cells = rows_[i].cells;
      if (table_.repeats_names(rows_[i].view())) classes.clear();
      if (count_filled(cells) <= 1) continue;
      cells.resize(names_.size());
      const double mature = tabled_number(cells[mature_column]);
      beyond_codes = beyond_codes || mature > 1 || (mature > 0 && mature < 1);
      is_open = is_open || (mature == 1 && !table_.totals.empty() &&
                            tabled_number(cells[table_.totals.front()]) > 1);
      for (std::size_t column = 0; column < cells.size(); ++column) {
        if (table_.holds_counts(column)) cells[column].clear();
      }
      if (!classes.insert(std::move(cells)).second) return false;
    }
    if (beyond_codes || table_.whole > 0 || table_.rest.empty()) return true;
    if (!is_open) return false;
    refuse("ambiguous_column",
           "A 1 in {0} could be one mature animal, or a code for all in its row. Give "
           "--number-mature {0} for the first, or --mature-values 1 for the second.",
           quote(names_[mature_column]));
  }

  const std::deque<StoredRow>& rows_;
  const ReadOptions& options_;
  CrossTable table_;
  std::vector<std::string> names_;
};

}  // namespace

std::optional<CrossTable> find_maturity_table(const std::deque<StoredRow>& rows,
                                              const ReadOptions& options) {
  return rows.empty() ? std::nullopt : MaturityColumns(rows, options).recognise();
}

}  // namespace biphase
