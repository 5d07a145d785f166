#include "analysis/scenarios/ecological_solve.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/regulation.hpp"
#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "analysis/scenarios/written_life.hpp"
#include "growth/table.hpp"
#include "support/interruption.hpp"
#include "support/notices.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/equivalent_beta.hpp"
#include "theory/ecology/extent.hpp"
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
    return intrinsic_rate(environment, path, log_daughters_.value_or(0));
  }

  [[nodiscard]] Life optimum(const Environment& environment, const Goal& goal) const {
    return maximise_r_ ? fastest_life(environment, goal, log_daughters_.value_or(0))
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

// The best life where the population balanced before fishing, and the same p and choices at each
// age under today's crowding.
std::pair<Milestones, Path> before_fishing(const std::string& model, SolveOptions options,
                                           const Environment& now) {
  options.fishing = 0;
  double balance = 0;
  try {
    std::vector<Notice> said_already;
    balance = balancing_value(options, said_already);
  } catch (const InputError& error) {
    throw InputError(error.notice().code, std::string("Without fishing: ") + error.what());
  }
  const Environment then = environment_of(options, balance);
  const Path old = best_life(then, goal_of(options, model == "fgo")).path;
  Path kept{now.body().birth};
  kept.choices = old.choices;
  for (std::size_t age = 0; age + 1 < old.size(); ++age)
    kept.push_back(now.most_growth(old.when(age), kept.back(), then.share_growing(old, age)));
  return {milestones_of(then, old), kept};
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
  // Where the hazard rises with age without end, that of a young adult sets the scale.
  const int age =
      unfished.laws() != nullptr ? unfished.first_spawning_age(old) : unfished.settled_age();
  const double natural = std::clamp(
      unfished.mortality(old.when(static_cast<std::size_t>(age)), old.back()), 1e-3, 5.0);
  harvest.rates = find_reference_rates(harvest_at, natural, spr_target_of(options),
                                       options.steepness, tolerance);
  return harvest;
}

Harvest unchanged_harvest(const Environment& environment, const SolveOptions& options,
                          const Path& old) {
  // Growth at a cap can go on for ages after the last animal has died.
  Path lived = old;
  if (old.size() > 1000)
    lived.resize(std::min(old.size(), years_that_count(environment.fished_at(0), old, 45) + 1));
  return harvest_of(
      environment, options, old, old, [&](const Environment&) { return lived; }, 0);
}

void describe_spawning(const Environment& environment, const Path& path, SolvedStrategy& solved) {
  const auto spare_in = [&](std::size_t age) {
    return 1 - environment.share_growing(path, age - 1);
  };
  const auto first = static_cast<std::size_t>(environment.first_spawning_age(path));
  double log_alive = 0;
  for (std::size_t age = 0; age < first; ++age)
    log_alive -= environment.mortality(path.when(age), path[age]);
  const Environment::Spawning spawned =
      environment.spawning(path.when(first - 1), spare_in(first), path.state(first));
  solved.fatal_spawning =
      spawned.cost > 1 &&
      log_alive + std::log(spawned.offspring) - environment.log_fitness(path) > std::log(0.99);
  for (std::size_t age = first + 1; age < path.size() && !solved.fatal_spawning; ++age) {
    if (spare_in(age) < kJuvenileTolerance)
      solved.skipped_spawning.push_back(static_cast<int>(age));
  }
}

}  // namespace

Lister ecological_lister(const std::string& model, const SolveOptions& options,
                         const Environment& environment, std::vector<Notice>& warnings) {
  const Objective objective(options, environment);
  SolvedStrategy solved{.model = model};
  Life life;
  if (is_optimal_model(model)) {
    Goal goal = goal_of(options, model == "fgo");
    goal.seeks_rival = environment.laws() != nullptr;
    life = objective.optimum(environment, goal);
    goal.seeks_rival = false;
    if (environment.laws() != nullptr) {
      Goal rough = goal;
      rough.rough = true;
      // FGO has tried each T, so only its share is in doubt.
      if (goal.fixed_share) rough.last_juvenile_age = environment.first_spawning_age(life.path) - 1;
      solved.numerical_error =
          error_between(environment, life.path, objective.optimum(environment, rough).path);
      warn_about_error(
          *solved.numerical_error,
          "Formulas without jumps, and any choices in narrow ranges, are easier to solve.",
          warnings);
      warn_about_life(
          model,
          environment.discounted(options.maximise_r ? objective.of(life.path, environment) : 0),
          life, warnings);
    }
    if (options.fishing) {
      const auto balanced = options.biology.regulate
                                ? std::optional(before_fishing(model, options, environment))
                                : std::nullopt;
      const Path old =
          balanced ? balanced->second : objective.optimum(environment.fished_at(0), goal).path;
      goal.rough = true;
      const auto adapted_to = [&](const Environment& fished) {
        return objective.optimum(fished, goal).path;
      };
      solved.unfished = compare_with_unfished(environment, objective, old, life.path);
      if (balanced) solved.unfished->before = balanced->first;
      solved.per_recruit = {unchanged_harvest(environment, options, old),
                            harvest_of(environment, options, old, life.path, adapted_to, 2e-3)};
    }
  } else {
    const auto given = [&](int max_age) { return plain_strategy(model, options, max_age); };
    if (!given(1).trajectory.back().p) {
      refuse("out_of_range",
             "With this negative v0, vb is not a possible allocation, so it has no fitness. Give a "
             "v0 of 0 or more.");
    }
    life = life_of(given, conditions_of(options).h);
    if (options.fishing) solved.per_recruit = {unchanged_harvest(environment, options, life.path)};
  }
  const double log_fitness = environment.log_fitness(life.path);
  if (std::isinf(log_fitness)) {
    throw NoLife(
        "out_of_range",
        environment.laws() != nullptr
            ? "No life leaves any offspring in this model. Check that the hazard lets animals "
              "live, and that --offspring is above 0 for gonads that they can make."
            : "No animal survives to spawn in this scenario. Give higher "
              "survival at the youngest ages.");
  }
  describe_spawning(environment, life.path, solved);
  solved.R0 = objective.R0(log_fitness);
  if (options.maximise_r) solved.r = objective.of(life.path, environment);
  return [solved, life, log_fitness, &environment](int max_age) {
    SolvedStrategy listed = solved;
    listed.strategy = environment.strategy(life.path, max_age);
    listed.choices = choices_by_age(environment, life.path, max_age);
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
