#include "data/formats/workbook/merged_cells.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "data/formats/workbook/workbook_errors.hpp"
#include "data/limits.hpp"

namespace biphase {

MergedCells::MergedCells(std::vector<CellRange> ranges) : waiting_(std::move(ranges)) {
  std::erase_if(waiting_, [](const CellRange& range) {
    return range.first_column > range.last_column || range.first_line > range.last_line;
  });
  std::sort(waiting_.begin(), waiting_.end(),
            [](const CellRange& a, const CellRange& b) { return a.first_line > b.first_line; });
}

void MergedCells::move_to(const Row& row) {
  std::erase_if(open_, [&row](const Open& open) { return open.range.last_line < row.line; });
  std::size_t bytes = 0;
  for (; !waiting_.empty() && waiting_.back().first_line <= row.line; waiting_.pop_back()) {
    const CellRange& range = waiting_.back();
    const std::string_view text = row.cell(range.first_column);
    if (range.first_line != row.line || text.empty()) continue;
    limit_row(range.last_column + 1, bytes += text.size(), row.line);
    open_.push_back({range, std::string(text)});
  }
}

bool MergedCells::spread(Row& row) {
  move_to(row);
  if (open_.empty()) return true;
  std::size_t covered = 0;
  for (const Open& open : open_) {
    const CellRange& range = open.range;
    covered += range.last_column - range.first_column + 1;
    if (covered > kMostColumns)
      reject_damaged_workbook(fmt::format("merged cells overlap in row {}", row.line));
    // Some programs keep what was in the covered cells, though nobody can see it.
    const std::size_t first = range.first_column + (range.first_line == row.line ? 1 : 0);
    for (std::size_t at = first; at <= range.last_column && at < row.cells.size(); ++at)
      row.cells[at] = {};
  }
  const std::size_t own = count_filled(row.cells);
  if (own == 0) return false;
  if (own == 1 && open_.size() == 1 && open_.front().range.first_line == row.line) return true;
  for (const Open& open : open_) {
    row.cells.resize(std::max(row.cells.size(), open.range.last_column + 1));
    for (std::size_t at = open.range.first_column; at <= open.range.last_column; ++at)
      row.cells[at] = open.text;
  }
  std::size_t bytes = 0;
  for (const std::string_view cell : row.cells) bytes += cell.size();
  limit_row(row.cells.size(), bytes, row.line);
  return true;
}

}  // namespace biphase
