#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// Places in a row, from 0.
using Columns = std::vector<std::size_t>;
/// Places in a table, from 0.
using Rows = std::vector<std::size_t>;

[[nodiscard]] inline bool is_among(std::size_t column, const Columns& columns) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

[[nodiscard]] inline Columns joined(Columns columns, const Columns& more) {
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

/// Stands in a cell of a workbook whose formula has no result.
inline constexpr std::string_view kUncalculated = "a formula that was never calculated";

/// One row of a file, with trimmed cells that last until the next row is read.
struct Row {
  std::size_t line = 0;
  std::vector<std::string_view> cells{};
  bool spans_lines = false;  ///< Whether a quoted cell holds a line break.
  bool hidden = false;       ///< In its workbook, by hand or by a filter.

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view{};
  }
  /// The cells of these columns as one text.
  [[nodiscard]] std::string key(const Columns& columns) const {
    std::string text;
    for (const std::size_t column : columns) text.append(cell(column)).push_back('\n');
    return text;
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

/// Reads the next row, or returns false at the end.
using RowReader = std::function<bool(Row&)>;

/// Reads the rows of `ahead` from the one at `first`, and then `rest`. It takes over both.
[[nodiscard]] RowReader rejoined(std::deque<StoredRow>& ahead, std::size_t first, RowReader& rest);

}  // namespace biphase
