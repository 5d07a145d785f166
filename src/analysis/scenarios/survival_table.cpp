#include <cmath>

#include <fmt/format.h>

#include "biphase/analysis/solve.hpp"
#include "data/cells/number_column.hpp"
#include "data/columns/column_names.hpp"
#include "data/formats/input_file.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::optional<NumberColumn> column_called(const Table& table,
                                          std::initializer_list<std::string_view> names) {
  for (std::size_t column = 0; column < table.names().size(); ++column) {
    if (is_one_of(lower_case(table.names()[column]), names)) return NumberColumn(table, column);
  }
  return {};
}

double read_within(const NumberColumn& column, const Row& row, double most, std::string_view what) {
  const double value = column.read(row);
  if (!(value <= most))
    column.reject(column.cell(row), row.line,
                  fmt::format("but it must be {}. Correct the cell", what));
  return value;
}

std::vector<SurvivalRow> read_rows(Table& table) {
  const auto by_role = [&](Role role) -> std::optional<NumberColumn> {
    const auto column = find_column(table.names(), role, "");
    if (!column) return {};
    return NumberColumn(table, *column);
  };
  const auto age = by_role(Role::age);
  const auto length = by_role(Role::length);
  const auto survival = column_called(table, {"survival", "s", "px"});
  const auto mortality = column_called(table, {"mortality", "m"});
  if (!(age || length) || !(survival || mortality)) {
    refuse("missing_column",
           "A survival table needs a column named survival or mortality, and one named age or "
           "length. This has {}.",
           list_columns(table.names()));
  }
  std::vector<SurvivalRow> rows;
  for (Row row; table.next(row);) {
    if (table.is_note(row)) continue;
    const double years = age ? read_within(*age, row, kOldestAge, "a whole number of years") : 0;
    if (years != std::floor(years))
      age->reject(age->cell(row), row.line,
                  "but it must be a whole number of years. Correct the cell");
    rows.push_back(
        {static_cast<int>(years), length ? read_within(*length, row, 1e15, "a length") : 0,
         survival ? read_within(*survival, row, 1, "a share from 0 to 1")
                  : std::exp(-read_within(*mortality, row, 1e15, "a rate of 0 or more"))});
  }
  if (rows.empty()) refuse("no_rows", "There are column names but no rows under them. Add some.");
  return rows;
}

}  // namespace

std::vector<SurvivalRow> read_survival_table(const std::string& path) {
  std::vector<SurvivalRow> rows;
  with_input_file(path, [&](std::istream& bytes, const std::string& name) {
    naming_errors(name, [&] {
      Table table(open_rows(bytes, {}), {.table = "animals"});
      rows = read_rows(table);
    });
  });
  return rows;
}

}  // namespace biphase
