#include "analysis/scenarios/ecological_solve.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/equivalent_beta.hpp"
#include "theory/ecology/general_recursion.hpp"
#include "theory/ecology/optimum.hpp"

namespace biphase {
namespace {

// What is maximised, in logs: fitness, or the yearly factor by which the population grows.
class Objective {
 public:
  Objective(const SolveOptions& options, const Environment& environment)
      : maximise_r_(options.maximise_r),
        log_daughters_(
            log_daughters_per_fitness(options, environment.body().log_weight_per_fitness)) {}

  [[nodiscard]] std::optional<double> R0(double log_fitness) const {
    if (!log_daughters_) return {};
    return std::exp(log_fitness + *log_daughters_);
  }

  [[nodiscard]] double of(const Path& path, const Environment& environment) const {
    if (!maximise_r_) return environment.log_fitness(path);
    return intrinsic_rate(environment, [&](const Environment& trial) {
      return trial.log_fitness(path) + log_daughters_.value();
    });
  }

  // The optimum of an environment discounted by any strategy's r has a higher r, unless it is the
  // best.
  [[nodiscard]] Life optimum(const Environment& environment, const Goal& goal) const {
    Life life = best_life(environment, goal);
    if (!maximise_r_) return life;
    double r = of(life.path, environment);
    for (int round = 0; round < 100; ++round) {
      life = best_life(discounted(environment, r), goal);
      const double gain = of(life.path, environment) - r;
      if (gain < 1e-13) return life;
      r += gain;
    }
    throw std::runtime_error("The search for the largest r did not converge.");
  }

 private:
  bool maximise_r_;
  std::optional<double> log_daughters_;
};

Environment unfished(const Environment& environment) {
  Hazards hazards = environment.hazards();
  hazards.fishery = {};
  return {environment.body(), std::move(hazards), environment.max_g_prime()};
}

Shift compare_with_unfished(const Environment& environment, const Objective& objective,
                            const Goal& goal, const Path& best) {
  const Environment before = unfished(environment);
  const Path old = objective.optimum(before, goal).path;
  Shift shift = shift_between(before, old, environment, best);
  shift.fitness_lost =
      std::max(0.0, -std::expm1(objective.of(old, environment) - objective.of(best, environment)));
  return shift;
}

}  // namespace

Lister ecological_lister(const std::string& model, const SolveOptions& options,
                         const Environment& environment) {
  const Objective objective(options, environment);
  SolvedStrategy solved{.model = model};
  Life life;
  if (is_optimal_model(model)) {
    Goal goal{.fixed_share = model == "fgo", .force_bellman = options.force_bellman};
    if (options.last_juvenile_age)
      goal.last_juvenile_age = require_whole("T", *options.last_juvenile_age, kAgeRange);
    if (!has_general_production(options)) goal.allometry = conditions_of(options);
    life = objective.optimum(environment, goal);
    if (options.fishing)
      solved.unfished = compare_with_unfished(environment, objective, goal, life.path);
  } else {
    Lister given = [&model, &options](int max_age) {
      return SolvedStrategy{.model = model, .strategy = plain_strategy(model, options, max_age)};
    };
    if (!given(1).strategy.trajectory.back().p) {
      throw InputError("out_of_range",
                       "With this negative v0, vb is not a possible allocation, so it "
                       "has no fitness. Give a v0 of 0 or more.");
    }
    life = life_of([&](int max_age) { return given(max_age).strategy; }, conditions_of(options).h);
  }
  const double log_fitness = environment.log_fitness(life.path);
  if (std::isinf(log_fitness)) {
    throw InputError("out_of_range",
                     "No animal survives to spawn in this scenario. Give higher "
                     "survival at the youngest ages.");
  }
  solved.R0 = objective.R0(log_fitness);
  if (options.maximise_r) solved.r = objective.of(life.path, environment);
  return [solved, life, log_fitness, &environment](int max_age) {
    SolvedStrategy listed = solved;
    listed.strategy = environment.strategy(life.path, max_age);
    listed.strategy.g_prime = life.g_prime;
    listed.strategy.v_c = life.v_c;
    listed.strategy.log_fitness = log_fitness;
    listed.strategy.fitness = std::exp(log_fitness);
    return listed;
  };
}

ProductionSummary summarise_production(const Environment& environment) {
  const Physiology& body = environment.body();
  ProductionSummary summary{.peak_weight = body.peak_weight};
  const Environment natural = unfished(environment);
  const auto survival = natural.constant_survival();
  if (!survival || !body.diminishing_returns || std::isinf(body.final_state(*survival)))
    return summary;
  if (const auto mimic =
          best_single_exponent(body, solve_by_recursion(body, *survival), *survival)) {
    summary.mimic_beta = mimic->beta;
    summary.mimic_error = mimic->largest_error;
  }
  return summary;
}

}  // namespace biphase
