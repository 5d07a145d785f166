#include "biphase/analysis/sweep.hpp"

#include <cmath>
#include <map>
#include <mutex>
#include <set>
#include <utility>

#include "analysis/scenarios/evolve.hpp"
#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "analysis/scenarios/written_limits.hpp"
#include "biphase/theory/stability.hpp"
#include "support/decimal.hpp"
#include "support/interruption.hpp"
#include "support/notices.hpp"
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
  if (is_written(options.biology) || options.max_g_prime || options.spawning_cost > 0 ||
      !(options.survival || options.mortality))
    return;
  Conditions conditions = conditions_of(options);
  const bool is_general = has_general_production(options) || options.maternal_exponent > 0;
  if (!is_plain(options)) {
    const Environment environment = environment_of(options);
    const auto survival = environment.constant_survival();
    std::optional<double> r;
    for (const SweepRow& row : point.rows) r = row.solved.model == "vgo" ? row.solved.r : r;
    if (!survival || (options.maximise_r && !r)) return;
    conditions.survival = *survival * std::exp(-r.value_or(0));
    if (is_general) point.e_plus = general_e_plus(environment.body(), conditions.survival);
  }
  if (!is_general && kSurvivalRange.contains(conditions.survival)) {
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
    if (!parameter.models.empty() && !is_one_of(model, split(parameter.models, ',')))
      (options.*parameter.field).reset();
  }
  try {
    return {solve(options).strategies.front()};
  } catch (const InputError& error) {
    return {{.model = model}, error.notice()};
  } catch (const std::runtime_error& error) {
    return {{.model = model}, Notice{"not_converged", error.what()}};
  }
}

SweepPoint solve_point(const SolveOptions& options) {
  stop_if_interrupted();
  SweepPoint result{.options = options};
  try {
    Scenario scenario = solve(options);
    for (SolvedStrategy& solved : scenario.strategies) result.rows.push_back({std::move(solved)});
    result.fgo_to_vgo = scenario.fgo_to_vgo;
    result.production = scenario.production;
    result.regulated = std::move(scenario.regulated);
    result.warnings = std::move(scenario.warnings);
    add_stability(result);
  } catch (const std::runtime_error&) {
    result.rows.clear();
    for (const std::string& model : options.models)
      result.rows.push_back(solve_alone(options, model));
  }
  return result;
}

// Without the further solves that a sweep shares out, or has no use for.
SolveOptions lightened(SolveOptions options) {
  options.skip_reference_rates = true;
  options.from.reset();
  return options;
}

}  // namespace

// Reference rates are the same at every rate of fishing, so points that differ only in that share
// them.
class Sweep::RateCache {
 public:
  struct Entry {
    std::once_flag once;
    std::vector<SweepRow> rows;
  };

  [[nodiscard]] std::shared_ptr<Entry> entry(std::size_t point) {
    const std::lock_guard lock(guard_);
    if (entries_.size() > 20'000) entries_.clear();
    std::shared_ptr<Entry>& own = entries_[point];
    if (!own) own = std::make_shared<Entry>();
    return own;
  }

 private:
  std::mutex guard_;
  std::map<std::size_t, std::shared_ptr<Entry>> entries_;
};

Sweep::Sweep(SolveOptions base, std::vector<Axis> axes)
    : rates_(std::make_shared<RateCache>()), base_(std::move(base)), axes_(std::move(axes)) {
  std::set<std::pair<std::string_view, bool>> varied;
  for (const Axis& axis : axes_) {
    const std::string_view name = axis.is_named ? std::string_view(axis.parameter)
                                                : find_scenario_parameter(axis.parameter).name;
    if (!varied.emplace(name, axis.is_named).second)
      throw InputError("conflicting_values", axis.parameter + " has two axes. Give it one.");
    require_within("the number of values of " + axis.parameter, static_cast<double>(axis.size()),
                   {1, 1e12});
    require_within("the number of points",
                   static_cast<double>(size_) * static_cast<double>(axis.size()), {1, 1e12});
    size_ *= axis.size();
  }
  try {
    // Formulas take long to solve, and show their mistakes without that.
    if (const SolveOptions first = options_at(0); is_written(first.biology)) {
      base_.models = as_solvable(first).models;
      base_.skip_reference_rates = as_solvable(first).skip_reference_rates;
      validate(first);
      return;
    }
    (void)solve(lightened(options_at(0)));
  } catch (const InputError& error) {
    if (error.notice().code != "out_of_range" || size_ == 1) throw;
  }
}

Sweep::Sweep(SolveOptions base, std::vector<Axis> axes, const EvolveOptions& evolution)
    : Sweep(std::move(base), std::move(axes)) {
  validate(evolution);
  require_evolvable(options_at(0));
  if (evolution.change_year)
    refuse("conflicting_values", "A sweep keeps each fishery as it is. Use evolve.");
  evolution_ = evolution;
}

SolveOptions Sweep::options_at(std::size_t point) const {
  require_within("point", static_cast<double>(point), {0, static_cast<double>(size_ - 1)});
  SolveOptions options = base_;
  std::size_t stride = size_;
  for (const Axis& axis : axes_) {
    stride /= axis.size();
    const double value = value_at(axis, point / stride % axis.size());
    if (axis.is_named) options.biology.parameters[axis.parameter] = value;
    if (!axis.is_named) options.*find_scenario_parameter(axis.parameter).field = value;
  }
  return options;
}

void Sweep::add_reference_rates(std::size_t point, SweepPoint& result) const {
  std::size_t stride = size_;
  for (const Axis& axis : axes_) {
    stride /= axis.size();
    if (axis.parameter == "fishing" && !axis.is_named)
      point -= point / stride % axis.size() * stride;
  }
  const auto shared = rates_->entry(point);
  std::call_once(shared->once, [&] {
    SolveOptions options = lightened(result.options);
    options.skip_reference_rates = false;
    options.fishing = options.max_age = 0;
    shared->rows = solve_point(options).rows;
  });
  for (std::size_t i = 0; i < result.rows.size(); ++i) {
    std::optional<PerRecruit>& own = result.rows[i].solved.per_recruit;
    const SweepRow& row = shared->rows[i];
    if (own && row.error) result.rows[i] = row;
    if (!own || !row.solved.per_recruit) continue;
    own->unchanged.rates = row.solved.per_recruit->unchanged.rates;
    if (own->adapted) own->adapted->rates = row.solved.per_recruit->adapted.value().rates;
  }
}

SweepPoint Sweep::at(std::size_t point) const {
  SolveOptions options = options_at(point);
  SweepPoint result = solve_point(lightened(options));
  result.options = std::move(options);
  if (result.options.fishing && !base_.skip_reference_rates) add_reference_rates(point, result);
  if (!result.options.fishing || !evolution_) return result;
  if (const auto stocks = before_and_after(result.options, *evolution_)) {
    result.unevolved = stocks->front();
    result.evolved = stocks->back();
  }
  return result;
}

}  // namespace biphase
