#pragma once

#include <vector>

#include "biphase/notice.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// What should make users doubt a solution: bounds, no convergence, a transition outside the data.
[[nodiscard]] std::vector<Notice> fit_warnings(const Solution& solution);

}  // namespace biphase
