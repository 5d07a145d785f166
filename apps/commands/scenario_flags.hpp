#pragma once

#include "analysis/scenarios/fitted_population.hpp"
#include "analysis/scenarios/scenario_parameters.hpp"
#include "biphase/analysis/evolve.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

[[nodiscard]] std::string flag_name(const ScenarioParameter& parameter);

/// The flags for the scenario's numbers that `wanted` accepts.
[[nodiscard]] std::vector<Flag> scenario_flags(
    const std::function<bool(const ScenarioParameter&)>& wanted);
[[nodiscard]] std::vector<Flag> solve_flags(Kind numbers);
[[nodiscard]] std::vector<Flag> with_evolution_flags(std::vector<Flag> flags,
                                                     const std::string& years_help);

/// Each number given, by its name in a fit, whether it came by its own flag or by --set.
[[nodiscard]] std::map<std::string, std::string> given_values(const Arguments& arguments);

/// A scenario as it was asked for: its numbers are still text, since a sweep takes ranges.
struct AskedScenario {
  SolveOptions form;
  std::map<std::string, std::string> values;
  std::vector<Notice> warnings{};
  std::map<std::string, std::string> swept{};  ///< Those of --let that have several values.
};

/// `only_model` takes the place of --model, and of the model of a fit.
[[nodiscard]] AskedScenario asked_scenario(const Arguments& arguments,
                                           const std::string& only_model = "");
[[nodiscard]] SolveOptions solve_options(const AskedScenario& asked);
[[nodiscard]] EvolveOptions evolve_options(const Arguments& arguments);

// formula_flags.cpp

[[nodiscard]] std::vector<Flag> formula_flags();

/// Given `swept`, the parameters that have several values are put there as they were typed.
[[nodiscard]] Biology biology_of(const Arguments& arguments,
                                 std::map<std::string, std::string>* swept = nullptr);

// from_flags.cpp

[[nodiscard]] std::vector<Flag> with_from_flags(std::vector<Flag> flags);

/// The population that --from names, if it is given.
[[nodiscard]] std::optional<FittedPopulation> starting_population(const Arguments& arguments);

}  // namespace biphase::cli
