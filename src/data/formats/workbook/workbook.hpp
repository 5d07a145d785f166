#pragma once

#include <functional>
#include <string>
#include <vector>

#include "data/formats/row_source.hpp"
#include "data/formats/workbook/sheet_row.hpp"

namespace biphase {

/// A sheet of any kind of workbook. Nothing of it is read until it is asked for.
struct Sheet {
  std::string name;
  bool hidden = false;
  bool has_cells = true;  ///< A chart on a tab of its own has none.
  std::function<SheetReader()> open{};
  std::function<std::vector<CellRange>()> merged_ranges{};
};

/// The rows of the sheet of this name or number; or, given none, of the only one that looks like
/// data. Cells come as text: numbers with a decimal point, and dates as 2021-06-21.
[[nodiscard]] RowSource open_sheet(const std::vector<Sheet>& sheets, const std::string& wanted,
                                   const ReadOptions& options);

}  // namespace biphase
