#include <cmath>
#include <utility>

#include "growth/table.hpp"
#include "inference/fitting/fit_model.hpp"
#include "inference/fitting/fit_warnings.hpp"
#include "inference/fitting/given_values.hpp"
#include "inference/fitting/ogive.hpp"
#include "inference/fitting/requirements.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

Sample immature_animals(const Sample& sample) {
  Sample immature = sample;
  immature.count.resize(sample.age.size(), 1);
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (sample.maturity.empty() || sample.maturity[row] != 0) immature.count[row] = 0;
  }
  return immature;
}

// With the curve held where it is, only what the maturity model has of its own can move.
std::optional<double> implied_maturity(const Solution& solution, const GrowthData& data,
                                       const CurveSettings& settings) {
  const Curve& curve = solution.problem.model().curve;
  if (!data.has_maturity() || !(curve.pivot || uses_ogive(curve))) return {};
  NamedValues held = solution.held_ogive;
  for (std::size_t i = 0; i < curve.parameters.size(); ++i)
    held[curve.parameters[i].name] = solution.best.prediction.values[i];
  Model model = growth_model(curve, settings, {}, true);
  const Cells cells = model.maturity_uses_length ? data.by_age_and_length() : data.by_age;
  const auto modes = find_modes(
      Problem(Space(std::move(model), held, {}, data.sizes->largest_mean), {.maturity = cells}));
  if (modes.empty()) return {};
  return modes.front().nll;
}

}  // namespace

Fitter::Fitter(GrowthData data, ModelOptions options)
    : data_(std::move(data)), options_(std::move(options)) {
  for (const CurveEntry& entry : curve_table()) entries_[std::string(entry.name)];
  options_.settings.weights = data_.sample->length.empty();
  if (!data_.has_maturity()) options_.estimation = Estimation::full;
  if (options_.estimation == Estimation::full) return;
  const auto ogive = fit_ogive(*data_.by_age, MaturityBy::age);
  const bool has_t50 = ogive && half_way_of(*ogive, MaturityBy::age) == HalfWay::found;
  if (options_.estimation == Estimation::integrated) {
    // Such maturity would give each curve a t50, and so a T, that means nothing.
    if (ogive && !has_t50 && !is_fixed_in_any(options_.given, "t50"))
      options_.estimation = Estimation::full;
  } else if (has_t50) {
    external_ogive_ = {{"t50", ogive->value("t50").value()}, {"d95", ogive->value("d95").value()}};
  } else {
    options_.estimation = Estimation::full;
  }
}

const Solution& Fitter::fit(const std::string& name) {
  Entry& entry = entries_.find(find_curve(name).name)->second;
  std::call_once(entry.once, [&] {
    try {
      entry.solution = search(name);
    } catch (...) {
      entry.error = std::current_exception();
    }
  });
  if (entry.error) std::rethrow_exception(entry.error);
  return entry.solution.value();
}

// A model starts from the optimum of each model nested in it, and so can never fit worse.
std::vector<std::vector<double>> Fitter::nested_starts(const Space& space) {
  std::vector<std::vector<double>> starts;
  for (const Nest& nest : space.model().curve.nests) {
    try {
      const Solution& nested = fit(nest.model);
      const NamedValues lifted =
          nest.lift ? nest.lift([&](std::string_view name) { return nested.value(name).value(); })
                    : NamedValues{};
      std::vector<double> values = space.central_values();
      for (std::size_t i = 0; i < values.size(); ++i) {
        const std::string& name = space.model().parameters[i].name;
        const double value =
            lifted.contains(name) ? lifted.at(name) : nested.value(name).value_or(kNaN);
        if (std::isfinite(value)) values[i] = value;
      }
      starts.push_back(std::move(values));
    } catch (const InputError&) {
      continue;  // The search has starts of its own.
    }
  }
  return starts;
}

ProblemData Fitter::data_of_immature(const std::string& name) const {
  if (data_.corrected && data_.corrected->mixture) {
    refuse("no_correction",
           "{} takes the immature alone, whose share at each age is not modelled, so it cannot "
           "allow for ageing by length or for ageing error. Choose another model.",
           name);
  }
  const Sample immature = immature_animals(*data_.sample);
  SizeData sizes = size_data(immature, data_.sizes->scatter, data_.detail);
  if (sizes.ages.empty()) {
    refuse("no_immature",
           "{} is fitted to immature animals, and none is known. Give a maturity column.", name);
  }
  if (data_.corrected && data_.corrected->sizes->selectivity)
    allow_for_selectivity(*data_.corrected->sizes->selectivity, immature, sizes);
  return {.sizes = shared(std::move(sizes))};
}

Solution Fitter::search(const std::string& name) {
  const Curve outline = find_curve(name).define({});
  ProblemData data = data_.corrected ? *data_.corrected : ProblemData{.sizes = data_.sizes};
  if (outline.immature_only) data = data_of_immature(name);
  if (outline.seasonal) require_seasons(name, *data_.sizes);
  data.maturity_weight = options_.maturity_weight;
  CurveSettings settings = options_.settings;
  settings.youngest = data.sizes->ages.front();
  settings.oldest = data.sizes->ages.back();
  Curve curve = find_curve(name).define(settings);
  require_right_response(name, curve, settings.weights);
  const bool integrated = options_.estimation == Estimation::integrated && !curve.immature_only;
  NamedValues held = uses_ogive(curve) ? external_ogive_ : NamedValues{};
  const NamedValues held_ogive = held;
  if (curve.matures_by_ogive && held.contains("t50")) held = {{"T", whole_age_below(held["t50"])}};
  if (integrated && curve.pivot && options_.maturity_by_age_alone) held["b_length"] = 0;
  data.penalise_shrinking = options_.penalise_shrinking && curve.can_shrink;

  Model model = growth_model(std::move(curve), settings, data.sizes->scatter, integrated);
  if (options_.free_maturity) add_free_maturity(model);
  if (data.mixture && data.mixture->conditional) add_decline(model, data.mixture->typical_decline);
  Space space =
      space_for(name, std::move(model), options_, std::move(held), data.sizes->largest_mean);
  require_enough_data(name, space, outline.immature_only ? *data.sizes : *data_.sizes);
  if (integrated || options_.free_maturity) {
    const bool by_length = options_.free_maturity ||
                           (space.model().maturity_uses_length && !options_.maturity_by_age_alone);
    data.maturity = by_length ? data_.by_age_and_length() : data_.by_age;
    data.maturity_in_mixture = by_length && data.mixture && data.mixture->ages_err;
  }
  const SearchOptions search{.effort = options_.effort, .starts = nested_starts(space)};
  Solution solution = solve_problem(name, Problem(std::move(space), std::move(data)), search);
  solution.held_ogive = held_ogive;
  require_near_the_animals(
      solution, outline.immature_only ? solution.problem.sizes() : *data_.sizes, settings.weights);
  if (!integrated) solution.implied_maturity_nll = implied_maturity(solution, data_, settings);
  return solution;
}

}  // namespace biphase
