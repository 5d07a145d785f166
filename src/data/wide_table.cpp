#include "data/wide_table.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// "3" of "3", "age 3", "Age_3" or R's "X3", with any plus sign kept; or empty.
std::string number_in_heading(const std::string& heading) {
  const std::size_t digit = heading.find_first_of("0123456789");
  if (digit == std::string::npos) return "";
  const std::string prefix = lower_case(heading.substr(0, heading.find_first_of("0123456789 _.-")));
  const std::string number = heading.substr(digit);
  const bool whole = number.find_first_not_of("0123456789+") == std::string::npos;
  return whole && is_one_of(prefix, {"", "x", "a", "age", "y", "year"}) ? number : "";
}

std::optional<StoredRow> wide_heading(StoredRow row) {
  while (row.cells.size() > 1 && row.cells.back().empty()) row.cells.pop_back();
  row.cells.front() = lower_case(row.cells.front());
  if (row.cells.size() < 3 || !is_one_of(row.cells.front(), {"year", "age"})) return {};
  std::transform(row.cells.begin() + 1, row.cells.end(), row.cells.begin() + 1, number_in_heading);
  if (std::find(row.cells.begin(), row.cells.end(), "") != row.cells.end()) return {};
  return row;
}

class Melter {
 public:
  Melter(StoredRow heading, std::deque<StoredRow> ahead, RowReader rest)
      : heading_(std::move(heading)), ahead_(std::move(ahead)), rest_(std::move(rest)) {}

  bool operator()(Row& row) {
    const std::string& down = heading_.cells.front();
    if (std::exchange(at_start_, false)) {
      row = {heading_.line, {down, down == "year" ? "age" : "year", "count"}};
      return true;
    }
    while (column_ + 1 >= heading_.cells.size() || current_.cells.empty() ||
           current_.cells.front().empty()) {
      if (!next_wide_row()) return false;
    }
    ++column_;
    row = {current_.line,
           {current_.cells.front(), heading_.cells[column_], current_.cells[column_]}};
    return true;
  }

 private:
  bool next_wide_row() {
    if (ahead_.empty()) {
      Row row;
      if (!rest_(row)) return false;
      ahead_.push_back(StoredRow::of(row));
    }
    current_ = std::move(ahead_.front());
    ahead_.pop_front();
    const std::size_t filled = count_filled(current_.cells);
    current_.cells.resize(heading_.cells.size());
    if (filled > count_filled(current_.cells) || (filled > 0 && current_.cells.front().empty())) {
      throw InputError("ragged_row",
                       fmt::format("Line {} has numbers with no age or no year. Give them their "
                                   "heading, or remove them if they are totals.",
                                   current_.line));
    }
    column_ = 0;
    return true;
  }

  StoredRow heading_;
  std::deque<StoredRow> ahead_;
  RowReader rest_;
  StoredRow current_;
  std::size_t column_ = 0;
  bool at_start_ = true;
};

}  // namespace

std::optional<RowReader> as_long_table(std::deque<StoredRow>& ahead, RowReader& rest) {
  for (std::size_t i = 0; i < ahead.size() && i < 20; ++i) {
    auto heading = wide_heading(ahead[i]);
    if (!heading) continue;
    ahead.erase(ahead.begin(), ahead.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    return Melter(std::move(*heading), std::exchange(ahead, {}), std::move(rest));
  }
  return {};
}

}  // namespace biphase
