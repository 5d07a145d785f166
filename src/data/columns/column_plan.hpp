#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>

#include "data/columns/column_names.hpp"
#include "data/table/preview.hpp"

namespace biphase {

/// Which column fills each role, and in what unit.
struct ColumnPlan {
  std::map<Role, std::size_t> columns{};
  double ages_per_year = 1;
  double gonad_factor = 1;  ///< From the gonad column to gonad weight in the unit of body weight.
  bool weight_from_length = false;
  Columns reads{};                ///< The first may also stand for the age.
  bool count_is_guessed = false;  ///< From the shape of the table.
  Columns possible_counts{};      ///< Columns that may be counts, and were not used.

  [[nodiscard]] bool has(Role role) const { return columns.contains(role); }
  [[nodiscard]] bool uses(std::size_t column) const {
    return is_among(column, reads) ||
           std::any_of(columns.begin(), columns.end(),
                       [column](const auto& role) { return role.second == column; });
  }
};

/// The column that fills the role, or else the one whose heading fits it best.
[[nodiscard]] std::optional<std::size_t> column_for(Role role, const Preview& preview,
                                                    const ColumnPlan& plan);

/// Records its choices in `dataset.input`. Throws InputError where the file leaves one open.
[[nodiscard]] ColumnPlan plan_columns(const Table& table, const Preview& preview,
                                      const ReadOptions& options, Dataset& dataset);

/// The options for a separate file of ages or of lengths: those of the main file that name columns
/// this has.
[[nodiscard]] ReadOptions options_for_second_file(const Table& table, ReadOptions options,
                                                  std::vector<Notice>& warnings);

}  // namespace biphase
