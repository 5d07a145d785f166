#include "report/yield.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"

namespace biphase {
namespace {

constexpr const char* kFishingLabel = "Fishing mortality (per year)";

using Coordinate = std::function<double(const FishingRule&)>;

void mark_best(Figure& figure, const BestRules& best, double spr_target, const Coordinate& x,
               const Coordinate& y) {
  const auto mark = [&](const std::optional<FishingRule>& rule, std::string label, int colour) {
    if (rule)
      figure.series.push_back({.mark = Mark::circles,
                               .label = std::move(label),
                               .colour = colour,
                               .x = {x(*rule)},
                               .y = {y(*rule)}});
  };
  const double target = 100 * spr_target;
  const bool same = best.greatest && best.safe && best.greatest->yield() == best.safe->yield();
  if (!same) mark(best.greatest, "most yield", 3);
  mark(best.safe,
       same ? fmt::format("most yield, with SPR {:g}%+", target)
            : fmt::format("most with SPR {:g}%+", target),
       1);
}

// A heat map, or where one of the two has few values, a line for each of them. Yield is a share of
// `most`, since in length cubed it is a number of many digits.
Figure yield_figure(const YieldMaps& all, const YieldMap& map, std::size_t life, double most) {
  const bool is_heat = std::min(all.rates, all.sizes) >= kFewestForHeatMap;
  const bool along_size = !is_heat && all.sizes >= all.rates;
  const auto percent = [&](const FishingRule& rule) {
    return most > 0 ? 100 * rule.yield() / most : 0;
  };
  const auto x = [&](const FishingRule& rule) { return along_size ? rule.size : rule.fishing; };
  const auto y = [&](const FishingRule& rule) { return is_heat ? rule.size : percent(rule); };
  const std::string name = all.options.steepness ? "total yield" : "yield per recruit";
  Figure figure{.title = fmt::format("{} {}: {}, % of the best",
                                     all.horizon ? "Stock" : display_name(map.model),
                                     life_label(all, life), name),
                .x_label = along_size ? size_rule_label(all) : kFishingLabel,
                .y_label = is_heat ? size_rule_label(all) : "% of the best",
                .y_from_zero = !is_heat,
                .heat_in_percent = is_heat};
  std::map<double, Series> layers;
  for (const FishingRule& rule : map.rules.at(life)) {
    const double other = along_size ? rule.fishing : rule.size;
    if (is_heat) layers[0].add(x(rule), y(rule), percent(rule));
    if (!is_heat) layers[other].add(x(rule), y(rule));
  }
  for (auto& layer : layers) {
    layer.second.mark = is_heat ? Mark::heat : Mark::line_with_dots;
    if (layers.size() > 1) {
      layer.second.colour = static_cast<int>(figure.series.size());
      layer.second.label = fmt::format("{} {:g}", along_size ? "fishing" : "length", layer.first);
    }
    figure.series.push_back(std::move(layer.second));
  }
  // It gives both panels one scale.
  if (!is_heat)
    figure.series.push_back(guide(x(map.rules[0].front()), 100, x(map.rules[0].back()), 100));
  mark_best(figure, map.best.at(life), spr_target_of(all.options), x, y);
  return figure;
}

}  // namespace

Figures figures_of(const YieldMaps& all) {
  Figures figures;
  for (const YieldMap& map : all.maps) {
    double most = 0;
    for (const BestRules& best : map.best)
      most = std::max(most, best.greatest ? best.greatest->yield() : 0);
    for (std::size_t life = 0; life < map.rules.size() && !map.mortality; ++life)
      figures.push_back(yield_figure(all, map, life, most));
  }
  return figures;
}

}  // namespace biphase
