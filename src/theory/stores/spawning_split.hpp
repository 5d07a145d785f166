#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "theory/stores/lattice.hpp"

namespace biphase {

/// For one weight and each total from its own on: the best split of the rest between stores and
/// gonads. `kept` is the node of the layout that holds those stores.
struct RowSplits {
  std::span<double> values;
  std::span<std::uint32_t> kept;
};

/// `worth` is that of the layout's states, and `mother` has the row's weight. Returns about the
/// nanoseconds that it took.
double split_for_spawning(const StepwiseModel& model, const Situation& mother, const Layout& layout,
                          std::size_t row, const std::vector<double>& worth, RowSplits splits);

}  // namespace biphase
