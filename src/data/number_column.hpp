#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "data/table.hpp"

namespace biphase {

/// Reads the measurements of one column.
class NumberColumn {
 public:
  NumberColumn(const Table& table, std::size_t column, std::vector<std::string> missing);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view cell(const Row& row) const { return row.cell(column_); }

  /// NaN for a missing cell or a negative code. Throws InputError for anything else but a number.
  [[nodiscard]] double read(const Row& row) const { return read(cell(row), row.line); }
  [[nodiscard]] double read(std::string_view cell, std::size_t line) const;

  /// Throws an InputError that names the cell, and goes on with `fault_and_remedy`.
  [[noreturn]] void reject(std::string_view cell, std::size_t line,
                           std::string_view fault_and_remedy) const;

 private:
  std::size_t column_;
  std::string name_;
  DecimalMark mark_;
  std::vector<std::string> missing_;
};

}  // namespace biphase
