#include "biphase/analysis/simulate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/simulated_sampling.hpp"
#include "data/limits.hpp"
#include "growth/table.hpp"
#include "inference/likelihood/model.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "support/notices.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

void reject_unknown_names(const Model& model, const SimulateOptions& options) {
  const std::vector<std::string> names = settable_names(model.parameters, model.quantities);
  for (const auto& given : options.values) {
    if (is_one_of(given.first, names)) continue;
    refuse("unknown_parameter", "{} has no parameter {}. Give one of {}.", options.model,
           quote(given.first), list_in_words(names, "or"));
  }
}

// T and the parameter that decides it must agree, whichever of them was given.
void settle_last_juvenile_age(const Model& model, const FixedValues& holds,
                              std::vector<double>& values, Simulation& simulation) {
  if (!model.steps || !model.steps->follower) return;
  const std::size_t follower = *model.steps->follower;
  double& T = values[model.steps->index];
  const double implied = whole_age_below(values[follower]);
  if (!holds.value(model.steps->index)) {
    T = implied;
  } else if (holds.is_free(follower)) {
    values[follower] = T + 0.5;
  } else if (T != implied && !model.curve.pivot) {
    refuse("conflicting_values",
           "T must be the largest whole number below t50. Give only one of them.");
  } else if (T != implied && model.steps->continuous) {
    simulation.warnings.push_back(ignored_T_warning(implied, T));
  } else if (T != implied) {
    add_warning(simulation.warnings, "T_held", "FGO is held at T = {}. Its own choice is T = {}.",
                T, implied);
  }
}

std::vector<double> true_values(const Model& model, const SimulateOptions& options,
                                Simulation& simulation) {
  reject_unknown_names(model, options);
  NamedValues given = options.values;
  for (const Quantity& quantity : model.quantities) {
    if (!quantity.typical) continue;
    // A typical value yields to any given quantity that sets the same parameter.
    const bool displaced =
        std::any_of(model.quantities.begin(), model.quantities.end(), [&](const Quantity& other) {
          return options.values.contains(other.name) && !other.inverses.empty() &&
                 other.inverses.back().parameter == quantity.inverses.back().parameter;
        });
    if (!displaced) given.try_emplace(quantity.name, *quantity.typical);
  }
  const FixedValues holds(model.parameters, model.quantities, given, {"s"});
  std::vector<double> values;
  for (std::size_t i = 0; i < model.parameters.size(); ++i) {
    values.push_back(holds.value(i).value_or(model.parameters[i].typical));
  }
  bool possible = false;
  for (int round = 0; round < 3; ++round) {
    possible = holds.satisfy_ties(values);
    simulation.warnings.clear();
    settle_last_juvenile_age(model, holds, values, simulation);
  }
  if (!possible) {
    std::vector<std::string> settings;
    for (const auto& value : given)
      settings.push_back(fmt::format("{} = {:g}", value.first, value.second));
    refuse("out_of_range",
           "No {} curve has {}. Change one of them; `biphase models` gives the ranges.",
           options.model, list_in_words(settings));
  }
  return values;
}

// The ages that can be drawn, with their mean sizes.
struct AgeClasses {
  std::vector<double> ages;
  std::vector<double> sizes;
};

AgeClasses age_classes(const Model& model, Values values, const SimulateOptions& options) {
  const int first = require_whole("min-age", options.min_age.value_or(1), {0, kOldestAge});
  const int last = require_whole("max-age", options.max_age.value_or(static_cast<int>(kOldestAge)),
                                 {static_cast<double>(first), kOldestAge});
  AgeClasses classes{std::vector<double>(static_cast<std::size_t>(last - first + 1)), {}};
  std::iota(classes.ages.begin(), classes.ages.end(), first);
  classes.sizes.resize(classes.ages.size());
  model.curve.sizes(values, classes.ages, classes.sizes);
  const auto has_size = [](double size) { return size > 0 && std::isfinite(size); };
  const auto begin = std::find_if(classes.sizes.begin(), classes.sizes.end(), has_size);
  const auto end = std::find_if_not(begin, classes.sizes.end(), has_size);
  if (begin == end || (options.min_age && begin != classes.sizes.begin())) {
    refuse("out_of_range",
           "With these parameters {} has no positive size at age {}. Give a later --min-age, or a "
           "larger size at birth.",
           options.model, first);
  }
  const auto ages = classes.ages.begin();
  return {{ages + (begin - classes.sizes.begin()), ages + (end - classes.sizes.begin())},
          {begin, end}};
}

double draw_size(Scatter scatter, double mean, double sigma, Random& random) {
  double size = 0;
  while (!(size > 0)) {
    const double z =
        scatter == Scatter::student ? score_quantile(scatter, random.uniform()) : random.normal();
    size = size_at_score(scatter, mean, sigma, z);
  }
  return size;
}

void draw_catch(const Model& model, Values values, Scatter scatter, const AgeClasses& classes,
                const SimulateOptions& options, Simulation& simulation) {
  const Spread spread = model.spread(values);
  const Logit logit = model.logit(values);
  const double Z = simulation.current_mortality;
  const double within_range = -std::expm1(-Z * static_cast<double>(classes.ages.size()));
  const bool selective = is_selective(options.selectivity);
  Random random(options.seed);
  Sample& sample = simulation.sample;
  for (std::size_t met = 0; sample.age.size() < options.n; ++met) {
    require_some_taken(met, sample.age.size());
    const auto years = static_cast<std::size_t>(-std::log1p(-within_range * random.uniform()) / Z);
    const std::size_t age_class = std::min(years, classes.ages.size() - 1);
    double age = classes.ages[age_class];
    double mean = classes.sizes[age_class];
    if (model.curve.seasonal) {
      age += std::floor(12 * random.uniform()) / 12;
      model.curve.sizes(values, {&age, 1}, {&mean, 1});
    }
    if (!(mean > 0)) continue;
    const double size = draw_size(scatter, mean, spread.sigma(mean), random);
    if (selective && random.uniform() > selectivity_at(options.selectivity, size)) continue;
    sample.age.push_back(age);
    (model.curve.response == Response::weight ? sample.weight : sample.length).push_back(size);
    sample.maturity.push_back(
        random.uniform() < probability_mature(logit, age, size) && !model.curve.immature_only ? 1
                                                                                              : 0);
  }
}

}  // namespace

Simulation simulate(const SimulateOptions& asked) {
  SimulateOptions options = asked;
  require_within("n", static_cast<double>(options.n), {1, kMostRows});
  if (options.scenario) return simulate_lives(options);
  const Curve curve = find_curve(options.model)
                          .define({.youngest = static_cast<double>(options.min_age.value_or(1))});
  const bool mass = curve.response == Response::weight;
  validate_sampling(options, mass);
  options.values = with_birth_length_as_v0(options.values, curve);
  const Scatter scatter = scatter_named(options.error, mass);
  const Model model = growth_model(curve, {}, scatter, true);
  Simulation simulation{.model = options.model};
  const std::vector<double> values = true_values(model, options, simulation);
  for (const Quantity& quantity : model.quantities) {
    const auto given = options.values.find(quantity.name);
    const bool exact = given != options.values.end() && !quantity.stepwise;
    const double value = exact ? given->second : quantity.value(values);
    simulation.truth.emplace_back(quantity.name, std::abs(value) < 1e-13 ? 0 : value);
  }
  const auto adapted = index_of(model.quantities, "M");
  const double Z =
      options.current_mortality.value_or(adapted ? simulation.truth[*adapted].second : 0.2);
  require_positive("current-mortality", Z);
  simulation.current_mortality = Z;

  const AgeClasses classes = age_classes(model, values, options);
  draw_catch(model, values, scatter, classes, options, simulation);
  age_as_sampled(options, classes.ages.front(), simulation);
  return simulation;
}

}  // namespace biphase
