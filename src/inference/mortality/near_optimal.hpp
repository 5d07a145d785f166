#pragma once

#include <span>
#include <vector>

#include "biphase/inference/estimate.hpp"
#include "biphase/theory/strategy.hpp"
#include "inference/mortality/year_classes.hpp"

namespace biphase {

/// How far a real population lies from its optimum, however many of its animals are measured. The
/// defaults are the departures that real populations show: see docs/validation.md.
struct Departures {
  double length = 0.045;     ///< The SD of ln mean length about the optimal curve.
  double correlation = 0.7;  ///< Of that departure, between one age and the next.
  double maturation = 0.1;   ///< The SD of the size at A50, as a share of the switching size.
};

/// All that the estimate takes from a sample.
struct LifeHistory {
  std::vector<YearClass> years{};
  double A50 = 0;
  double A50_se = 0;
};

struct NearOptimalFit {
  Estimate M{};           ///< An end of the interval is open where the range of survival sets it.
  double log_sd = 0;      ///< The posterior SD of ln M.
  bool at_limit = false;  ///< Whether an end of that range is about as probable as any other M.
  Conditions optimum{};   ///< The VGO that fits best at the posterior median.
  double switching_age = 0;         ///< At which that optimum matures.
  std::vector<double> residuals{};  ///< Of ln mean length about it, one for each year class.
};

/// The posterior of M for a population whose lengths and maturation depart from VGO by chance
/// amounts, as in `Departures`. It needs three year classes, and uses no random numbers.
[[nodiscard]] NearOptimalFit fit_near_optimal(const LifeHistory& life, double beta);

/// The optimum of this M that lies nearest, with its residuals.
[[nodiscard]] NearOptimalFit nearest_optimum_at(const Estimate& M, const LifeHistory& life,
                                                double beta);

/// The root-mean-square of residuals by year class, less what sampling error accounts for.
[[nodiscard]] double departure_in_length(const std::vector<YearClass>& years,
                                         std::span<const double> residuals);

}  // namespace biphase
