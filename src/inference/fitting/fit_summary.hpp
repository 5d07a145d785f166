#pragma once

#include "inference/bayes/posterior.hpp"

namespace biphase {

struct SummaryOptions {
  const Replicates* replicates = nullptr;  ///< Their percentiles take the place of profiles.
  const Posterior* posterior = nullptr;    ///< Its medians and intervals take the place of both.
  std::vector<double> ages{};              ///< Where to give the size with its bands.
};

/// What users are told of a solution: its fit, its warnings, and every quantity.
[[nodiscard]] ModelFit summarise(const Solution& solution, const SummaryOptions& options = {});

[[nodiscard]] std::vector<CurvePoint> curve_of(const Solution& solution,
                                               const SummaryOptions& options);

}  // namespace biphase
