#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "data/table/table.hpp"
#include "support/statistics.hpp"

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
    return row < rows_.size() ? rows_[row].cell(column) : "";
  }
  [[nodiscard]] const Row& row(std::size_t row) const { return rows_[row]; }

  /// The rows sorted into kinds that agree in some columns.
  struct Kinds {
    std::vector<std::size_t> of_row{};
    Rows first_rows{};  ///< By kind.
  };
  [[nodiscard]] const Kinds& kinds(std::size_t column) const;
  [[nodiscard]] Kinds kinds(const Columns& columns) const;

  /// NaN for a cell that is missing, negative or no number. "3+" is 3. With no column, all are NaN.
  [[nodiscard]] const std::vector<double>& numbers(std::optional<std::size_t> column) const;
  [[nodiscard]] bool are_whole(std::size_t column) const;
  /// By row, with nothing for a cell that is missing.
  [[nodiscard]] std::vector<double> sums(const Columns& columns) const;
  /// The sums of log(1 + x) in two columns, over the rows that have both.
  [[nodiscard]] PairSums logs(std::size_t x, std::size_t y) const;
  /// Whether nearly all the cells that are not missing are numbers, and there are some.
  [[nodiscard]] bool holds_numbers(std::size_t column) const;

 private:
  const Table& table_;
  std::vector<Row> rows_;
  mutable std::map<std::optional<std::size_t>, std::vector<double>> numbers_;
  mutable std::map<std::size_t, Kinds> kinds_;
};

}  // namespace biphase
