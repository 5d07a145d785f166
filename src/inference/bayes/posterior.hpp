#pragma once

#include <cstdint>
#include <vector>

#include "inference/bayes/prior.hpp"
#include "inference/fitting/fit_model.hpp"
#include "inference/intervals/percentiles.hpp"

namespace biphase {

struct SamplingOptions {
  GivenPriors priors{};  ///< By NAME or MODEL.NAME.
  double min_ess = 400;
  std::uint32_t seed = 1;
};

struct Posterior {
  Replicates values{};                ///< The parameters of each draw, one chain after another.
  std::vector<Estimate> estimates{};  ///< Of the model's quantities, in their order.
  PosteriorSummary summary{};
  std::vector<Notice> warnings{};
};

/// Samples until R-hat and ESS are good for every quantity, or until its budget is spent.
[[nodiscard]] Posterior sample_posterior(const Solution& solution, const SamplingOptions& options);

}  // namespace biphase
