#pragma once

#include <memory>
#include <string>
#include <vector>

#include "data/formats/workbook/sheet_row.hpp"

namespace biphase {

/// What the cells of all sheets of an .xls workbook refer to.
struct XlsBook {
  std::string stream{};
  std::string encoding{};  ///< As XlsRecords takes it.
  std::vector<std::string> strings{};
  NumberFormats formats{};
};

/// `start` is where the sheet's records begin in the stream.
[[nodiscard]] SheetReader open_xls_sheet(const std::shared_ptr<const XlsBook>& book,
                                         std::size_t start);

[[nodiscard]] std::vector<CellRange> read_merged_ranges(const XlsBook& book, std::size_t start);

}  // namespace biphase
