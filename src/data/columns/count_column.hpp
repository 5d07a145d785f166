#pragma once

#include <cstddef>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// For a table with no column that is plainly named as a count: takes the one that the shape of the
/// table shows to be, and notes in the plan those that may be. Throws InputError where several are.
void look_for_counts(const Preview& preview, ColumnPlan& plan);

/// The unused columns whose whole numbers could be counts of animals, by their values alone.
[[nodiscard]] std::vector<std::size_t> columns_of_whole_numbers(const Preview& preview,
                                                                const ColumnPlan& plan);

}  // namespace biphase
