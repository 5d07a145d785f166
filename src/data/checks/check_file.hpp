#pragma once

#include <istream>
#include <string>

#include "data/sample/file_check.hpp"

namespace biphase {

/// Reads a file as `read_dataset` does, and says how. With `any_purpose`, it is read for mortality
/// unless it serves maturity alone, or its sizes are weights. Throws InputError only where no table
/// is found.
[[nodiscard]] FileCheck check_file(std::istream& bytes, const std::string& name,
                                   ReadOptions options, bool any_purpose);

}  // namespace biphase
