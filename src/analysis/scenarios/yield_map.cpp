#include "analysis/scenarios/yield_map.hpp"

#include <algorithm>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

BestRules best_of(const std::vector<FishingRule>& rules, double spr_target) {
  BestRules best;
  const auto consider = [](std::optional<FishingRule>& leader, const FishingRule& rule) {
    // Among rules that tie, the lightest fishing comes first.
    if (rule.harvest.yield > (leader ? leader->harvest.yield * (1 + 1e-9) : 0)) leader = rule;
  };
  for (const FishingRule& rule : rules) {
    consider(best.greatest, rule);
    if (rule.harvest.spr >= spr_target) consider(best.safe, rule);
  }
  return best;
}

YieldMap map_of(const SolveOptions& options, const Axis& fishing, const Axis& size) {
  const Sweep sweep(options, {fishing, size});
  YieldMap map{options.models.front()};
  for (std::vector<FishingRule>& rules : map.rules) rules.resize(sweep.size());
  parallel_for(sweep.size(), [&](std::size_t i) {
    const SweepPoint point = sweep.at(i);
    for (std::vector<FishingRule>& rules : map.rules)
      rules[i] = {point.options.fishing.value(),
                  (point.options.*find_scenario_parameter(size.parameter).field).value()};
    const std::optional<PerRecruit>& found = point.rows.front().solved.per_recruit;
    if (found) map.rules[0][i].harvest = found->unchanged;
    if (found && found->adapted) map.rules[1][i].harvest = *found->adapted;
  });
  for (std::size_t i = 0; i < map.best.size(); ++i)
    map.best.at(i) = best_of(map.rules.at(i), spr_target_of(options));
  return map;
}

}  // namespace

void thin(Axis& axis, std::size_t most) {
  if (axis.values.empty()) axis.count = std::min(axis.count, most);
  const std::vector<double> all = axis.values;
  if (all.size() > most) axis.values.resize(most);
  for (std::size_t i = 0; all.size() > most && i < most; ++i)
    axis.values[i] = all[i * (all.size() - 1) / std::max<std::size_t>(most - 1, 1)];
}

std::optional<YieldMaps> map_yield(const SolveOptions& base, std::vector<Axis> axes) {
  SolveOptions options = Sweep(base, axes).options_at(0);
  std::erase_if(axes, [](const Axis& axis) { return axis.size() == 1; });
  std::stable_partition(axes.begin(), axes.end(),
                        [](const Axis& axis) { return axis.parameter == "fishing"; });
  if (axes.size() != 2 || axes[0].parameter != "fishing" ||
      std::min(axes[0].size(), axes[1].size()) < 5 ||
      !is_one_of(axes[1].parameter, {"size_limit", "max_size", "protect_from", "protect_to",
                                     "selectivity_l50", "selectivity_l95"}) ||
      !std::all_of(base.models.begin(), base.models.end(), is_optimal_model))
    return {};
  for (Axis& axis : axes) thin(axis, 60);
  options.skip_reference_rates = true;
  YieldMaps all{options, axes[1].parameter};
  for (const std::string& model : base.models) {
    options.models = {model};
    if (model != "fgo") options.last_juvenile_age.reset();
    all.maps.push_back(map_of(options, axes[0], axes[1]));
    for (const SolveOptions& end : at_ends_of_mortality(options)) {
      all.maps.push_back(map_of(end, axes[0], axes[1]));
      all.maps.back().mortality = end.mortality;
    }
    options = all.options;
  }
  return all;
}

}  // namespace biphase
