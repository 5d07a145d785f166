#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace biphase {

// Doubles to and from text: exact, and the same in every locale.

/// A finite number in plain or scientific notation that fills the whole text, with no leading plus.
[[nodiscard]] std::optional<double> read_decimal(std::string_view text);

/// Writes the shortest text that reads back as the finite `value`, and returns its end.
[[nodiscard]] char* write_decimal(double value, std::array<char, 32>& text);

[[nodiscard]] double to_14_digits(double value);

/// What those use with libc++, which lacks from_chars for doubles, and on macOS before 13.3 also
/// to_chars. They are compiled everywhere, so that the tests can hold them against the standard's.
namespace without_charconv {
[[nodiscard]] std::optional<double> read_decimal(std::string_view text);
[[nodiscard]] std::string write_decimal(double value);
}  // namespace without_charconv

}  // namespace biphase
