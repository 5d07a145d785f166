#include "biphase/analysis/solve.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/scenario_parameters.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr int kAdultYearsListed = 20;

bool uses(const SolveOptions& options, std::string_view model) {
  return std::find(options.models.begin(), options.models.end(), model) != options.models.end();
}

void validate(const SolveOptions& options) {
  if (options.models.empty())
    throw InputError("bad_option", "No model is named. Give --model vgo,fgo.");
  for (const std::string& model : options.models) {
    if (is_one_of(model, {"vgo", "fgo", "gb", "fg", "vb"})) continue;
    throw InputError("unknown_model", fmt::format("There is no strategy {}. Give --model vgo, fgo, "
                                                  "gb, fg or vb.",
                                                  quote(model)));
  }
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    if (!(options.*parameter.field) || parameter.models.empty()) continue;
    const std::vector<std::string> users = split(parameter.models, ',');
    if (std::any_of(users.begin(), users.end(),
                    [&](const auto& model) { return uses(options, model); }))
      continue;
    throw InputError("unused_value",
                     fmt::format("{} is given, but none of these models uses it. Add "
                                 "{} to --model, or leave it out.",
                                 parameter.name, users.front()));
  }
  if (options.omega) require_positive("omega", *options.omega);
  if (options.gamma) require_positive("gamma", *options.gamma);
  if (options.egg_weight) require_positive("egg_weight", *options.egg_weight);
  if (options.offspring_survival)
    require_within("offspring_survival", *options.offspring_survival, {1e-300, 1});
  if ((options.offspring_survival || options.egg_weight) &&
      !(options.offspring_survival && options.egg_weight && options.omega && options.gamma)) {
    throw InputError("missing_value",
                     "R0 needs all four of --omega, --gamma, --offspring-survival "
                     "and --egg-weight. Give the others too.");
  }
}

Strategy strategy_of(const std::string& model, const SolveOptions& options, int max_age) {
  const auto needed = [&](std::optional<double> value, std::string_view flag) {
    if (value) return *value;
    throw InputError("missing_value", fmt::format("{} needs --{}. Add it.", model, flag));
  };
  const auto T = [&] {
    return require_whole("T", needed(options.last_juvenile_age, "T"), kAgeRange);
  };
  if (model == "vgo") return solve_vgo(full_conditions_of(options), max_age);
  if (model == "fgo") {
    return solve_fgo(full_conditions_of(options), max_age,
                     options.last_juvenile_age ? std::optional(T()) : std::nullopt);
  }
  const Conditions conditions = conditions_of(options);
  if (model == "gb") {
    return follow(GenericBiphasic{T(), needed(options.alpha, "alpha"), needed(options.chi, "chi")},
                  conditions, max_age);
  }
  if (model == "fg")
    return follow(FixedGonadShare{T(), needed(options.g_prime, "g-prime")}, conditions, max_age);
  return follow(VonBertalanffy{needed(options.k, "k")}, conditions, max_age);
}

SolvedStrategy with_constants(std::string model, Strategy strategy, const SolveOptions& options,
                              const Conditions& conditions) {
  SolvedStrategy solved{.model = std::move(model), .strategy = std::move(strategy)};
  const double beta = conditions.beta;
  if (solved.strategy.v_maturity > 0)
    solved.length_maturity = length_of(solved.strategy.v_maturity, beta);
  solved.length_inf = length_of(solved.strategy.v_inf, beta);
  for (const Year& year : solved.strategy.trajectory) {
    Weights& weights = solved.weights.emplace_back();
    if (options.omega && year.length) weights.weight = *options.omega * std::pow(*year.length, 3);
    if (options.gamma && year.g_prime) weights.g = *options.gamma * *year.g_prime;
    if (weights.weight && weights.g) weights.gonad_weight = *weights.g * *weights.weight;
  }
  if (options.omega && options.gamma && options.egg_weight && options.offspring_survival &&
      solved.strategy.log_fitness) {
    const double daughters_per_weight = *options.offspring_survival / (2 * *options.egg_weight);
    solved.R0 = daughters_per_weight * *options.gamma * *options.omega / (1 - beta) *
                std::exp(*solved.strategy.log_fitness + std::log(conditions.h) / (1 - beta));
  }
  return solved;
}

void warn_about(const SolvedStrategy& solved, const SolveOptions& options,
                std::vector<Notice>& warnings) {
  const Strategy& strategy = solved.strategy;
  const auto given_T = options.last_juvenile_age;
  if (solved.model == "vgo" && given_T && *given_T != strategy.last_juvenile_age &&
      options.models.size() == 1) {
    warnings.push_back(
        {"T_ignored", fmt::format("VGO's T follows from its other parameters, and is "
                                  "{} here, not {:g}.",
                                  strategy.last_juvenile_age, *given_T)});
  }
  if (solved.model == "fgo" && given_T) {
    const Strategy best = solve_fgo(full_conditions_of(options), 0);
    if (best.last_juvenile_age != strategy.last_juvenile_age) {
      const double loss = -std::expm1(strategy.log_fitness.value() - best.log_fitness.value());
      warnings.push_back({"T_held", fmt::format("FGO is held at T = {}. Its own choice is T = {}, "
                                                "and holding it costs {}% of fitness.",
                                                strategy.last_juvenile_age, best.last_juvenile_age,
                                                significant(100 * loss, 2))});
    }
  }
  if (solved.model == "vb" && strategy.trajectory.size() > 1 && !strategy.trajectory[1].p) {
    warnings.push_back({"infeasible",
                        "With this negative v0, vb's first years are not a possible "
                        "allocation, so they have no p and the curve has no fitness."});
  }
}

}  // namespace

Scenario solve(const SolveOptions& options) {
  validate(options);
  Scenario scenario{.conditions = conditions_of(options)};
  int max_age = options.max_age.value_or(0);
  if (!options.max_age) {
    for (const std::string& model : options.models) {
      max_age =
          std::max(max_age, strategy_of(model, options, 0).last_juvenile_age + kAdultYearsListed);
    }
    max_age = std::min(max_age, static_cast<int>(kAgeRange.upper));
  }
  std::optional<double> log_vgo;
  std::optional<double> log_fgo;
  for (const std::string& model : options.models) {
    const SolvedStrategy& solved = scenario.strategies.emplace_back(
        with_constants(model, strategy_of(model, options, max_age), options, scenario.conditions));
    warn_about(solved, options, scenario.warnings);
    if (model == "vgo") log_vgo = solved.strategy.log_fitness;
    if (model == "fgo") log_fgo = solved.strategy.log_fitness;
  }
  // FGO is one of VGO's choices, so only rounding could put it ahead.
  if (log_vgo && log_fgo) scenario.fgo_to_vgo = std::min(1.0, std::exp(*log_fgo - *log_vgo));
  return scenario;
}

}  // namespace biphase
