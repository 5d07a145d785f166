#pragma once

#include <cstddef>
#include <optional>

#include "data/table.hpp"

namespace biphase {

/// Which column fills each role, and in what unit.
struct ColumnPlan {
  std::size_t age = 0;
  std::optional<std::size_t> length{};
  std::optional<std::size_t> weight{};
  std::optional<std::size_t> maturity{};
  std::optional<std::size_t> count{};
  double ages_per_year = 1;
  bool weight_from_length = false;
};

/// Records its choices in `dataset.input`. Throws InputError where the file leaves one open.
[[nodiscard]] ColumnPlan plan_columns(const Table& table, const ReadOptions& options,
                                      Dataset& dataset);

}  // namespace biphase
