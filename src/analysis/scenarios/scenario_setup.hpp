#pragma once

#include "biphase/analysis/solve.hpp"
#include "theory/ecology/life_table.hpp"
#include "theory/ecology/optimum.hpp"
#include "theory/stores/stepwise_model.hpp"

namespace biphase {

/// Throws InputError for flags that are missing, unused, out of range or at odds with each other.
void validate(const SolveOptions& options);

[[nodiscard]] bool has_general_production(const SolveOptions& options);

/// Whether the scenario is the papers' own: one exponent, one survival, and lifetime offspring.
[[nodiscard]] bool is_plain(const SolveOptions& options);

/// The conditions, with the h and v0 that a production function implies.
[[nodiscard]] Conditions implied_conditions(const SolveOptions& options);

/// `regulated` is the value of the biology's regulated quantity.
[[nodiscard]] Environment environment_of(const SolveOptions& options, double regulated = 0);
[[nodiscard]] StepwiseModel stepwise_model_of(const SolveOptions& options, double regulated);

/// The biology, with production from the flags if it has none.
[[nodiscard]] std::shared_ptr<const Laws> laws_of(const SolveOptions& options,
                                                  double regulated = 0);

/// ln (R0/fitness), if the constants for it are given.
[[nodiscard]] std::optional<double> log_daughters_per_fitness(const SolveOptions& options,
                                                              double log_weight_per_fitness);

[[nodiscard]] inline double spr_target_of(const SolveOptions& options) {
  return options.spr_target.value_or(0.4);
}

[[nodiscard]] inline HarvestTerms harvest_terms_of(const SolveOptions& options) {
  return {options.omega.value_or(1), options.steepness};
}

/// The goal of VGO, or of FGO.
[[nodiscard]] Goal goal_of(const SolveOptions& options, bool fixed_share = false);

/// The scenario at each end of the interval of M that it was started with.
[[nodiscard]] std::vector<SolveOptions> at_ends_of_mortality(const SolveOptions& options);

}  // namespace biphase
