#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// One row of a file, with trimmed cells that last until the next row is read.
struct Row {
  std::size_t line = 0;
  std::vector<std::string_view> cells{};
  bool spans_lines = false;  ///< Whether a quoted cell holds a line break.
  bool hidden = false;       ///< In its workbook, by hand or by a filter.

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view{};
  }
};

/// A row that owns its cells.
struct StoredRow {
  std::size_t line = 0;
  std::vector<std::string> cells{};
  bool spans_lines = false;
  bool hidden = false;

  [[nodiscard]] static StoredRow of(const Row& row) {
    return {row.line, {row.cells.begin(), row.cells.end()}, row.spans_lines, row.hidden};
  }
  [[nodiscard]] Row view() const {
    return {line, {cells.begin(), cells.end()}, spans_lines, hidden};
  }
};

template <class Cells>
[[nodiscard]] std::size_t count_filled(const Cells& cells) {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(), [](const auto& cell) { return !cell.empty(); }));
}

/// The cells of these columns as one text.
template <class Cells>
[[nodiscard]] std::string key_of(const Cells& cells, const std::vector<std::size_t>& columns) {
  std::string text;
  for (const std::size_t column : columns) {
    if (column < cells.size()) text += cells[column];
    text += '\n';
  }
  return text;
}

/// Reads the next row, or returns false at the end.
using RowReader = std::function<bool(Row&)>;

/// Reads the rows of `ahead` from the one at `first`, and then `rest`. It takes over both.
[[nodiscard]] RowReader rejoined(std::deque<StoredRow>& ahead, std::size_t first, RowReader& rest);

}  // namespace biphase
