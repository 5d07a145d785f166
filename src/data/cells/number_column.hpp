#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "data/table/table.hpp"

namespace biphase {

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

/// Reads the measurements of one column.
class NumberColumn {
 public:
  NumberColumn(const Table& table, std::size_t column);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view cell(const Row& row) const { return row.cell(column_); }

  /// NaN for a missing cell or a negative code. Throws InputError for anything else but a number.
  [[nodiscard]] double read(const Row& row) const { return read(cell(row), row.line); }
  [[nodiscard]] double read(std::string_view cell, std::size_t line) const {
    const double value = is_plain_ ? short_decimal(cell) : -1;
    return value >= 0 ? value : read_any(cell, line);
  }

  /// The same, but NaN in place of an error.
  [[nodiscard]] double read_if_usable(std::string_view cell) const;

  /// Throws an InputError that names the cell, and goes on with `fault_and_remedy`.
  [[noreturn]] void reject(std::string_view cell, std::size_t line,
                           std::string_view fault_and_remedy) const;

 private:
  [[nodiscard]] double read_any(std::string_view cell, std::size_t line) const;

  std::size_t column_;
  std::string name_;
  DecimalMark mark_;
  std::vector<std::string> missing_;
  bool is_plain_;  // Whether digits with a point always mean what they say.
};

}  // namespace biphase
