#pragma once

#include <string>
#include <vector>

#include "data/formats/workbook/workbook.hpp"

namespace biphase {

/// The sheets of an .xls workbook of Excel 5 to 2003.
[[nodiscard]] std::vector<Sheet> xls_sheets(const std::string& bytes);

}  // namespace biphase
