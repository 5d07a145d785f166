#pragma once

#include <optional>
#include <vector>

#include "data/formats/workbook/workbook.hpp"
#include "data/formats/zip/archive.hpp"

namespace biphase {

/// The sheets of an .xlsx workbook; nothing for a plain zip file. Throws InputError for a document
/// of another kind.
[[nodiscard]] std::optional<std::vector<Sheet>> xlsx_sheets(const Archive& archive);

}  // namespace biphase
