#include "data/table/header_row.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "data/cells/cells.hpp"
#include "data/columns/column_names.hpp"
#include "support/text.hpp"

namespace biphase {

namespace {

using Cells = std::vector<std::string>;

// The number of cells that most rows with a number have.
std::size_t usual_width(const std::deque<StoredRow>& rows) {
  std::map<std::size_t, int> widths{{0, 0}};
  for (std::size_t i = 0; i < rows.size() && i < 200; ++i) {
    const Cells& cells = rows[i].cells;
    if (std::any_of(cells.begin(), cells.end(), looks_numeric)) ++widths[cells.size()];
  }
  return std::max_element(widths.begin(), widths.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; })
      ->first;
}

// One name too few is R's row names, and one too many a comment sign before them.
bool fits_width(const Cells& cells, std::size_t width) {
  const std::size_t names = cells.size() - (cells.front() == "#" ? 1 : 0);
  return width == 0 || names == width || names + 1 == width;
}

// A heading over several columns is repeated in each, or followed by empty cells.
Cells spread_over_columns(Cells upper, const Cells& lower) {
  upper.resize(lower.size());
  for (std::size_t column = 1; column < upper.size(); ++column) {
    if (upper[column].empty() && !lower[column].empty() && !lower[column - 1].empty())
      upper[column] = upper[column - 1];
  }
  return upper;
}

bool is_unique(const Cells& names, std::size_t column) {
  return !names[column].empty() && std::count(names.begin(), names.end(), names[column]) == 1;
}

// The second row belongs to the header if it is all text, with text over numbers, and one of the
// two has gaps or repeats that the other makes good.
bool are_one_header(const Cells& upper, const Cells& lower, const Row& data, bool names_are_upper) {
  const auto is_unit = [](const std::string& cell) {
    return cell.empty() || !unit_in_name("unit " + cell).empty();
  };
  if (count_filled(upper) < 2 || count_filled(lower) < 2 ||
      std::all_of(lower.begin(), lower.end(), is_unit) ||
      std::any_of(lower.begin(), lower.end(), looks_numeric) ||
      std::any_of(upper.begin(), upper.end(), looks_numeric))
    return false;
  const Cells& names = names_are_upper ? upper : lower;
  const Cells& other = names_are_upper ? lower : upper;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const bool lower_is_needed =
        names_are_upper && is_usual_name(lower[column]) && !is_usual_name(upper[column]);
    if (!is_missing(other[column]) && looks_numeric(data.cell(column)) &&
        (!is_unique(names, column) || lower_is_needed))
      return true;
  }
  return false;
}

Cells as_one_row(const Cells& upper, const Cells& lower) {
  Cells names = spread_over_columns(upper, lower);
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string& below = lower[column];
    if (below.empty() || below == names[column]) continue;
    if (names[column].empty() ||
        (is_unique(lower, column) && is_usual_name(below) && !is_usual_name(names[column]))) {
      names[column] = below;
    } else {
      names[column] += unit_in_name("unit " + below).empty() ? kNameJoint : " ";
      names[column] += below;
    }
  }
  return names;
}

// Two for each usual or given name, but one for a wordy title that stands alone in its row.
std::ptrdiff_t known_name_score(const Cells& cells, const Cells& given, bool alone) {
  std::ptrdiff_t score = 0;
  for (const std::string& cell : cells) {
    if (cell.empty()) continue;
    if (is_usual_name(cell) || is_one_of(lower_case(cell), given))
      score += alone && split(cell, ' ').size() > 2 ? 1 : 2;
  }
  return score;
}

// The column under these names whose numbers would show that the table has begun.
std::optional<std::size_t> telling_column(const Cells& names, std::ptrdiff_t texts,
                                          bool several_known) {
  if (texts <= 1 && names.size() > 1) return {};  // A title.
  Columns found = best_matches(names, Role::age);
  if (found.empty() && several_known) found = best_matches(names, Role::length);
  return found.empty() ? std::nullopt : std::optional(found.front());
}

}  // namespace

std::vector<std::string> take_header(std::deque<StoredRow>& rows, std::size_t names_row) {
  Cells names = rows[names_row].cells;
  std::size_t end = names_row + 1;
  for (const std::size_t first : {names_row, names_row - 1}) {
    if (first >= rows.size() || first + 2 >= rows.size()) continue;
    Cells upper = rows[first].cells;
    Cells lower = rows[first + 1].cells;
    upper.resize(std::max(upper.size(), lower.size()));
    lower.resize(upper.size());
    if (!are_one_header(upper, lower, rows[first + 2].view(), first == names_row)) continue;
    names = as_one_row(upper, lower);
    end = first + 2;
    break;
  }
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(end));
  return names;
}

std::size_t find_names_row(const std::deque<StoredRow>& rows, const ReadOptions& options,
                           bool spaced) {
  const std::size_t width = usual_width(rows);
  const std::vector<std::string> given{lower_case(options.age), lower_case(options.length),
                                       lower_case(options.maturity), lower_case(options.count)};
  std::size_t best = 0;
  std::pair<std::ptrdiff_t, std::ptrdiff_t> best_score{-1, -1};
  std::size_t data_rows = 0;
  std::size_t data_rows_above = 0;  // The best row. A title with a year in it counts as one.
  std::optional<std::size_t> telling;
  for (std::size_t i = 0; i < rows.size() && data_rows < 20; ++i) {
    const auto& cells = rows[i].cells;
    // Once there is an animal under the names, no words further down can take their place.
    if (telling && *telling < cells.size() && looks_numeric(cells[*telling]) &&
        cells.size() == rows[best].cells.size())
      break;
    const auto numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
    const auto texts = static_cast<std::ptrdiff_t>(count_filled(cells)) - numbers;
    if (spaced && !fits_width(cells, width)) continue;
    if (numbers > 0) ++data_rows;
    if (numbers > texts || (cells.front().starts_with('#') && texts == 1)) continue;
    const std::ptrdiff_t known = known_name_score(cells, given, texts == 1);
    // A row with numbers needs two known names.
    if (numbers > 0 && known < 4) continue;
    // A sentence can hold more names than the header, which is the last above the numbers to fit
    // them.
    const bool fits_better =
        spaced ? known > 0 && best_score.first > 0
               : known >= 4 && cells.size() == width && rows[best].cells.size() != width;
    if (data_rows == 0 && fits_better) best_score = {-1, -1};
    const bool same_score_below =
        std::pair{known, texts} == best_score && data_rows == data_rows_above;
    if (std::pair{known, texts} > best_score || (same_score_below && known > 0)) {
      best = i;
      data_rows_above = data_rows;
      best_score = {known, texts};
      telling = telling_column(cells, texts, known >= 4);
    }
  }
  return best;
}

bool has_unnamed_row_names(const std::deque<StoredRow>& rows, std::size_t names) {
  std::vector<std::string> firsts;
  bool last_used = false;
  for (const StoredRow& row : rows) {
    if (row.cells.size() != names + 1) return false;
    firsts.push_back(row.cells.front());
    last_used = last_used || !row.cells.back().empty();
  }
  std::sort(firsts.begin(), firsts.end());
  return last_used && std::adjacent_find(firsts.begin(), firsts.end()) == firsts.end();
}

}  // namespace biphase
