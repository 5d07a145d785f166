#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace biphase::cli {

inline constexpr const char* kSavedConfigHeading = "# Run with: biphase";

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
  std::string why_not_toml{};  ///< Set where it was tried as TOML, and is not.
};

struct ConfigFile {
  std::vector<ConfigEntry> entries{};
  std::set<std::string> sections{};  ///< The empty ones too.
};

/// Reads each statement as TOML, or else by the looser rules, so that a file may mix the two.
[[nodiscard]] ConfigFile read_config_file(const std::string& path);

// config_toml.cpp

/// Reads the `key = value` that starts on the first of these lines.
[[nodiscard]] ConfigStatement read_toml_statement(std::span<const std::string> lines);

/// Any bytes as a TOML value that is read back as those bytes, whatever its flag.
[[nodiscard]] std::string toml_value(const std::string& bytes);

// config_loose.cpp

/// Reads the statement that starts on the first of these lines by the looser rules of version
/// 0.1, which stored files rely on: bare words, lists without brackets, and no escapes.
/// `was_saved` allows a line break between quotes, as that version's --save-config wrote it.
[[nodiscard]] ConfigStatement read_loose_statement(std::span<const std::string> lines,
                                                   bool was_saved);

/// Without one pair of quotation marks round it.
[[nodiscard]] std::string unquoted(std::string_view text);

}  // namespace biphase::cli
