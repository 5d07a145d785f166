#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// The rows of a tally or key that add up the others, as a sex "Both" does F and M.
struct PooledRows {
  std::size_t column = 0;
  std::string label;
};

/// Throws InputError where the pooled rows hold further animals too, since either part could then
/// be the one to keep; unless their column is `choosing` rows.
[[nodiscard]] std::optional<PooledRows> find_pooled_rows(const Preview& preview,
                                                         const ColumnPlan& plan,
                                                         const Columns& choosing);

}  // namespace biphase
