#pragma once

#include <cstddef>

#include "inference/observations.hpp"
#include "inference/problem.hpp"

namespace biphase {

/// Whether the size in this row of the sample is part of the problem's likelihood.
[[nodiscard]] inline bool is_fitted(const Problem& problem, const Sample& sample, std::size_t row) {
  return counts_for_growth(sample, row) &&
         (!problem.model().curve.immature_only || sample.maturity[row] == 0);
}

}  // namespace biphase
