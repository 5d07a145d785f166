#include <cmath>

#include "growth/table.hpp"
#include "inference/likelihood/observations.hpp"
#include "report/figures/figures.hpp"
#include "report/text/wording.hpp"
#include "report/written_model.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

Series by_age(const Strategy& life, bool allocation, std::string label, int colour) {
  Series series{.mark = life.trajectory.size() > 60 ? Mark::line : Mark::line_with_dots,
                .label = std::move(label),
                .colour = colour};
  for (const Year& year : life.trajectory) {
    if (!allocation || year.p) series.add(year.age, allocation ? *year.p : year.v);
  }
  return series;
}

Series choice_by_age(const SolvedStrategy& solved, const std::string& name, std::string label) {
  Series series{.mark = Mark::line_with_dots, .label = std::move(label), .colour = 0};
  const std::vector<double>& chosen = solved.choices.at(name);
  for (std::size_t age = 1; age < chosen.size(); ++age) {
    if (!std::isnan(chosen[age])) series.add(static_cast<double>(age), chosen[age]);
  }
  return series;
}

// Dashed: the optima without the fishery, and its limits.
void add_fishery(Figures& figures, const Scenario& scenario, SolveOptions options) {
  const int last_age = scenario.strategies.front().strategy.trajectory.back().age;
  std::string label = "limit";
  for (const auto limit :
       {options.size_limit, options.max_size, options.protect_from, options.protect_to}) {
    const double v = size_of(limit.value_or(0), scenario.conditions.beta);
    if (limit) figures[0].series.push_back(guide(0, v, last_age, v, std::exchange(label, "")));
  }
  options.fishing = 0;
  options.skip_reference_rates = true;
  options.from.reset();
  options.max_age = last_age;
  const Scenario unfished = solve(options);
  for (std::size_t i = 0; i < unfished.strategies.size(); ++i) {
    const SolvedStrategy& solved = unfished.strategies[i];
    for (std::size_t panel = 0; panel < figures.size() && solved.unfished; ++panel) {
      const std::string name = display_name(solved.model) + ", unfished";
      figures[panel].series.push_back(
          panel < 2 ? by_age(solved.strategy, panel == 1, name, static_cast<int>(i))
                    : choice_by_age(solved, options.biology.choices[panel - 2].name, name));
      figures[panel].series.back().mark = Mark::dashes;
    }
  }
}

}  // namespace

Figures figures_of(const Scenario& scenario, const SolveOptions& options) {
  Figures figures{age_figure("Growth", is_length(scenario.conditions) ? "Length" : "Size, v"),
                  age_figure("Allocation", kShareLabel)};
  for (std::size_t i = 0; i < scenario.strategies.size(); ++i) {
    for (const bool allocation : {false, true}) {
      const SolvedStrategy& solved = scenario.strategies[i];
      figures[allocation ? 1 : 0].series.push_back(
          by_age(solved.strategy, allocation, display_name(solved.model), static_cast<int>(i)));
    }
  }
  const SolvedStrategy& best = scenario.strategies.front();
  if (best.policy) figures = policy_figures(best, options.biology);
  for (const NamedRange& choice : options.biology.choices) {
    figures.push_back(age_figure("The choice of " + choice.name, choice.name,
                                 {choice_by_age(best, choice.name, "VGO")}));
    figures.back().y_from_zero = choice.lower >= 0;
  }
  if (options.fishing && !best.policy) add_fishery(figures, scenario, options);
  return figures;
}

Figures figures_of(const StabilityStudy& study) {
  Figure curve{"Switching curve",
               "Size at the end of the year, v",
               kShareLabel,
               {{.label = "optimal", .colour = 0},
                {.mark = Mark::dashes, .label = "straight line", .colour = 1},
                {.mark = Mark::dashes, .label = "tangent", .colour = 2}}};
  for (const SwitchingPoint& point : study.stability.switching_curve) {
    curve.series[0].add(point.v, point.p);
    curve.series[1].add(point.v, point.line);
    curve.series[2].add(point.v, point.tangent);
  }
  Series approximation = by_age(study.approximation, false, "GB approximation", 1);
  approximation.mark = Mark::dashes;
  return {curve, age_figure("VGO and its approximation", "Size, v",
                            {by_age(study.vgo, false, "VGO", 0), approximation})};
}

Figures figures_of(const Simulation& simulation) {
  const Sample& sample = simulation.sample;
  return {age_figure(
      "Simulated from " + (simulation.is_written ? "the formulas" : display_name(simulation.model)),
      sample.length.empty() ? "Weight" : "Length", {cloud(sample.age, size_column(sample))})};
}

}  // namespace biphase
