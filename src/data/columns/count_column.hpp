#pragma once

#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// For a table with no column that is plainly named as a count: takes the one that its values show
/// to be, or warns of one that may be. Throws InputError where several are.
void look_for_counts(const Preview& preview, ColumnPlan& plan, std::vector<Notice>& warnings);

}  // namespace biphase
