#pragma once

#include <string>

#include "biphase/theory/biology.hpp"

namespace biphase {

/// Gives each formula its function, and says truly of every law what it uses. Returns the names of
/// --let that none uses. Throws InputError for a mistake in a formula, a name or a range.
[[nodiscard]] std::vector<std::string> compile_formulas(Biology& biology);

}  // namespace biphase
