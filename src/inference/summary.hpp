#pragma once

#include "inference/fit_model.hpp"

namespace biphase {

/// What should make users doubt a solution: bounds, no convergence, a transition outside the data.
[[nodiscard]] std::vector<Notice> fit_warnings(const Solution& solution);

/// What users are told of a solution: its fit, its warnings, and every quantity, with intervals
/// if they are wanted.
[[nodiscard]] ModelFit summarise(const Solution& solution, bool with_intervals = true);

}  // namespace biphase
