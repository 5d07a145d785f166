#include "report/yield.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"

namespace biphase {

Figures figures_of(const YieldMaps& all) {
  Figures figures;
  for (const YieldMap& map : all.maps) {
    // As a share of the best, since yield in length cubed is a number of many digits.
    double most = 0;
    for (const BestRules& best : map.best)
      most = std::max(most, best.greatest ? best.greatest->harvest.yield : 0);
    for (std::size_t life = 0; life < map.rules.size() && !map.mortality; ++life) {
      Series cells{.mark = Mark::heat};
      for (const FishingRule& rule : map.rules.at(life))
        cells.add(rule.fishing, rule.size, most > 0 ? 100 * rule.harvest.yield / most : 0);
      Figure figure{
          .title = fmt::format("{} {}: yield per recruit, % of the best", display_name(map.model),
                               life == 0 ? "unchanged" : "adapted"),
          .x_label = "Fishing mortality (per year)",
          .y_label = size_rule_label(all),
          .series = {cells},
          .heat_in_percent = true};
      const auto mark = [&](const std::optional<FishingRule>& rule, std::string label, int colour) {
        if (rule)
          figure.series.push_back({.mark = Mark::circles,
                                   .label = std::move(label),
                                   .colour = colour,
                                   .x = {rule->fishing},
                                   .y = {rule->size}});
      };
      const BestRules& best = map.best.at(life);
      const double percent = 100 * spr_target_of(all.options);
      const bool same =
          best.greatest && best.safe && best.greatest->harvest.yield == best.safe->harvest.yield;
      if (!same) mark(best.greatest, "most yield", 3);
      mark(best.safe,
           same ? fmt::format("most yield; ratio over {:g}%", percent)
                : fmt::format("most at a ratio of {:g}%", percent),
           1);
      figures.push_back(std::move(figure));
    }
  }
  return figures;
}

}  // namespace biphase
