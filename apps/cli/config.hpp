#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace biphase::cli {

/// One `key = value` line of a config file.
struct ConfigEntry {
  std::string section;
  std::string key;
  std::vector<std::string> values;
};

/// Gives the arguments every value of their command's section, and of the lines above the first
/// section, that the command line did not give. Throws InputError for any unknown section or key.
void apply_config(const std::vector<ConfigEntry>& entries, const std::vector<Command>& commands,
                  Arguments& arguments);

/// A config file that gives these arguments again.
[[nodiscard]] std::string config_text(const Arguments& arguments);

}  // namespace biphase::cli
