#include "data/table/preview.hpp"

#include <cmath>

#include "data/cells/number_column.hpp"

namespace biphase {

Preview::Preview(const Table& table) : table_(table) {
  for (const StoredRow& row : table.first_rows()) {
    if (row.cells.size() < 2 || count_filled(row.cells) > 1 || !table.is_note(row.view()))
      rows_.push_back(&row);
  }
}

const std::vector<double>& Preview::numbers(std::size_t column) const {
  std::vector<double>& values = numbers_[column];
  if (!values.empty()) return values;
  const NumberColumn cells(table_, column);
  values.reserve(rows());
  for (std::size_t row = 0; row < rows(); ++row) {
    std::string_view text = cell(row, column);
    (void)take_plus_sign(text);
    values.push_back(cells.read_if_usable(text));
  }
  return values;
}

bool Preview::holds_numbers(std::size_t column) const {
  constexpr std::size_t kEnough = 200;
  std::size_t numeric = 0;
  std::size_t other = 0;
  for (std::size_t row = 0; row < rows() && numeric + other < kEnough; ++row) {
    std::string_view text = cell(row, column);
    if (is_missing(text, table_.missing_codes(column))) continue;
    (void)take_plus_sign(text);
    ++(looks_numeric(text) ? numeric : other);
  }
  return numeric > 2 * other;
}

}  // namespace biphase
