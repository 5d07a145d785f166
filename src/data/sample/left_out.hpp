#pragma once

#include <string>
#include <string_view>

#include "biphase/data/sample.hpp"

namespace biphase {

inline constexpr std::size_t kLinesListed = 5;

/// Counts one more row, and keeps its line number if it is among the first few.
void note_line(LeftOut& rows, std::size_t line);

/// The rows that were left out for this reason, which join the account if they are the first.
[[nodiscard]] LeftOut& left_out_for(std::string_view reason, InputAccount& input);
/// How many those are.
[[nodiscard]] std::size_t rows_left_out(std::string_view reason, const InputAccount& input);

/// "line 7", or "lines 7, 9 and 12", or "lines 7, 9, 12, 15, 16, ...".
[[nodiscard]] std::string describe_lines(const LeftOut& rows);

/// Why they were left out, in words that can follow "3 rows".
[[nodiscard]] std::string describe_reason(const LeftOut& rows);

}  // namespace biphase
