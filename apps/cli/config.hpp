#pragma once

#include <string>
#include <vector>

#include "commands/command.hpp"

namespace biphase::cli {

/// Gives the arguments every value in their --config file that the command line did not give: those
/// of their command's section, and of the lines above the first section. Throws InputError.
void apply_config(Arguments& arguments);

/// A config file that gives these arguments again.
[[nodiscard]] std::string config_text(const Arguments& arguments);

}  // namespace biphase::cli
