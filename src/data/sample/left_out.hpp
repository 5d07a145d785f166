#pragma once

#include <string>

#include "biphase/data/sample.hpp"

namespace biphase {

inline constexpr std::size_t kLinesListed = 5;

/// Counts one more row, and keeps its line number if it is among the first few.
void note_line(LeftOut& rows, std::size_t line);

/// "line 7", or "lines 7, 9 and 12", or "lines 7, 9, 12, 15, 16, ...".
[[nodiscard]] std::string describe_lines(const LeftOut& rows);

/// Why they were left out, in words that can follow "3 rows".
[[nodiscard]] std::string describe_reason(const LeftOut& rows);

}  // namespace biphase
