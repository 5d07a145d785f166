#pragma once

#include <span>
#include <string>
#include <string_view>

#include "config_entry.hpp"

namespace biphase::cli {

/// Reads the statement that starts on the first of these lines by the looser rules of version
/// 0.1, which stored files rely on: bare words, lists without brackets, and no escapes.
/// `was_saved` allows a line break between quotes, as that version's --save-config wrote it.
[[nodiscard]] ConfigStatement read_loose_statement(std::span<const std::string> lines,
                                                   bool was_saved);

/// Without one pair of quotation marks round it.
[[nodiscard]] std::string unquoted(std::string_view text);

}  // namespace biphase::cli
