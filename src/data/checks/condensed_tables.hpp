#pragma once

#include <optional>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// Of a table that says less than its animals did: one that gives a value only on its first row, as
/// a pivot table does, or whose means would pass for animals.
[[nodiscard]] std::optional<Notice> condensed_table(const Table& table, const Preview& preview,
                                                    const ColumnPlan& plan,
                                                    const ReadOptions& options,
                                                    const Columns& choosing);

}  // namespace biphase
