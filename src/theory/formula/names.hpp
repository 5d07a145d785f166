#pragma once

#include <set>
#include <string>

#include "biphase/theory/biology.hpp"

namespace biphase {

/// Gives each formula its function, and says truly of every law what it uses. Returns the model's
/// own names that were used. Throws InputError for a mistake in a formula, a name or a range.
[[nodiscard]] std::set<std::string> compile_formulas(Biology& biology);

}  // namespace biphase
