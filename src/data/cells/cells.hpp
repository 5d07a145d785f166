#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// `usual` is a file that proves neither mark: 1.234 is then a decimal, but 1,234 stays in doubt.
enum class DecimalMark { unknown, usual, point, comma };

/// Whether a cell is one of the usual spellings of "missing", or one of `extra`.
[[nodiscard]] bool is_missing(std::string_view cell, const std::vector<std::string>& extra = {});

/// The number in a cell, which may have a decimal comma and thousands separators. `mark` only
/// settles cells that can be read two ways, such as 1,234; while it is unknown they have no value.
[[nodiscard]] std::optional<double> parse_number(std::string_view cell, DecimalMark mark);

/// Whether the cell is a number under either decimal mark.
[[nodiscard]] bool looks_numeric(std::string_view cell);

/// The decimal mark that this cell proves, if it can be read in only one way.
[[nodiscard]] DecimalMark decimal_evidence(std::string_view cell);

/// "3" for "3+".
[[nodiscard]] std::string_view without_plus(std::string_view cell);

/// The middle of a class such as "100-149" or R's "(100,150]".
[[nodiscard]] std::optional<double> middle_of(std::string_view cell);

[[nodiscard]] inline bool is_number_or_class(std::string_view cell) {
  return looks_numeric(without_plus(cell)) || middle_of(without_plus(cell));
}

/// Equal for cells that mean the same: numbers by value, and text in any case.
[[nodiscard]] std::string comparable(std::string_view cell, DecimalMark mark);

/// The value of a cell like 123.4, as most are, or else -1. Up to 15 digits and their power of ten
/// are exact in a double, so one division rounds correctly.
[[nodiscard]] inline double short_decimal(std::string_view cell) {
  if (cell.empty() || cell.size() > 15 || cell.front() == '.') return -1;
  std::int64_t digits = 0;
  std::int64_t power = 0;
  for (const char c : cell) {
    if (c >= '0' && c <= '9') {
      digits = 10 * digits + (c - '0');
      power *= 10;
    } else if (c == '.' && power == 0) {
      power = 1;
    } else {
      return -1;
    }
  }
  return static_cast<double>(digits) / static_cast<double>(power == 0 ? 1 : power);
}

/// How many signs follow the last point or comma.
[[nodiscard]] inline std::size_t decimals_of(std::string_view cell) {
  const std::size_t mark = cell.find_last_of(".,");
  return mark == std::string_view::npos ? 0 : cell.size() - mark - 1;
}

[[nodiscard]] inline bool has_digit(std::string_view cell) {
  return std::any_of(cell.begin(), cell.end(), [](char c) { return c >= '0' && c <= '9'; });
}

/// Whether a cell repeats the name of its column, in any case.
[[nodiscard]] bool is_same_name(std::string_view name, std::string_view cell);

}  // namespace biphase
