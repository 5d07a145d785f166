#pragma once

#include <string>
#include <vector>

#include "data/formats/row.hpp"
#include "data/formats/workbook/sheet_row.hpp"

namespace biphase {

/// Gives the text of a merged cell to all the cells that it covers.
class MergedCells {
 public:
  explicit MergedCells(std::vector<CellRange> ranges);

  /// Rows must come in order. A range that is all its row holds is a title or a note, and stays in
  /// its first cell. Returns false for a row that only continues the cells above it.
  bool spread(Row& row);

 private:
  struct Open {
    CellRange range;
    std::string text;
  };
  void move_to(const Row& row);

  std::vector<CellRange> waiting_;  // The next to open is last.
  std::vector<Open> open_;
};

}  // namespace biphase
