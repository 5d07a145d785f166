#pragma once

#include <vector>

namespace biphase {

struct Pool {
  std::vector<double> weights{};  ///< They sum to 1.
  double sd = 0;
};

/// The weighted mean of a few predictions that has the least variance, given the covariances of
/// their errors. No weight is negative: that would lean on correlations known only roughly.
[[nodiscard]] Pool best_pool(const std::vector<std::vector<double>>& covariance);

}  // namespace biphase
