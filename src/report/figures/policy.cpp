#include <algorithm>

#include <fmt/format.h>

#include "report/written_model.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

Figure policy_map(const Policy& policy, const Biology& biology, double chance) {
  const std::string when =
      biology.chance ? fmt::format(", {} {:g}", biology.chance->name, chance) : "";
  Series cells{.mark = biology.stores ? Mark::heat : Mark::line, .colour = 0};
  for (const PolicyPoint& point : policy.map) {
    if (point.chance != chance) continue;
    const double spawned =
        point.starves
            ? kNaN
            : 100 * point.gonads / std::max(point.growth + point.stores + point.gonads, 1e-300);
    if (biology.stores) cells.add(point.length, 100 * point.fullness, spawned);
    if (!biology.stores && !point.starves) cells.add(point.length, spawned);
  }
  return {.title = fmt::format("Per cent of the pool spawned at age {}{}", policy.age, when),
          .x_label = biology.stores ? "Length (blank where it starves)" : "Length",
          .y_label = biology.stores ? "Stores (% of the most)" : "Per cent",
          .series = {cells},
          .y_from_zero = !biology.stores,
          .heat_in_percent = true};
}

}  // namespace

Figures policy_figures(const SolvedStrategy& solved, const Biology& biology) {
  const Policy& policy = solved.policy.value();
  Series spread{.mark = Mark::band, .label = "the middle 90%", .colour = 0};
  Series mean{.mark = Mark::line_with_dots, .label = "mean", .colour = 0};
  std::vector<Series> shares{{.label = "mature", .colour = 0},
                             {.label = "adults that skip spawning", .colour = 1},
                             {.label = "starved, of all born", .colour = 2}};
  for (const Year& year : solved.strategy.trajectory) {
    const Cohort& cohort = policy.cohorts[static_cast<std::size_t>(year.age)];
    const double length = year.length.value_or(0);
    mean.add(year.age, length);
    spread.add(year.age, cohort.length_5, cohort.length_95);
    shares[0].add(year.age, cohort.mature);
    shares[1].add(year.age, cohort.skipping);
    shares[2].add(year.age, cohort.starved);
  }
  Figures figures{age_figure("Growth", "Length",
                             biology.chance ? std::vector{spread, mean} : std::vector{mean}),
                  age_figure("Spawning and starvation", "Share", shares)};
  Range chances = kEmptyRange;
  for (const PolicyPoint& point : policy.map) chances.widen_to(point.chance);
  figures.push_back(policy_map(policy, biology, chances.lower));
  if (chances.width() > 0) figures.push_back(policy_map(policy, biology, chances.upper));
  std::erase_if(figures, [](const Figure& figure) { return figure.series.front().x.empty(); });
  return figures;
}

}  // namespace biphase
