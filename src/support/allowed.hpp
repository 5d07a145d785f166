#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/range.hpp"

namespace biphase {

// What each setting may be, by the name of its flag. The library checks by this, and the help and
// the hosts read it. The numbers of a scenario have their own table, in scenario_parameters.cpp.

/// Empty unless it is one of a few words.
[[nodiscard]] std::vector<std::string> choices_of(std::string_view setting);
[[nodiscard]] std::optional<Range> limits_of(std::string_view setting);

/// The value's place among the choices, and 0 if it is empty. Throws InputError for any other.
std::size_t require_choice(std::string_view setting, std::string_view value);
void require_allowed(std::string_view setting, double value);

}  // namespace biphase
