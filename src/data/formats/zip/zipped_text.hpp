#pragma once

#include <functional>
#include <istream>
#include <string>

#include "data/formats/row_source.hpp"
#include "data/formats/zip/archive.hpp"

namespace biphase {

/// The rows of the text file of this name or number in a zip file; or, given none, of its only
/// table. `open_text` reads a stream that outlives its result.
[[nodiscard]] RowSource open_zipped_text(const Archive& archive, const std::string& wanted,
                                         const std::function<RowSource(std::istream&)>& open_text);

/// Its files, but for those that a system adds.
[[nodiscard]] std::vector<std::string> users_files(const Archive& archive);

}  // namespace biphase
