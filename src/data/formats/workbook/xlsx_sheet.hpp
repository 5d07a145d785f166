#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "data/formats/workbook/sheet_row.hpp"
#include "data/formats/zip/archive.hpp"

namespace biphase {

/// What the cells of all sheets of an .xlsx workbook refer to.
struct XlsxBook {
  Archive archive;
  std::vector<std::string> strings{};
  NumberFormats formats{};
  bool awaits_calculation = false;  ///< Its writer asks for every formula to be worked out afresh.
};

[[nodiscard]] std::vector<std::string> read_shared_strings(const Archive& archive,
                                                           const std::string& part);

[[nodiscard]] SheetReader open_xlsx_sheet(const std::shared_ptr<const XlsxBook>& book,
                                          const std::string& part);

[[nodiscard]] std::vector<CellRange> read_merged_ranges(const Archive& archive,
                                                        const std::string& part);

}  // namespace biphase
