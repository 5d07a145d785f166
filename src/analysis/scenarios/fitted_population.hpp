#pragma once

#include "biphase/analysis/solve.hpp"
#include "growth/curve.hpp"

namespace biphase {

/// One fit of one group of a stored result.
struct FittedPopulation {
  std::string model{};   ///< "vgo" for the optimum behind an adapted M.
  NamedValues values{};  ///< Its parameters, held or fitted.
  std::string error{};
  std::optional<double> current_mortality{};
  FitOrigin origin{};
  std::vector<Notice> warnings{};
};

/// Throws InputError unless the population's h and v0 mean the same in this model.
void require_shared_meaning(const FittedPopulation& population, const std::string& model);

/// Its values for a scenario, by their short names, but for those that `given` replaces. Throws
/// InputError for a model that is no strategy.
[[nodiscard]] NamedValues scenario_values(const FittedPopulation& population,
                                          const std::vector<std::string>& given);

/// The values for a simulation from `model`: `given`, and those of the population that it has and
/// that they leave free.
[[nodiscard]] NamedValues simulation_values(const FittedPopulation& population,
                                            const std::string& model, const std::string& error,
                                            const NamedValues& given);

}  // namespace biphase
