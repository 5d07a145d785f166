#pragma once

#include <span>

#include "inference/bayes/posterior.hpp"

namespace biphase {

/// The sums over observations that make WAIC.
struct WaicSums {
  double misfit = 0;      ///< Minus the log of each observation's mean likelihood.
  double parameters = 0;  ///< The variance of each observation's NLL.

  /// Adds `count` observations, each of which has these NLLs over the draws.
  void add(std::span<const double> nll, double count);
  void add(const WaicSums& more);
  [[nodiscard]] double waic() const { return 2 * (misfit + parameters); }
};

/// Sets WAIC, in which each animal's size and maturity make one observation.
void add_waic(Posterior& posterior, const Solution& solution, const Sample& sample);

}  // namespace biphase
