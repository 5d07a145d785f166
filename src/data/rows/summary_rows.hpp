#pragma once

#include <functional>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// Tells totals, means and the like from animals, on one of two proofs: the numbers of every row
/// with its label are that statistic of other rows, beyond chance; or one of a few rows says so in
/// a whole word and stands apart from the animals. Every row must pass through the test, in order.
[[nodiscard]] std::function<bool(const Row&)> test_for_summaries(const Table& table,
                                                                 const Preview& preview,
                                                                 const ColumnPlan& plan);

}  // namespace biphase
