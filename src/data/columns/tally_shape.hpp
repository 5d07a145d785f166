#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "data/table/preview.hpp"

namespace biphase {

/// How the rows of a table lie along one column, such as length, when others are held. Of single
/// animals, about half as many pairs are alike as are one step apart. In a tally, none are alike.
struct TallyShape {
  double alike = 0;              ///< Pairs of rows,
  double neighbours = 0;         ///< and those one step apart.
  Columns held{};                ///< The columns in which those pairs agree.
  std::vector<bool> is_inner{};  ///< By row: whether it has a neighbour on both sides.
  double tried = 1;              ///< Sets of columns, of which this was the most like a tally.

  /// Whether single animals would hardly ever lie so.
  [[nodiscard]] bool is_tally() const;
};

/// Holds the columns `used`, and those further ones, such as a haul or a sex, that do most to make
/// the rows all different.
[[nodiscard]] TallyShape tally_shape(const Preview& preview, std::size_t along, Columns used,
                                     std::optional<std::size_t> never_held = {});

/// Reads the table as a tally by the sum of these columns. Real animals that share a class also
/// fill those beside it in age and size, the `measures`, and give about a half. A code that is read
/// as a count heaps them up in lone classes, and gives more. Infinite where rows are alike in every
/// class that they have.
[[nodiscard]] double heaping(const Preview& preview, const Columns& columns,
                             const Columns& measures, const Columns& used);

/// Whether numbers by age have as many values at each age, as in a table, and fall toward the
/// oldest.
[[nodiscard]] bool is_catch_curve(const std::map<double, std::vector<double>>& by_age);

}  // namespace biphase
