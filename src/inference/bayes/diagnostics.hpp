#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "biphase/inference/estimate.hpp"

namespace biphase {

inline constexpr std::size_t kChains = 4;
inline constexpr double kLargestRhat = 1.01;

/// The median and 95% interval of draws that lie one chain after another, with the rank-normalised
/// split R-hat and the bulk and tail ESS of Vehtari et al. (2021). A constant has none of the
/// three.
[[nodiscard]] Estimate posterior_estimate(const std::vector<double>& draws);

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

/// The mean deviance plus half its variance, and that half.
struct DevianceCriterion {
  double dic = 0;
  double parameters = 0;
};
[[nodiscard]] DevianceCriterion deviance_criterion(const std::vector<double>& nll);

}  // namespace biphase
