#pragma once

#include <string>

#include "commands/command.hpp"

namespace biphase::web {

/// The lines of R that give the same result.
[[nodiscard]] std::string r_call(const cli::Arguments& arguments);

}  // namespace biphase::web
