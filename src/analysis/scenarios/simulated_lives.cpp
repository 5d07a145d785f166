// A sample of the animals that lead a written model's best lives.

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/regulation.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "analysis/scenarios/simulated_sampling.hpp"
#include "analysis/scenarios/stepwise_solve.hpp"
#include "analysis/scenarios/written_life.hpp"
#include "analysis/scenarios/written_limits.hpp"
#include "data/limits.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "support/notices.hpp"
#include "support/random.hpp"

namespace biphase {
namespace {

using LivesByAge = std::vector<std::vector<Follower>>;

LivesByAge lives_of(const SolveOptions& scenario, double regulated, std::vector<Notice>& warnings) {
  LivesByAge ages;
  if (is_stepwise(scenario.biology)) {
    for (FollowedAge& age : stepwise_lives(scenario, regulated, warnings).ages)
      ages.push_back(std::move(age.lives));
    return ages;
  }
  const Environment environment = environment_of(scenario, regulated);
  const Life life = best_life(environment, goal_of(scenario, scenario.models.front() == "fgo"));
  warn_about_life(scenario.models.front(), environment, life, warnings);
  LifeTable table(environment);
  for (std::size_t age = 0; static_cast<double>(age) <= kOldestAge && table.alive() > 1e-30;
       ++age) {
    ages.push_back({{environment.weight(table.state()), table.alive(), table.fitness() > 0}});
    table.grow_to(life.path.state(age + 1), life.path.when(age).choices);
  }
  return ages;
}

// Every life at every age that can be drawn, with the running sum of how common they are.
struct Drawable {
  std::vector<std::pair<double, const Follower*>> animals;
  std::vector<double> sums;
  double mortality = 0;  // Of those, in a year.
};

Drawable stock_of(const LivesByAge& ages, const SimulateOptions& options) {
  const int first = require_whole("min-age", options.min_age.value_or(1),
                                  {0, static_cast<double>(ages.size()) - 1});
  const int last = require_whole("max-age", options.max_age.value_or(static_cast<int>(kOldestAge)),
                                 {static_cast<double>(first), kOldestAge});
  Drawable stock;
  double all = 0;
  double older = 0;
  for (auto age = static_cast<std::size_t>(first); age < ages.size(); ++age) {
    double alive = 0;
    for (const Follower& life : ages[age]) alive += life.alive;
    all += alive;
    older += static_cast<int>(age) > first ? alive : 0;
    const double scale =
        options.current_mortality
            ? std::exp(-*options.current_mortality * (static_cast<double>(age) - first)) / alive
            : 1;
    for (const Follower& life : ages[age]) {
      if (static_cast<int>(age) > last || !(life.weight > 0)) continue;
      stock.animals.emplace_back(static_cast<double>(age), &life);
      stock.sums.push_back((stock.sums.empty() ? 0 : stock.sums.back()) + scale * life.alive);
    }
  }
  if (stock.sums.empty())
    refuse("out_of_range", "No animal of these ages has a size. Give a later --max-age.");
  stock.mortality = options.current_mortality.value_or(std::log(all / older));
  return stock;
}

}  // namespace

Simulation simulate_lives(const SimulateOptions& options) {
  SolveOptions scenario = options.scenario.value();
  scenario.models = {options.model};
  validate(scenario);
  validate_sampling(options, false);
  const bool has_other = std::any_of(options.values.begin(), options.values.end(),
                                     [](const auto& value) { return value.first != "cv"; });
  if (has_other || !(options.error.empty() || options.error == "cv") ||
      !is_written(scenario.biology)) {
    refuse("conflicting_values",
           "Lives are drawn from a model with formulas, and their lengths scatter by --cv alone. "
           "Leave out --error, and give parameters with --let.");
  }
  const double cv = options.values.contains("cv") ? options.values.at("cv") : 0.1;
  require_within("cv", cv, {0, 1});
  if (options.current_mortality) require_positive("current-mortality", *options.current_mortality);
  const Biology& biology = scenario.biology;
  Simulation simulation{.model = options.model,
                        .truth = {biology.parameters.begin(), biology.parameters.end()},
                        .warnings = doubts_about_written(scenario)};
  const double regulated = biology.regulate ? balancing_value(scenario, simulation.warnings) : 0;
  if (biology.regulate) simulation.truth.emplace_back(biology.regulate->name, regulated);
  simulation.truth.emplace_back("cv", cv);
  simulation.is_written = true;
  const LivesByAge ages = lives_of(scenario, regulated, simulation.warnings);
  const Drawable stock = stock_of(ages, options);
  simulation.current_mortality = stock.mortality;

  Random random(options.seed);
  Sample& sample = simulation.sample;
  for (std::size_t met = 0; sample.age.size() < options.n; ++met) {
    require_some_taken(met, sample.age.size());
    const auto place = std::lower_bound(stock.sums.begin(), stock.sums.end(),
                                        random.uniform() * stock.sums.back());
    const auto [age, life] = stock.animals[static_cast<std::size_t>(place - stock.sums.begin())];
    const double length =
        std::cbrt(life->weight / scenario.omega.value_or(1)) * (1 + cv * random.normal());
    if (!(length > 0) || random.uniform() > selectivity_at(options.selectivity, length)) continue;
    sample.age.push_back(age);
    sample.length.push_back(length);
    sample.maturity.push_back(life->is_mature ? 1 : 0);
  }
  age_as_sampled(options, stock.animals.front().first, simulation);
  return simulation;
}

}  // namespace biphase
