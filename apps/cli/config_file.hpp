#pragma once

#include <set>
#include <string>
#include <vector>

#include "config_entry.hpp"

namespace biphase::cli {

inline constexpr const char* kSavedConfigHeading = "# Run with: biphase";

struct ConfigFile {
  std::vector<ConfigEntry> entries{};
  std::set<std::string> sections{};  ///< The empty ones too.
};

/// Reads each statement as TOML, or else by the looser rules, so that a file may mix the two.
[[nodiscard]] ConfigFile read_config_file(const std::string& path);

}  // namespace biphase::cli
