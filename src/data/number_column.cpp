#include "data/number_column.hpp"

#include <cstdint>
#include <utility>

#include <fmt/format.h>

#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// The value of a cell like 123.4, as most are, or else -1. Up to 15 digits and their power of ten
// are exact in a double, so one division rounds correctly.
double short_decimal(std::string_view cell) {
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

}  // namespace

NumberColumn::NumberColumn(const Table& table, std::size_t column, std::vector<std::string> missing)
    : column_(column),
      name_(table.names()[column]),
      mark_(table.decimal_mark(column)),
      missing_(std::move(missing)) {}

double NumberColumn::read(std::string_view cell, std::size_t line) const {
  if (missing_.empty() && (mark_ == DecimalMark::point || mark_ == DecimalMark::usual)) {
    if (const double value = short_decimal(cell); value >= 0) return value;
  }
  if (is_missing(cell, missing_)) return kNaN;
  const auto value = parse_number(cell, mark_);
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
  return *value < 0 ? kNaN : *value;
}

void NumberColumn::reject(std::string_view cell, std::size_t line,
                          std::string_view fault_and_remedy) const {
  throw InputError("bad_number", fmt::format("Line {} has {} in column {}, {}.", line, quote(cell),
                                             quote(name_), fault_and_remedy));
}

}  // namespace biphase
