#include "analysis/scenarios/yield_map.hpp"

#include <algorithm>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// A safe rule must also be safe `at_first`.
BestRules best_of(const std::vector<FishingRule>& rules, const std::vector<FishingRule>& at_first,
                  double spr_target) {
  BestRules best;
  const auto consider = [](std::optional<FishingRule>& leader, const FishingRule& rule) {
    // Among rules that tie, the lightest fishing comes first.
    if (rule.yield() > (leader ? leader->yield() * (1 + 1e-9) : 0)) leader = rule;
  };
  for (std::size_t i = 0; i < rules.size(); ++i) {
    consider(best.greatest, rules[i]);
    if (std::min(rules[i].harvest.spr, at_first[i].harvest.spr) >= spr_target)
      consider(best.safe, rules[i]);
  }
  return best;
}

// Nothing where the point cannot be solved.
std::array<std::optional<Harvest>, 2> harvests_at(const Sweep& sweep, std::size_t point,
                                                  const std::optional<EvolveOptions>& horizon) {
  if (!horizon) {
    const std::optional<PerRecruit> found = sweep.at(point).rows.front().solved.per_recruit;
    if (!found) return {};
    return {found->unchanged, found->adapted};
  }
  const auto stocks = before_and_after(sweep.options_at(point), *horizon);
  if (!stocks) return {};
  return {stocks->front().harvest, stocks->back().harvest};
}

YieldMap map_of(const SolveOptions& options, const std::vector<Axis>& axes,
                const std::optional<EvolveOptions>& horizon) {
  const Sweep sweep(options, axes);
  YieldMap map{options.models.front()};
  for (std::vector<FishingRule>& rules : map.rules) rules.resize(sweep.size());
  main_loop(sweep.size(), [&](std::size_t i) {
    const SolveOptions own = sweep.options_at(i);
    const auto harvests = harvests_at(sweep, i, horizon);
    for (std::size_t life = 0; life < map.rules.size(); ++life) {
      map.rules.at(life)[i] = {
          own.fishing.value(),
          axes.size() > 1 ? (own.*find_scenario_parameter(axes[1].parameter).field).value() : 0,
          harvests.at(life).value_or(FishingRule{}.harvest)};
    }
  });
  for (std::size_t i = 0; i < map.best.size(); ++i)
    map.best.at(i) =
        best_of(map.rules.at(i), map.rules.at(horizon ? 0 : i), spr_target_of(options));
  return map;
}

// The axes of fishing and of any one length; none if anything else varies, or neither.
std::vector<Axis> fishery_axes(std::vector<Axis> axes) {
  if (std::any_of(axes.begin(), axes.end(), [](const Axis& axis) { return axis.is_named; }))
    return {};
  std::stable_partition(axes.begin(), axes.end(), [](const Axis& axis) { return axis.size() > 1; });
  const auto fishing = std::find_if(axes.begin(), axes.end(),
                                    [](const Axis& axis) { return axis.parameter == "fishing"; });
  const auto size = std::find_if(axes.begin(), axes.end(), [](const Axis& axis) {
    return is_one_of(axis.parameter, {"size_limit", "max_size", "protect_from", "protect_to",
                                      "selectivity_l50", "selectivity_l95", "selectivity_peak"});
  });
  for (auto axis = axes.begin(); axis != axes.end(); ++axis) {
    if (axis->size() > 1 && axis != fishing && axis != size) return {};
  }
  if (fishing == axes.end() || axes.front().size() == 1) return {};
  return size == axes.end() ? std::vector{*fishing} : std::vector{*fishing, *size};
}

// Of the rule that a manager would choose: for the horizon, or else for an unchanged stock.
void add_pace(YieldMaps& all, const EvolveOptions& evolution) {
  const BestRules& best = all.maps.front().best.at(all.horizon ? 1 : 0);
  if (!best.greatest) return;
  all.paced = best.safe.value_or(*best.greatest);
  SolveOptions options = all.options;
  options.fishing = all.paced.fishing;
  if (!all.size_parameter.empty())
    options.*find_scenario_parameter(all.size_parameter).field = all.paced.size;
  all.pace = pace_of(options, evolution);
}

}  // namespace

void thin(Axis& axis, std::size_t most) {
  if (axis.values.empty()) axis.count = std::min(axis.count, most);
  const std::vector<double> all = axis.values;
  if (all.size() > most) axis.values.resize(most);
  for (std::size_t i = 0; all.size() > most && i < most; ++i)
    axis.values[i] = all[i * (all.size() - 1) / std::max<std::size_t>(most - 1, 1)];
}

std::optional<YieldMaps> map_yield(const SolveOptions& base, std::vector<Axis> axes,
                                   const EvolveOptions& evolution, bool at_horizon) {
  SolveOptions options = Sweep(base, axes).options_at(0);
  if (is_stepwise(options.biology)) return {};
  axes = fishery_axes(std::move(axes));
  if (axes.empty()) return {};
  for (Axis& axis : axes) thin(axis, 60);
  const Axis& fishing = axes.front();
  const Axis size = axes.size() > 1 ? axes.back() : Axis{"", {0}};
  if (!at_horizon && (std::min(fishing.size(), size.size()) < kFewestForHeatMap ||
                      !std::all_of(base.models.begin(), base.models.end(), is_optimal_model)))
    return {};
  options.skip_reference_rates = true;
  YieldMaps all{options, size.parameter, {}, fishing.size(), size.size()};
  if (at_horizon) all.horizon = evolution;
  for (const std::string& model : all.options.models) {
    options.models = at_horizon ? all.options.models : std::vector{model};
    if (model != "fgo" && !at_horizon) options.last_juvenile_age.reset();
    all.maps.push_back(map_of(options, axes, all.horizon));
    for (const SolveOptions& end : at_ends_of_mortality(options)) {
      all.maps.push_back(map_of(end, axes, all.horizon));
      all.maps.back().mortality = end.mortality;
    }
    options = all.options;
    if (at_horizon) break;
  }
  add_pace(all, evolution);
  return all;
}

}  // namespace biphase
