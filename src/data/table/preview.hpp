#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "data/table/table.hpp"

namespace biphase {

/// The first rows of a table, by column, for judging a column by its values. It must not be used
/// once the table is being read.
class Preview {
 public:
  explicit Preview(const Table& table);

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t columns() const { return table_.names().size(); }
  [[nodiscard]] const std::vector<std::string>& names() const { return table_.names(); }
  [[nodiscard]] const std::string& name(std::size_t column) const { return table_.names()[column]; }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    if (row >= rows_.size() || column >= rows_[row]->cells.size()) return {};
    return rows_[row]->cells[column];
  }
  [[nodiscard]] Row row(std::size_t row) const { return rows_[row]->view(); }
  [[nodiscard]] bool are_equal(std::size_t a, std::size_t b) const {
    return rows_[a]->cells == rows_[b]->cells;
  }
  [[nodiscard]] std::string key(std::size_t row, const std::vector<std::size_t>& columns) const {
    return key_of(rows_[row]->cells, columns);
  }

  /// NaN for a cell that is missing, negative or no number. "3+" is 3.
  [[nodiscard]] const std::vector<double>& numbers(std::size_t column) const;
  /// Whether nearly all the cells that are not missing are numbers, and there are some.
  [[nodiscard]] bool holds_numbers(std::size_t column) const;

 private:
  const Table& table_;
  std::vector<const StoredRow*> rows_;
  mutable std::map<std::size_t, std::vector<double>> numbers_;
};

}  // namespace biphase
