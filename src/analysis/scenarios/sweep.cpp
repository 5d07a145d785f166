#include "biphase/analysis/sweep.hpp"

#include <cmath>
#include <set>
#include <utility>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "biphase/theory/stability.hpp"
#include "support/decimal.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/general_recursion.hpp"

namespace biphase {
namespace {

double value_at(const Axis& axis, std::size_t index) {
  if (!axis.values.empty()) return axis.values[index];
  if (index == 0 || index + 1 == axis.count) return index == 0 ? axis.from : axis.to;
  const double value = std::lerp(axis.from, axis.to,
                                 static_cast<double>(index) / static_cast<double>(axis.count - 1));
  if (std::abs(value) < 1e-14 * std::abs(axis.to - axis.from)) return 0;
  // Rounded, so that a step of 0.1 gives 0.3 and not 0.30000000000000004.
  return to_14_digits(value);
}

void add_stability(SweepPoint& point) {
  const SolveOptions& options = point.options;
  if (options.max_g_prime || !(options.survival || options.mortality)) return;
  Conditions conditions = conditions_of(options);
  if (!is_plain(options)) {
    const Environment environment = environment_of(options);
    const auto survival = environment.constant_survival();
    std::optional<double> r;
    for (const SweepRow& row : point.rows) r = row.solved.model == "vgo" ? row.solved.r : r;
    if (!survival || (options.maximise_r && !r)) return;
    conditions.survival = *survival * std::exp(-r.value_or(0));
    if (has_general_production(options))
      point.e_plus = general_e_plus(environment.body(), conditions.survival);
  }
  if (!has_general_production(options) && kSurvivalRange.contains(conditions.survival)) {
    const Stability stability = analyse_stability(conditions, 2);
    point.e_plus = stability.e_plus;
    point.max_deviation = stability.max_deviation;
  }
  if (point.e_plus) point.e_minus = conditions.survival / *point.e_plus;
}

// After a failure, each model is tried alone with the parameters that it uses.
SweepRow solve_alone(SolveOptions options, const std::string& model) {
  options.models = {model};
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const std::vector<std::string> users = split(parameter.models, ',');
    if (!parameter.models.empty() && std::find(users.begin(), users.end(), model) == users.end()) {
      (options.*parameter.field).reset();
    }
  }
  try {
    return {solve(options).strategies.front()};
  } catch (const InputError& error) {
    return {{.model = model}, error.notice()};
  } catch (const std::runtime_error& error) {
    return {{.model = model}, Notice{"not_converged", error.what()}};
  }
}

}  // namespace

Sweep::Sweep(SolveOptions base, std::vector<Axis> axes)
    : base_(std::move(base)), axes_(std::move(axes)) {
  std::set<std::string_view> varied;
  for (const Axis& axis : axes_) {
    if (!varied.insert(find_scenario_parameter(axis.parameter).name).second)
      throw InputError("conflicting_values", axis.parameter + " has two axes. Give it one.");
    require_within("the number of values of " + axis.parameter, static_cast<double>(axis.size()),
                   {1, 1e12});
    require_within("the number of points",
                   static_cast<double>(size_) * static_cast<double>(axis.size()), {1, 1e12});
    size_ *= axis.size();
  }
  try {
    (void)solve(options_at(0));
  } catch (const InputError& error) {
    if (error.notice().code != "out_of_range" || size_ == 1) throw;
  }
}

SolveOptions Sweep::options_at(std::size_t point) const {
  require_within("point", static_cast<double>(point), {0, static_cast<double>(size_ - 1)});
  SolveOptions options = base_;
  std::size_t stride = size_;
  for (const Axis& axis : axes_) {
    stride /= axis.size();
    options.*find_scenario_parameter(axis.parameter).field =
        value_at(axis, point / stride % axis.size());
  }
  return options;
}

SweepPoint Sweep::at(std::size_t point) const {
  SweepPoint result{.options = options_at(point)};
  try {
    Scenario scenario = solve(result.options);
    for (SolvedStrategy& solved : scenario.strategies) result.rows.push_back({std::move(solved)});
    result.fgo_to_vgo = scenario.fgo_to_vgo;
    result.production = scenario.production;
    add_stability(result);
  } catch (const std::runtime_error&) {
    result.rows.clear();
    for (const std::string& model : result.options.models)
      result.rows.push_back(solve_alone(result.options, model));
  }
  return result;
}

}  // namespace biphase
