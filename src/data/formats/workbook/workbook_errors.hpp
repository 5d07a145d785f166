#pragma once

#include <cstddef>
#include <string_view>

namespace biphase {

/// `fault` says what is wrong and where, as in "row 7 refers to a text that it does not hold".
[[noreturn]] void reject_damaged_workbook(std::string_view fault);

[[noreturn]] void reject_password();
[[noreturn]] void reject_unpacked_size();

/// Each throws `too_large` past its limit. `things` is a plural; `line` is 0 where none is known.
void limit_count(std::size_t count, std::size_t most, std::string_view things);
void limit_cell(std::size_t bytes, std::size_t line);
void limit_row(std::size_t columns, std::size_t bytes, std::size_t line);

}  // namespace biphase
