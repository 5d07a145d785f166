#include "biphase/analysis/solve.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/ecological_solve.hpp"
#include "analysis/scenarios/fishery_warnings.hpp"
#include "analysis/scenarios/regulation.hpp"
#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "analysis/scenarios/stepwise_solve.hpp"
#include "analysis/scenarios/written_limits.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

void add_sizes(SolvedStrategy& solved, const SolveOptions& options, double beta) {
  const Strategy& strategy = solved.strategy;
  if (strategy.v_maturity > 0) solved.length_maturity = length_of(strategy.v_maturity, beta);
  solved.length_inf = length_of(strategy.v_inf, beta);
  const auto omega = has_general_production(options) ? options.omega.value_or(1) : options.omega;
  const auto gamma = is_written(options.biology) ? options.gamma.value_or(1) : options.gamma;
  if (omega) solved.weight_inf = *omega * std::pow(*solved.length_inf, 3);
  if (solved.policy) return;
  for (const Year& year : strategy.trajectory) {
    Weights& weights = solved.weights.emplace_back();
    if (omega && year.length) weights.weight = *omega * std::pow(*year.length, 3);
    if (gamma && year.g_prime) weights.g = *gamma * *year.g_prime;
    if (weights.weight && weights.g) weights.gonad_weight = *weights.g * *weights.weight;
  }
}

void warn_about(const SolvedStrategy& solved, const SolveOptions& options,
                std::vector<Notice>& warnings) {
  const Strategy& strategy = solved.strategy;
  const auto given_T = options.last_juvenile_age;
  if (solved.model == "vgo" && given_T && *given_T != strategy.last_juvenile_age &&
      options.models.size() == 1) {
    warnings.push_back(ignored_T_warning(strategy.last_juvenile_age, *given_T));
  }
  if (solved.model == "fgo" && given_T && is_plain(options)) {
    const Strategy best = solve_fgo(full_conditions_of(options), 0);
    if (best.last_juvenile_age != strategy.last_juvenile_age) {
      const double loss = -std::expm1(strategy.log_fitness.value() - best.log_fitness.value());
      add_warning(
          warnings, "T_held",
          "FGO is held at T = {}. Its own choice is T = {}, and holding it costs {}% of fitness.",
          strategy.last_juvenile_age, best.last_juvenile_age, significant(100 * loss, 2));
    }
  }
  if (const auto& both = solved.per_recruit) {
    const double length_inf = solved.length_inf.value_or(0);
    warn_about_harvest("The unchanged life", both->unchanged,
                       solved.unfished ? solved.unfished->before.length_inf : length_inf, options,
                       warnings);
    if (both->adapted)
      warn_about_harvest("The adapted life", *both->adapted, length_inf, options, warnings);
  }
  if (solved.model == "vb" && strategy.trajectory.size() > 1 && !strategy.trajectory[1].p) {
    add_warning(warnings, "infeasible",
                "With this negative v0, vb's first years are not a possible allocation, so they "
                "have no p and the curve has no fitness.");
  }
}

Lister plain_lister(const std::string& model, const SolveOptions& options) {
  return [&model, &options](int max_age) {
    SolvedStrategy solved{.model = model, .strategy = plain_strategy(model, options, max_age)};
    if (options.egg_weight && solved.strategy.log_fitness) {
      const double per_fitness =
          allometric_physiology(conditions_of(options)).log_weight_per_fitness;
      solved.R0 = std::exp(*solved.strategy.log_fitness +
                           log_daughters_per_fitness(options, per_fitness).value());
    }
    return solved;
  };
}

// The environment must outlive them.
std::vector<Lister> listers_of(const SolveOptions& options,
                               const std::optional<Environment>& environment, double regulated,
                               Scenario& scenario) {
  if (is_stepwise(options.biology)) return {stepwise_lister(options, regulated, scenario.warnings)};
  std::vector<Lister> listers(options.models.size());
  std::vector<std::vector<Notice>> warnings(listers.size());
  const auto solve_model = [&](std::size_t i) {
    listers[i] = environment
                     ? ecological_lister(options.models[i], options, *environment, warnings[i])
                     : plain_lister(options.models[i], options);
  };
  // Only formulas and reference rates take long enough to be worth a thread.
  if (is_written(options.biology) || (options.fishing && !options.skip_reference_rates)) {
    parallel_for(listers.size(), solve_model);
  } else {
    for (std::size_t i = 0; i < listers.size(); ++i) solve_model(i);
  }
  for (const std::vector<Notice>& own : warnings) add_notices(scenario.warnings, own);
  return listers;
}

}  // namespace

Scenario solve(const SolveOptions& asked) {
  validate(asked);
  const SolveOptions options = as_solvable(asked);
  Scenario scenario{.conditions = implied_conditions(options)};
  scenario.warnings = doubts_about_written(options);
  const double regulated =
      options.biology.regulate ? balancing_value(options, scenario.warnings) : 0;
  if (options.biology.regulate) scenario.regulated[options.biology.regulate->name] = regulated;
  std::optional<Environment> environment;
  if (!is_plain(options) && !is_stepwise(options.biology))
    environment = environment_of(options, regulated);
  if (has_general_production(options) && !is_written(options.biology))
    scenario.production = summarise_production(*environment);
  const std::vector<Lister> listers = listers_of(options, environment, regulated, scenario);
  int max_age = 0;
  for (std::size_t i = 0; i < listers.size() && !options.max_age; ++i)
    max_age = std::max(max_age, listers[i](0).strategy.last_juvenile_age + kAdultYearsListed);
  max_age = options.max_age.value_or(std::min(max_age, static_cast<int>(kAgeRange.upper)));

  std::optional<double> vgo;
  std::optional<double> fgo;
  for (const Lister& lister : listers) {
    SolvedStrategy& solved = scenario.strategies.emplace_back(lister(max_age));
    add_sizes(solved, options, scenario.conditions.beta);
    warn_about(solved, options, scenario.warnings);
    if (solved.model == "vgo") vgo = solved.r ? solved.r : solved.strategy.log_fitness;
    if (solved.model == "fgo") fgo = solved.r ? solved.r : solved.strategy.log_fitness;
  }
  // FGO is one of VGO's choices, so only rounding can put it ahead.
  if (vgo && fgo)
    scenario.fgo_to_vgo = *fgo > *vgo && *fgo < *vgo + 1e-6 ? 1 : std::exp(*fgo - *vgo);
  for (SolveOptions end : at_ends_of_mortality(options)) {
    end.max_age = 0;
    scenario.over_mortality.push_back({end.mortality.value(), solve(end).strategies});
  }
  return scenario;
}

}  // namespace biphase
