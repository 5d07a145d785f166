#include "data/table/wide_table.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "data/cells/cells.hpp"
#include "data/columns/column_names.hpp"
#include "data/rows/summary_rows.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// "3" of "3", "age 3", "Age_3" or R's "X3", with any plus sign kept; or empty.
std::string number_in_heading(const std::string& heading) {
  const std::size_t digit = heading.find_first_of("0123456789");
  if (digit == std::string::npos) return "";
  const std::string prefix = lower_case(heading.substr(0, heading.find_first_of("0123456789 _.-")));
  std::string number = heading.substr(digit);
  // A spreadsheet may show the 3 as 3.0.
  const std::size_t mark = number.find_first_of(".,");
  if (mark != std::string::npos && number.find_first_not_of('0', mark + 1) == std::string::npos)
    number.erase(mark);
  const bool whole = number.find_first_not_of("0123456789+") == std::string::npos;
  return whole && is_one_of(prefix, {"", "x", "a", "age", "y", "year"}) ? number : "";
}

struct Heading {
  std::size_t line = 0;
  std::string down;
  std::string across;
  std::vector<std::string> numbers{};
  std::size_t width = 0;  // With the first column, and any of totals.
};

std::optional<Heading> wide_heading(const StoredRow& row) {
  std::vector<std::string> cells = row.cells;
  while (cells.size() > 1 && cells.back().empty()) cells.pop_back();
  Heading heading{row.line, cells.front(), "age", {}, cells.size()};
  while (cells.size() > 1 &&
         (names_a_summary(cells.back()) ||
          is_one_of(lower_case(cells.back()), {"n", "all", "aged", "measured"})))
    cells.pop_back();
  if (cells.size() < 3) return {};
  for (std::size_t column = 1; column < cells.size(); ++column) {
    if (heading.numbers.emplace_back(number_in_heading(cells[column])).empty()) return {};
  }
  return heading;
}

bool is_empty_cell(std::string_view cell) {
  return is_missing(cell) || parse_plain_number(cell) == 0;
}

// Readings of age, or lengths at each annulus, can stand under the same headings. But only a key
// has each length once, with no fish of the first age among the longest.
bool holds_a_key(const std::deque<StoredRow>& rows, std::size_t first, const Heading& heading) {
  std::set<std::string> lengths;
  std::size_t without_youngest = 0;
  for (std::size_t i = first; i < rows.size(); ++i) {
    if (!lengths.insert(rows[i].cells.front()).second) return false;
    if (is_empty_cell(rows[i].view().cell(1))) ++without_youngest;
  }
  return heading.numbers.size() >= 2 && 4 * without_youngest >= lengths.size() &&
         lengths.size() >= 3;
}

double aged_in(const StoredRow& row, const Heading& heading) {
  double aged = 0;
  for (std::size_t i = 1; i <= heading.numbers.size() && i < row.cells.size(); ++i)
    aged += parse_plain_number(row.cells[i]).value_or(0);
  return aged;
}

// A real quota of 100 would not be filled by the rarest lengths.
void reject_percentages(const std::deque<StoredRow>& rows, std::size_t first,
                        const Heading& heading) {
  for (std::size_t i = first; i < rows.size(); ++i) {
    const double aged = aged_in(rows[i], heading);
    if (aged > 0 && std::abs(aged - 100) > 3 && !names_a_summary(rows[i].cells.front())) return;
  }
  throw InputError("bad_key",
                   fmt::format("Each row of the key under line {} adds up to 100, as percentages "
                               "do. Intervals depend on how many were really aged, so give those "
                               "numbers.",
                               heading.line));
}

class Melter {
 public:
  Melter(Heading heading, RowReader rows, bool is_key)
      : heading_(std::move(heading)), rows_(std::move(rows)), is_key_(is_key) {}

  bool operator()(Row& row) {
    if (std::exchange(at_start_, false)) {
      row = {heading_.line, {heading_.down, heading_.across, "count"}};
      return true;
    }
    while (true) {
      if (column_ == heading_.numbers.size() && !unaged_.empty()) {
        current_.cells.back() = std::exchange(unaged_, "");
        row = {current_.line,
               {current_.cells.front(), "", current_.cells.back()},
               false,
               current_.hidden};
        return true;
      }
      if (column_ == heading_.numbers.size() || current_.cells.empty()) {
        if (!next_wide_row()) return false;
      }
      const std::string& count = current_.cells[++column_];
      // Most cells of a key are empty, and stand for nothing.
      if (current_.cells.front().empty() || (is_key_ && is_empty_cell(count))) continue;
      row = {current_.line,
             {current_.cells.front(), heading_.numbers[column_ - 1], count},
             false,
             current_.hidden};
      return true;
    }
  }

 private:
  bool next_wide_row() {
    Row row;
    if (!rows_(row)) return false;
    current_ = StoredRow::of(row);
    const std::size_t filled = count_filled(current_.cells);
    current_.cells.resize(heading_.width);
    if (filled > count_filled(current_.cells) || (filled > 0 && current_.cells.front().empty())) {
      throw InputError("ragged_row",
                       fmt::format("Line {} has numbers with no age or no {}. Give them their "
                                   "heading, or remove them if they are totals.",
                                   current_.line, is_key_ ? "length" : "year"));
    }
    if (is_key_) current_.cells.front() = middle_of(current_.cells.front());
    if (is_key_ && heading_.width > heading_.numbers.size() + 1) count_unaged();
    column_ = 0;
    return true;
  }

  // A total that exceeds its row is the number that were measured.
  void count_unaged() {
    const double aged = aged_in(current_, heading_);
    double measured = 0;
    for (std::size_t i = heading_.numbers.size() + 1; i < heading_.width; ++i)
      measured = std::max(measured, parse_plain_number(current_.cells[i]).value_or(0));
    // Cells that were rounded need not add up exactly.
    if (measured > 0 && aged > 1.05 * measured + 2) {
      throw InputError("bad_key",
                       fmt::format("Line {} has {:g} aged animals, but a total of {:g}. Give the "
                                   "numbers that were aged, and not percentages.",
                                   current_.line, aged, measured));
    }
    const double unaged = measured - aged;
    if (unaged >= 1 && unaged == std::floor(unaged)) unaged_ = fmt::format("{}", unaged);
  }

  Heading heading_;
  RowReader rows_;
  bool is_key_;
  StoredRow current_;
  std::string unaged_;  // Of the current row, while they are still to come.
  std::size_t column_ = 0;
  bool at_start_ = true;
};

constexpr std::size_t kMostRowsAbove = 20;

}  // namespace

std::optional<RowReader> catches_as_long_table(std::deque<StoredRow>& ahead, RowReader& rest) {
  for (std::size_t i = 0; i < ahead.size() && i < kMostRowsAbove; ++i) {
    const std::string down = lower_case(ahead[i].cells.front());
    auto heading = is_one_of(down, {"year", "age"}) ? wide_heading(ahead[i]) : std::nullopt;
    if (!heading) continue;
    heading->down = down;
    if (down == "age") heading->across = "year";
    return Melter(std::move(*heading), rejoined(ahead, i + 1, rest), false);
  }
  return {};
}

std::optional<RowReader> key_as_long_table(std::deque<StoredRow>& ahead, RowReader& rest,
                                           std::string_view length) {
  for (std::size_t i = 0; i < ahead.size() && i < kMostRowsAbove; ++i) {
    // The corner may name both, as in "Length/Age".
    const std::string corner =
        ahead[i].cells.front().substr(0, ahead[i].cells.front().find_first_of("/\\"));
    const bool holds_lengths = has_column({corner}, length) || fits_role(corner, Role::length);
    auto heading = holds_lengths ? wide_heading(ahead[i]) : std::nullopt;
    if (!heading || !holds_a_key(ahead, i + 1, *heading)) continue;
    reject_percentages(ahead, i + 1, *heading);
    heading->down = trim(corner);
    return Melter(std::move(*heading), rejoined(ahead, i + 1, rest), true);
  }
  return {};
}

}  // namespace biphase
