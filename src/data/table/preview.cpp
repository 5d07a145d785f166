#include "data/table/preview.hpp"

#include <cmath>

#include "data/cells/number_column.hpp"

namespace biphase {

Preview::Preview(const Table& table) : table_(table) {
  for (const StoredRow& row : table.first_rows()) {
    if (row.cells.size() < 2 || count_filled(row.cells) > 1 || !table.is_note(row.view()))
      rows_.push_back(row.view());
  }
}

const std::vector<double>& Preview::numbers(std::size_t column) const {
  std::vector<double>& values = numbers_[column];
  if (!values.empty()) return values;
  const NumberColumn cells(table_, column);
  values.reserve(rows());
  for (const Row& row : rows_) values.push_back(cells.read_if_usable(row));
  return values;
}

PairSums Preview::logs(std::size_t x, std::size_t y) const {
  const std::vector<double>& xs = numbers(x);
  const std::vector<double>& ys = numbers(y);
  PairSums sums;
  for (std::size_t row = 0; row < rows(); ++row) {
    if (!std::isnan(xs[row] + ys[row])) sums.add(std::log1p(xs[row]), std::log1p(ys[row]));
  }
  return sums;
}

bool Preview::holds_numbers(std::size_t column) const {
  constexpr std::size_t kEnough = 200;
  std::size_t numeric = 0;
  std::size_t other = 0;
  for (std::size_t row = 0; row < rows() && numeric + other < kEnough; ++row) {
    if (!table_.is_missing_in(rows_[row], column))
      ++(std::isnan(tabled_number(without_plus(cell(row, column)))) ? other : numeric);
  }
  return numeric > 2 * other;
}

}  // namespace biphase
