#include "inference/mortality/pooling.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {

// Generalised least squares on every subset, of which the best without a negative weight wins.
Pool best_pool(const std::vector<std::vector<double>>& covariance) {
  Pool best{.sd = kInfinity};
  for (unsigned subset = 1; subset < 1U << covariance.size(); ++subset) {
    std::vector<std::size_t> members;
    for (std::size_t i = 0; i < covariance.size(); ++i) {
      if ((subset >> i & 1U) != 0) members.push_back(i);
    }
    std::vector<double> matrix;
    for (const std::size_t row : members) {
      for (const std::size_t column : members) matrix.push_back(covariance[row][column]);
    }
    const auto precision = invert_positive(matrix);
    if (!precision) continue;
    const std::vector<double> shares = multiply(*precision, std::vector(members.size(), 1.0));
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    if (*std::min_element(shares.begin(), shares.end()) < 0 || 1 / std::sqrt(total) >= best.sd)
      continue;
    best = {std::vector<double>(covariance.size()), 1 / std::sqrt(total)};
    for (std::size_t i = 0; i < members.size(); ++i) best.weights[members[i]] = shares[i] / total;
  }
  return best;
}

}  // namespace biphase
