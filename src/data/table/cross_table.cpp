#include "data/table/cross_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "data/cells/cells.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

class CountRows {
 public:
  CountRows(CrossTable table, RowReader rows) : table_(std::move(table)), rows_(std::move(rows)) {}

  bool operator()(Row& row) {
    if (next_ == parts_.size()) {
      if (!rows_(row)) return false;
      if (row.cells.empty() || table_.repeats_names(row) ||
          (count_filled(row.cells) <= 1 && !is_number_or_class(row.cell(0))))
        return true;  // A note.
      current_ = StoredRow::of(row);
      split_row();
    }
    current_.cells[table_.names.size()] = parts_[next_].first;
    current_.cells.back() = parts_[next_++].second;
    row = current_.view();
    return true;
  }

 private:
  void split_row() {
    const std::size_t filled = count_filled(current_.cells);
    current_.cells.resize(table_.names.size());
    const std::string_view down = table_.down ? current_.view().cell(*table_.down) : "0";
    const bool is_maturity = table_.kind == "maturity";
    if (filled > count_filled(current_.cells) ||
        (down.empty() && !is_maturity &&
         std::none_of(current_.cells.begin(), current_.cells.end(), [](const std::string& cell) {
           return !cell.empty() && !is_number_or_class(cell);
         }))) {
      refuse("ragged_row",
             "Line {} has numbers with no {} or no {}. Give them their heading, or remove them if "
             "they are totals.",
             current_.line, role_name(table_.across), role_name(table_.down_role));
    }
    if (table_.down && !down.empty() && is_same_name(table_.names[*table_.down], down)) {
      refuse("ragged_row",
             "Line {} starts a second table with other headings. Give both the same, or give each "
             "table a file.",
             current_.line);
    }
    parts_.clear();
    next_ = 0;
    if (current_.line != table_.line_of_totals &&
        (is_number_or_class(down) || (is_missing(down) && !down.empty()))) {
      add_counts();
    } else {
      // Such a row is a total, or an error, and either is reported once.
      parts_.emplace_back("", fmt::format("{}", std::max(total(), table_.sum_of(current_))));
    }
    if (parts_.empty()) parts_.emplace_back(table_.counts.front().value, "0");
    for (std::size_t column = 0; column < table_.names.size(); ++column) {
      if (table_.holds_counts(column)) current_.cells[column].clear();
    }
    current_.cells.resize(table_.names.size() + 2);
  }

  [[nodiscard]] double total() const {
    double most = 0;
    for (const std::size_t column : table_.totals)
      most = std::max(most, tabled_count(current_.cells[column]));
    return most;
  }

  void add_counts() {
    double counted = 0;
    for (const CrossTable::Counts& counts : table_.counts) {
      std::string cell = current_.cells[counts.column];
      if (table_.whole > 0)
        cell = fmt::format("{}", std::round(tabled_count(cell) / table_.whole * total()));
      counted += tabled_count(cell);
      // Most cells of a key are empty, and stand for nothing.
      if (!is_missing(cell) && tabled_number(cell) != 0) parts_.emplace_back(counts.value, cell);
    }
    if (table_.totals.empty()) return;
    check_total(counted);
    const double rest = total() - counted;
    if (rest > 0 && (table_.kind == "maturity" || rest == std::floor(rest)))
      parts_.emplace_back(table_.rest, fmt::format("{}", rest));
  }

  void check_total(double counted) const {
    const std::string& total_cell = current_.cells[table_.totals.front()];
    if (!table_.rest.empty()) {
      const std::string& mature = current_.cells[table_.counts.front().column];
      if (tabled_number(total_cell) == 0 ||
          (tabled_number(mature) >= 0 && counted <= tabled_number(total_cell)))
        return;
      refuse("bad_maturity_table",
             "Line {} has {} mature beside {} in all, which cannot be. Correct it; or if these are "
             "codes of maturity, give --mature-from.",
             current_.line, quote(mature), quote(total_cell));
    }
    // Cells that were rounded need not add up exactly.
    if (table_.kind != "key" || total() == 0 || counted <= 1.05 * total() + 2) return;
    refuse("bad_key",
           "Line {} has {:g} aged animals, but a total of {:g}. Give the numbers that were aged, "
           "and not percentages.",
           current_.line, counted, total());
  }

  CrossTable table_;
  RowReader rows_;
  StoredRow current_;
  std::vector<std::pair<std::string, std::string>> parts_;  // Its values across, with their counts.
  std::size_t next_ = 0;
};

}  // namespace

bool CrossTable::holds_counts(std::size_t column) const {
  return is_among(column, totals) ||
         std::any_of(counts.begin(), counts.end(),
                     [column](const Counts& own) { return own.column == column; });
}

bool CrossTable::repeats_names(const Row& row) const {
  if (!down) return false;
  for (std::size_t column = 0; column < std::max(names.size(), row.cells.size()); ++column) {
    const std::string_view name = column < names.size() ? names[column] : std::string_view{};
    if (column != down && !is_same_name(name, row.cell(column))) return false;
  }
  return !is_number_or_class(row.cell(*down));
}

double CrossTable::sum_of(const StoredRow& row) const {
  double sum = 0;
  for (const Counts& own : counts)
    sum += own.column < row.cells.size() ? tabled_count(row.cells[own.column]) : 0;
  return sum;
}

double tabled_number(std::string_view cell) {
  cell = trim(cell.substr(0, cell.find('%')));
  // 1,234 animals, but a share of 0,125 or 12,5.
  return parse_number(cell, DecimalMark::point).value_or(kNaN);
}

double whole_in(const std::vector<double>& sums) {
  const double whole =
      std::all_of(sums.begin(), sums.end(), [](double sum) { return sum < 10; }) ? 1 : 100;
  const auto is_whole = [whole](double sum) {
    return sum == 0 || std::abs(sum / whole - 1) <= 0.03;
  };
  return std::all_of(sums.begin(), sums.end(), is_whole) ? whole : 0;
}

RowReader row_for_each_count(CrossTable table, RowReader rows) {
  return CountRows(std::move(table), std::move(rows));
}

std::string describe(const CrossTable& table) {
  std::vector<std::string> names;
  for (const CrossTable::Counts& own : table.counts)
    names.push_back(quote(table.names[own.column]));
  const std::string counts =
      names.size() > 6 ? names.front() + " to " + names.back() : list_in_words(names);
  std::string text =
      table.kind == "maturity"
          ? fmt::format("a table of maturity, with {} in {}",
                        table.whole > 0 ? "shares" : "numbers of animals", counts)
          : fmt::format("{}, with the numbers at each {} in {}",
                        table.kind == "key" ? "an age-length key" : "a table of catch at age",
                        role_name(table.across), counts);
  names = quoted_names(table.names, table.totals);
  if (names.empty()) return text;
  return fmt::format("{}, and all that were {} in {}", text,
                     table.kind == "maturity" ? "examined" : "measured", list_in_words(names));
}

}  // namespace biphase
