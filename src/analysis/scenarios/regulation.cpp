#include "analysis/scenarios/regulation.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/scenario_setup.hpp"
#include "support/notices.hpp"
#include "support/solvers.hpp"
#include "support/text.hpp"
#include "theory/stores/best_policy.hpp"

namespace biphase {
namespace {

// The log of the best life's R0, or of its fitness where the constants for R0 are not given. It is
// infinite where growth pays for ever, or where there is none.
double log_fitness_at(const SolveOptions& options, double value, bool rough) {
  try {
    if (is_stepwise(options.biology)) {
      const StepwiseModel model = stepwise_model_of(options, value);
      return std::log(best_policy(model, rough).policy->fitness()) +
             log_daughters_per_fitness(options, -std::log(model.laws().omega())).value_or(0);
    }
    const Environment environment = environment_of(options, value);
    Goal goal = goal_of(options, options.models.front() == "fgo");
    goal.rough = rough;
    return environment.log_fitness(best_life(environment, goal).path) +
           log_daughters_per_fitness(options, environment.body().log_weight_per_fitness)
               .value_or(0);
  } catch (const EndlessGain&) {
    return kInfinity;
  } catch (const NoLife&) {
    return -kInfinity;
  }
}

// A formula such as 1/N may fail at the very end of the range.
Sampled at_end(const RealFunction& f, double end, double other) {
  try {
    return {end, f(end)};
  } catch (const InputError&) {
    const double inside = std::lerp(end, other, 1e-6);
    return {inside, f(inside)};
  }
}

std::string fitness_text(double log_fitness) {
  return log_fitness == kInfinity ? "without bound" : significant(std::exp(log_fitness));
}

}  // namespace

double balancing_value(const SolveOptions& options, std::vector<Notice>& warnings) {
  const NamedRange& range = options.biology.regulate.value();
  const double tolerance = is_stepwise(options.biology) ? 1e-3 : 1e-9;
  const RealFunction excess = [&](double value) {
    const double own = log_fitness_at(options, value, true);
    return std::abs(own) < 10 * tolerance ? 0 : own;
  };
  Sampled lower = at_end(excess, range.lower, range.upper);
  Sampled upper = at_end(excess, range.upper, range.lower);
  if (lower.y * upper.y > 0) {
    for (const double share : {0.5, 0.1, 0.01, 0.001}) {
      const double inside = std::lerp(range.lower, range.upper, share);
      if (excess(inside) * lower.y > 0) continue;
      refuse("out_of_range",
             "The best fitness passes 1 on both sides of {} = {:g}, so the population has two "
             "balances. Let --regulate start or end at that value.",
             range.name, inside);
    }
    refuse("out_of_range",
           "The population {0} at both ends of --regulate {1}={2:g}:{3:g}: the best fitness is {4} "
           "at {2:g} and {5} at {3:g}, and it balances at a fitness of 1. Widen the range, or "
           "scale --offspring to those that live to age 0.",
           lower.y > 0 ? "grows" : "shrinks", range.name, range.lower, range.upper,
           fitness_text(lower.y), fitness_text(upper.y));
  }
  if (upper.y > lower.y) {
    add_warning(
        warnings, "balance_may_be_unstable",
        "Fitness rises with {0}. The balance holds if crowding lowers {0}, as it does food. If {0} "
        "is the size of the crowd, this is a threshold from which the population runs away.",
        range.name);
  }
  for (int halvings = 0; !std::isfinite(lower.y + upper.y) && lower.y != 0 && upper.y != 0;
       ++halvings) {
    if (halvings == 40) {
      refuse("out_of_range",
             "At {} = {:g} the best fitness jumps from {} to {}, so no value balances the "
             "population. Let it act more gradually.",
             range.name, lower.x, fitness_text(lower.y), fitness_text(upper.y));
    }
    const Sampled middle{(lower.x + upper.x) / 2, excess((lower.x + upper.x) / 2)};
    ((middle.y > 0) == (lower.y > 0) ? lower : upper) = middle;
  }
  // A rough solve is not smooth, so the search ends once it has hemmed in the root.
  Range bracket{lower.x, upper.x};
  double value = find_root(
      [&](double trial) {
        const double own = bracket.width() < tolerance * std::abs(trial) ? 0 : excess(trial);
        if (own != 0) ((own > 0) == (lower.y > 0) ? bracket.lower : bracket.upper) = trial;
        return own;
      },
      lower, upper);
  const double left = log_fitness_at(options, value, false);
  if (std::abs(left) < tolerance) return value;
  if (!(std::abs(left) < 0.2)) {
    refuse("out_of_range",
           "At {} = {:g} the best fitness jumps past 1, so no value balances the population. Let "
           "it act more gradually.",
           range.name, value);
  }
  // One step of Newton's method makes up for the roughness.
  const double step = std::copysign(std::max(std::abs(value), 1e-6 * (range.upper - range.lower)) *
                                        (tolerance > 1e-6 ? 0.05 : 1e-3),
                                    (range.lower + range.upper) / 2 - value);
  const double slope =
      (log_fitness_at(options, value + step, true) - log_fitness_at(options, value, true)) / step;
  return std::isfinite(left / slope) ? std::clamp(value - left / slope, range.lower, range.upper)
                                     : value;
}

}  // namespace biphase
