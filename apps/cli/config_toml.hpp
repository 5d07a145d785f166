#pragma once

#include <span>
#include <string>

#include "config_entry.hpp"

namespace biphase::cli {

struct TomlReading {
  ConfigStatement statement{};
  std::string fault{};  ///< Why it is not TOML; empty if it is.
};

/// Reads the `key = value` that starts on the first of these lines.
[[nodiscard]] TomlReading read_toml_statement(std::span<const std::string> lines);

/// Any bytes as a TOML value that is read back as those bytes, whatever its flag.
[[nodiscard]] std::string toml_value(const std::string& bytes);

}  // namespace biphase::cli
