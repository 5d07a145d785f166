#pragma once

#include <cstddef>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// For a table with no column that is plainly named as a count: takes the one that the shape of the
/// table shows to be, and notes in the plan those that may be. Throws InputError where several are.
void look_for_counts(const Preview& preview, ColumnPlan& plan);

/// For a count that was named, by the user or by its heading: notes in the plan the other columns
/// that hold counts as clearly, and whether the heading may be mistaken. Where its values show that
/// it is, the column becomes a question.
void check_named_count(const Preview& preview, ColumnPlan& plan, bool by_user);

/// The unused columns whose whole numbers could be counts of animals, by their values alone.
[[nodiscard]] Columns columns_of_whole_numbers(const Preview& preview, const ColumnPlan& plan);

}  // namespace biphase
