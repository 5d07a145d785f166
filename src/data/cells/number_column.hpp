#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "data/cells/cells.hpp"
#include "data/table/table.hpp"

namespace biphase {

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

  /// The same, for a column in which a negative number is a value.
  [[nodiscard]] double read_signed(std::string_view cell, std::size_t line) const;

  /// As `read`, but NaN in place of an error; and "3+" or "3%" is 3.
  [[nodiscard]] double read_if_usable(const Row& row) const;

  /// Throws an InputError that names the cell, and goes on with `fault_and_remedy`.
  [[noreturn]] void reject(std::string_view cell, std::size_t line,
                           std::string_view fault_and_remedy) const;

 private:
  [[nodiscard]] double read_any(std::string_view cell, std::size_t line) const;
  [[nodiscard]] std::optional<double> parse(std::string_view cell) const;

  std::size_t column_;
  std::string name_;
  std::string place_;  // For messages.
  DecimalMark mark_;
  std::vector<std::string> missing_;
  bool has_ranges_;
  bool is_plain_;  // Whether digits with a point always mean what they say.
};

}  // namespace biphase
