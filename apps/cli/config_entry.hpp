#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace biphase::cli {

/// A value in each of the ways that it can be read. The flag that it is for decides between them.
struct ConfigValue {
  std::string text;         ///< What TOML makes of it, where it is TOML.
  std::string typed{};      ///< A number or a "string" as it was typed, where that differs.
  std::string undecoded{};  ///< Its bytes in the file, where those are not UTF-8.
  bool is_number = false;
};

/// One `key = value` of a config file.
struct ConfigEntry {
  std::string section{};
  std::string key{};
  std::vector<ConfigValue> values{};
  std::size_t line = 0;
  std::string fault{};  ///< Why the value cannot be used. It matters only if it is needed.
};

/// The entries of one statement, which may run over several lines.
struct ConfigStatement {
  std::vector<ConfigEntry> entries{};
  std::size_t lines = 1;
};

}  // namespace biphase::cli
