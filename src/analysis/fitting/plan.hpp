#pragma once

#include <string>
#include <vector>

#include "analysis/sampling/sampling_plan.hpp"
#include "biphase/analysis/fit.hpp"
#include "inference/bayes/posterior.hpp"

namespace biphase {

/// What is to be done with each group, checked and with every default settled.
struct Plan {
  FitOptions options;
  std::vector<std::string> models;
  std::vector<std::string> tested_models{};  ///< Whose parameters are compared between groups.
  Scatter scatter = Scatter::cv;
  ModelOptions model_options{};
  SamplingOptions sampling{};
  bool bands = false;
  bool checks_optimality = true;
  SamplingPlan sampling_plan{};
};

/// `usual_models` are for options that name none. Throws InputError for a malformed dataset, and
/// for options that are wrong whatever the data.
[[nodiscard]] Plan make_plan(const Dataset& dataset, const FitOptions& options,
                             const std::vector<std::string>& usual_models);

[[nodiscard]] bool has_maturity(const Dataset& dataset);
[[nodiscard]] bool has_weights_alone(const Dataset& dataset);
[[nodiscard]] std::string estimation_name(Estimation estimation);

}  // namespace biphase
