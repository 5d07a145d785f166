#pragma once

#include <cmath>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "data/columns/column_names.hpp"
#include "data/formats/row.hpp"

namespace biphase {

/// A table with several counts in each row: an age-length key, catches at age, or numbers mature.
struct CrossTable {
  struct Counts {
    std::size_t column = 0;
    std::string value;  ///< That its animals have of what runs across.
  };

  std::string kind;  ///< "key", "catch" or "maturity", as --table has them.
  std::size_t names_row = 0;
  std::vector<std::string> names{};
  Role across = Role::age;
  std::vector<Counts> counts{};
  std::optional<std::size_t> down{};  ///< The column of the classes that the rows are.
  Role down_role = Role::length;
  Columns totals{};           ///< The greatest is the number of animals in the row,
  std::string rest{};         ///< and this the value of those in none of `counts`.
  double whole = 0;           ///< 1 for shares of that total, 100 for percentages.
  Columns unread{};           ///< Like `counts`, but with no such heading.
  std::string adds_to_100{};  ///< "row" or "column", if each does so.
  std::size_t line_of_totals = 0;

  [[nodiscard]] bool holds_counts(std::size_t column) const;
  /// Whether the row heads a further table like this one.
  [[nodiscard]] bool repeats_names(const Row& row) const;
  /// The sum of a row's `counts`.
  [[nodiscard]] double sum_of(const StoredRow& row) const;
};

/// The number in a cell of such a table, under either decimal mark; or NaN.
[[nodiscard]] double tabled_number(std::string_view cell);

/// The same, but 0 for a cell that holds no animals.
[[nodiscard]] inline double tabled_count(std::string_view cell) {
  return std::fmax(0, tabled_number(cell));
}

/// 1 or 100, if every sum but 0 is about that, as those of shares are; or else 0.
[[nodiscard]] double whole_in(const std::vector<double>& sums);

/// Gives a row for each count. The columns of counts are emptied, and two are added at the end: the
/// value across, and the count.
[[nodiscard]] RowReader row_for_each_count(CrossTable table, RowReader rows);

/// What runs down and across, and what each further column of counts was taken as.
[[nodiscard]] std::string describe(const CrossTable& table);

}  // namespace biphase
