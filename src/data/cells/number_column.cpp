#include "data/cells/number_column.hpp"

#include <utility>

#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {

NumberColumn::NumberColumn(const Table& table, std::size_t column)
    : column_(column),
      name_(table.names()[column]),
      place_(table.is_of_cells(column) ? "a cell of counts" : "column " + quote(name_)),
      mark_(table.decimal_mark(column)),
      missing_(table.missing_codes(column)),
      has_ranges_(table.has_ranges(column)),
      is_plain_(missing_.empty() && (mark_ == DecimalMark::point || mark_ == DecimalMark::usual)) {}

std::optional<double> NumberColumn::parse(std::string_view cell) const {
  const auto value = parse_number(cell, mark_);
  if (value || !has_ranges_) return value;
  return middle_of(cell);
}

double NumberColumn::read_signed(std::string_view cell, std::size_t line) const {
  if (is_missing(cell, missing_)) return kNaN;
  const auto value = parse(cell);
  if (!value && looks_numeric(cell)) {
    reject(cell, line,
           "which could have a decimal mark or a thousands separator. Say which mark the file "
           "uses for decimals, with --decimal point or --decimal comma");
  }
  if (!value || *value > 1e15) {
    reject(cell, line,
           "which is not a usable number. Correct the cell, or give it to --missing if it means "
           "that nothing was recorded");
  }
  return *value;
}

double NumberColumn::read_any(std::string_view cell, std::size_t line) const {
  const double value = read_signed(cell, line);
  return value < 0 ? kNaN : value;
}

double NumberColumn::read_if_usable(const Row& row) const {
  const std::string_view cell = without_plus(row.cell(column_));
  if (const double quick = is_plain_ ? short_decimal(cell) : -1; quick >= 0) return quick;
  if (is_missing(cell, missing_)) return kNaN;
  const double value = parse(trim(cell.substr(0, cell.find('%')))).value_or(kNaN);
  return value >= 0 && value <= 1e15 ? value : kNaN;
}

void NumberColumn::reject(std::string_view cell, std::size_t line,
                          std::string_view fault_and_remedy) const {
  refuse("bad_number", "Line {} has {} in {}, {}.", line, quote(cell), place_, fault_and_remedy);
}

}  // namespace biphase
