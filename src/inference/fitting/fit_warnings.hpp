#pragma once

#include <vector>

#include "biphase/notice.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// What should make users doubt a solution: bounds, no convergence, a transition outside the data.
[[nodiscard]] std::vector<Notice> fit_warnings(const Solution& solution);

/// The factor by which a curve may miss the mean length at the ages of most animals.
inline constexpr double kFarFromAnimals = 1.5;

/// Throws InputError for a fit that has failed: its curve misses the sizes `seen` by more than
/// that or stays level while they grow, or its scatter is on its far bound.
void require_near_the_animals(const Solution& solution, const SizeData& seen, bool weights);

}  // namespace biphase
