#include "analysis/scenarios/ecological_solve.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "support/interruption.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/equivalent_beta.hpp"
#include "theory/ecology/general_recursion.hpp"
#include "theory/ecology/optimum.hpp"
#include "theory/ecology/reference_rates.hpp"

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
    return intrinsic_rate(environment, path, log_daughters_.value());
  }

  [[nodiscard]] Life optimum(const Environment& environment, const Goal& goal) const {
    return maximise_r_ ? fastest_life(environment, goal, log_daughters_.value())
                       : best_life(environment, goal);
  }

 private:
  bool maximise_r_;
  std::optional<double> log_daughters_;
};

Shift compare_with_unfished(const Environment& environment, const Objective& objective,
                            const Path& old, const Path& best) {
  Shift shift = shift_between(environment.fished_at(0), old, environment, best);
  shift.fitness_lost =
      std::max(0.0, -std::expm1(objective.of(old, environment) - objective.of(best, environment)));
  return shift;
}

// `life_in` gives the life that is led under any fishery, and `path` is that under this one.
Harvest harvest_of(const Environment& environment, const SolveOptions& options, const Path& old,
                   const Path& path, const std::function<Path(const Environment&)>& life_in,
                   double tolerance) {
  const Environment unfished = environment.fished_at(0);
  const double log_unfished = unfished.log_fitness(old);
  const auto harvest_in = [&](const Environment& fished, const Path& life) {
    return harvest_from(catch_per_recruit(fished, life),
                        std::exp(fished.log_fitness(life) - log_unfished),
                        harvest_terms_of(options));
  };
  Harvest harvest = harvest_in(environment, path);
  if (options.skip_reference_rates) return harvest;
  const auto harvest_at = [&](double rate) {
    if (rate == 0) return harvest_from({}, 1, harvest_terms_of(options));
    stop_if_interrupted();
    const Environment fished = environment.fished_at(rate);
    return harvest_in(fished, life_in(fished));
  };
  const double natural = std::min(unfished.mortality(unfished.settled_age(), old.back()), 5.0);
  harvest.rates = find_reference_rates(harvest_at, natural, spr_target_of(options),
                                       options.steepness, tolerance);
  return harvest;
}

Harvest unchanged_harvest(const Environment& environment, const SolveOptions& options,
                          const Path& old) {
  return harvest_of(
      environment, options, old, old, [&](const Environment&) { return old; }, 0);
}

void describe_spawning(const Environment& environment, const Path& path, SolvedStrategy& solved) {
  const auto is_juvenile = [&](std::size_t age) {
    return age < path.size() && path[age] - path[age - 1] > 1 - kJuvenileTolerance;
  };
  std::size_t first = 1;
  double log_alive = -environment.mortality(0, path.front());
  for (; is_juvenile(first); ++first)
    log_alive -= environment.mortality(static_cast<int>(first), path[first]);
  const double size = path[std::min(first, path.size() - 1)];
  const double log_first =
      log_alive + std::log((1 - (size - path[first - 1])) * environment.body().yield(size));
  solved.fatal_spawning = environment.spawning_mortality(path[first - 1], size) > 1 &&
                          log_first - environment.log_fitness(path) > std::log(0.99);
  for (std::size_t age = first + 1; age < path.size() && !solved.fatal_spawning; ++age) {
    if (is_juvenile(age)) solved.skipped_spawning.push_back(static_cast<int>(age));
  }
}

}  // namespace

Lister ecological_lister(const std::string& model, const SolveOptions& options,
                         const Environment& environment) {
  const Objective objective(options, environment);
  SolvedStrategy solved{.model = model};
  Life life;
  if (is_optimal_model(model)) {
    Goal goal = goal_of(options, model == "fgo");
    life = objective.optimum(environment, goal);
    if (options.fishing) {
      const Path old = objective.optimum(environment.fished_at(0), goal).path;
      goal.rough = true;
      const auto adapted_to = [&](const Environment& fished) {
        return objective.optimum(fished, goal).path;
      };
      solved.unfished = compare_with_unfished(environment, objective, old, life.path);
      solved.per_recruit = {unchanged_harvest(environment, options, old),
                            harvest_of(environment, options, old, life.path, adapted_to, 2e-3)};
    }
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
    if (options.fishing) solved.per_recruit = {unchanged_harvest(environment, options, life.path)};
  }
  const double log_fitness = environment.log_fitness(life.path);
  if (std::isinf(log_fitness)) {
    throw InputError("out_of_range",
                     "No animal survives to spawn in this scenario. Give higher "
                     "survival at the youngest ages.");
  }
  describe_spawning(environment, life.path, solved);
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
  const Environment natural = environment.fished_at(0);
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
