#pragma once

#include <cstddef>
#include <vector>

#include "biphase/inference/estimate.hpp"

namespace biphase {

inline constexpr std::size_t kChains = 4;
inline constexpr double kLargestRhat = 1.01;

/// For each column of draws, which lie one chain after another: the median and interval, with
/// the rank-normalised split R-hat and the bulk and tail ESS of Vehtari et al. (2021). A constant
/// has none of the three. The columns are equally long.
[[nodiscard]] std::vector<Estimate> posterior_estimates(
    const std::vector<std::vector<double>>& columns);

/// The worst diagnostics among some estimates.
struct Convergence {
  double rhat = 1;
  double ess = 1e300;

  void include(const Estimate& estimate);
  [[nodiscard]] bool is_enough(double min_ess) const {
    return rhat < kLargestRhat && ess > min_ess;
  }
  /// The warning for chains that did not get there.
  [[nodiscard]] Notice warning(const std::string& model, double min_ess) const;
};

}  // namespace biphase
