#include "inference/fitting/fit_model.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "growth/table.hpp"
#include "inference/fitting/fit_warnings.hpp"
#include "inference/fitting/ogive.hpp"
#include "inference/intervals/profile.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

void require_enough_data(const std::string& name, const Space& space, const SizeData& sizes) {
  const std::size_t in_curve = space.model().curve.parameters.size();
  const bool ogive_has_data = static_cast<bool>(space.model().logit);
  const auto shape = static_cast<std::size_t>(
      std::count_if(space.free().begin(), space.free().end(), [&](std::size_t i) {
        return i < in_curve &&
               !(ogive_has_data && is_one_of(space.model().parameters[i].name, {"t50", "d95"}));
      }));
  if (sizes.ages.size() < shape) {
    throw InputError("too_few_ages",
                     fmt::format("{} needs at least {} different ages, and these data have {}. Add "
                                 "animals of other ages, or pool groups.",
                                 name, shape, sizes.ages.size()));
  }
  if (sizes.count <= space.estimated()) {
    throw InputError("too_few_animals",
                     fmt::format("{} estimates {} parameters, which {:.0f} animals cannot support. "
                                 "Add animals, or pool groups.",
                                 name, space.estimated(), sizes.count));
  }
}

void require_seasons(const std::string& name, const SizeData& sizes) {
  std::set<double> times;
  for (const double age : sizes.ages) times.insert(std::fmod(std::round(24 * age), 24));
  if (times.size() >= 3) return;
  throw InputError("no_seasons",
                   fmt::format("{} needs animals from at least 3 times of year, and these ages "
                               "show {}. Give ages with their fraction of a year.",
                               name, times.size()));
}

void require_right_response(const std::string& name, const Curve& curve, bool weights) {
  if (curve.response == Response::either || weights == (curve.response == Response::weight)) return;
  throw InputError(
      "wrong_response",
      weights
          ? fmt::format("{} is a model of length. Give --response length, or choose a model of "
                        "mass such as bertalanffy-mass.",
                        name)
          : fmt::format("{} is a model of mass. Give --response weight, with a column of weights "
                        "or --length-weight A,B.",
                        name));
}

// The NAME of "NAME" or of "MODEL.NAME", if it is meant for this model and the model has it.
std::optional<std::string> name_for(const std::string& model_name, const Model& model,
                                    const std::string& key) {
  const std::size_t dot = key.find('.');
  if (dot != std::string::npos && key.substr(0, dot) != model_name) return {};
  const std::string name = key.substr(dot + 1);
  const std::vector<std::string> names = settable_names(model.parameters, model.quantities);
  const bool as_v0 = name == "L0" && takes_birth_length_as_v0(model.curve);
  if (!as_v0 && std::find(names.begin(), names.end(), name) == names.end()) return {};
  return name;
}

Space space_for(const std::string& name, Model model, const ModelOptions& options,
                NamedValues given, double unit) {
  // MODEL.NAME is applied second, so that it wins over NAME.
  for (const bool qualified : {false, true}) {
    for (const auto& fixed : options.given) {
      const auto own = name_for(name, model, fixed.first);
      if (own && qualified == (*own != fixed.first)) given[*own] = fixed.second;
    }
  }
  std::vector<std::string> freed;
  for (const std::string& key : options.freed) {
    if (const auto own = name_for(name, model, key);
        own && !options.given.contains(name + "." + *own))
      freed.push_back(*own);
  }
  given = with_birth_length_as_v0(std::move(given), model.curve,
                                  std::find(freed.begin(), freed.end(), "beta") != freed.end());
  return {std::move(model), std::move(given), freed, unit};
}

bool fixes_t50(const ModelOptions& options) {
  return std::any_of(options.given.begin(), options.given.end(), [](const auto& fixed) {
    return fixed.first == "t50" || fixed.first.ends_with(".t50");
  });
}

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

GrowthData::GrowthData(const Sample& from, Scatter scatter, Detail wanted)
    : sample(&from),
      detail(wanted),
      sizes(std::make_shared<const SizeData>(size_data(from, scatter, detail))),
      by_age(std::make_shared<const std::vector<MaturityCell>>(
          maturity_cells(from, MaturityBy::age, true, detail))) {}

const Cells& GrowthData::by_age_and_length() const {
  std::call_once(by_both_->once, [this] {
    by_both_->cells = std::make_shared<const std::vector<MaturityCell>>(
        maturity_cells(*sample, MaturityBy::age_and_length, true, detail));
  });
  return by_both_->cells;
}

const Quantity& Solution::quantity(std::string_view quantity_name) const {
  const std::vector<Quantity>& quantities = problem.model().quantities;
  return quantities[index_of(quantities, quantity_name).value()];
}

Estimate Solution::profiled(const Quantity& quantity) const {
  if (stand_in) {
    const Estimate point = point_estimate(problem, modes.front(), quantity);
    Estimate estimate = profile_estimate(
        stand_in->problem, separate_modes(stand_in->problem, stand_in->modes), quantity);
    // The two can part where the optimum is at a limit, and then the real data decide.
    const bool agree = point.estimate.has_value() == estimate.estimate.has_value() &&
                       !(point.estimate && (estimate.lower > point.estimate ||
                                            (estimate.upper && estimate.upper < point.estimate)));
    estimate.estimate = point.estimate;
    if (agree) return estimate;
  }
  return profile_estimate(problem, modes, quantity);
}

Problem Solution::holding(const std::string& quantity_name, double value) const {
  const Space& space = problem.space();
  NamedValues given = space.given();
  std::vector<std::string> freed;
  for (const Parameter& parameter : space.model().parameters) {
    if (!given.contains(parameter.name) && parameter.name != quantity_name)
      freed.push_back(parameter.name);
  }
  given[quantity_name] = value;
  return {Space(space.model(), std::move(given), freed, space.unit()), problem.data()};
}

std::vector<double> Solution::sizes_at(std::span<const double> ages) const {
  std::vector<double> sizes(ages.size());
  if (!ages.empty()) problem.model().curve.sizes(best.prediction.values, ages, sizes);
  return sizes;
}

std::optional<double> Solution::value(std::string_view value_name) const {
  const Model& model = problem.model();
  if (const auto index = index_of(model.parameters, value_name))
    return best.prediction.values[*index];
  if (const auto index = index_of(model.quantities, value_name))
    return model.quantities[*index].value(best.prediction.values);
  return {};
}

Solution solve_problem(std::string name, Problem problem, const SearchOptions& options) {
  std::optional<StandIn> stand_in = search_stand_in(problem, options);
  std::vector<Mode> modes = stand_in ? modes_from(*stand_in, problem) : std::vector<Mode>{};
  if (modes.empty()) {
    stand_in.reset();
    modes = find_modes(problem, options);
  }
  if (modes.empty()) {
    throw InputError("no_fit",
                     fmt::format("{} has no parameters that give a positive size at every "
                                 "age of these data. Loosen any values that are fixed.",
                                 name));
  }
  Evaluation best = problem.evaluate(problem.space().piece(modes.front().T), modes.front().point);
  return {.name = std::move(name),
          .problem = std::move(problem),
          .modes = std::move(modes),
          .best = std::move(best),
          .stand_in = std::move(stand_in)};
}

Fitter::Fitter(GrowthData data, ModelOptions options)
    : data_(std::move(data)), options_(std::move(options)) {
  for (const CurveEntry& entry : curve_table()) entries_[std::string(entry.name)];
  options_.settings.weights = data_.sample->length.empty();
  if (!data_.has_maturity()) options_.estimation = Estimation::full;
  if (options_.estimation == Estimation::full) return;
  const auto ogive = fit_ogive(*data_.by_age, MaturityBy::age);
  const bool has_t50 =
      ogive && half_way_of(*ogive, *data_.by_age, MaturityBy::age) == HalfWay::found;
  if (options_.estimation == Estimation::integrated) {
    // Such maturity would give each curve a t50, and so a T, that means nothing.
    if (ogive && !has_t50 && !fixes_t50(options_)) options_.estimation = Estimation::full;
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
    throw InputError(
        "no_correction",
        fmt::format("{} takes the immature alone, whose share at each age is not modelled, so it "
                    "cannot allow for ageing by length or for ageing error. Choose another model.",
                    name));
  }
  const Sample immature = immature_animals(*data_.sample);
  SizeData sizes = size_data(immature, data_.sizes->scatter, data_.detail);
  if (sizes.ages.empty()) {
    throw InputError(
        "no_immature",
        fmt::format("{} is fitted to immature animals, and none is known. Give a maturity column.",
                    name));
  }
  if (data_.corrected && data_.corrected->sizes->selectivity)
    allow_for_selectivity(*data_.corrected->sizes->selectivity, immature, sizes);
  return {.sizes = std::make_shared<const SizeData>(std::move(sizes))};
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

void check_parameter_names(const std::vector<std::string>& models, const ModelOptions& options,
                           Scatter scatter) {
  const auto check = [&](const std::string& key, bool freeing) {
    std::vector<std::string> known;
    for (const std::string& name : models) {
      Model model = growth_model(find_curve(name).define(options.settings), {}, scatter,
                                 options.estimation == Estimation::integrated);
      if (options.may_be_conditional) add_decline(model, 1);
      const auto own = name_for(name, model, key);
      const auto index = own ? index_of(model.parameters, *own) : std::nullopt;
      if (own && !(freeing && index && model.parameters[*index].use == Use::constant)) return;
      if (own) {
        throw InputError(
            "bad_option",
            fmt::format("Data cannot determine {} of {}. Give it a value with --fix.", *own, name));
      }
      if (models.size() <= 3 || key.starts_with(name + ".")) {
        known.push_back(
            fmt::format(" {} takes {}.", name,
                        list_in_words(settable_names(model.parameters, model.quantities))));
      }
    }
    throw InputError(
        "unknown_parameter",
        fmt::format(
            "--{} names {}, which none of these models lets you set.{} `biphase models` lists all.",
            freeing ? "free" : "fix", quote(key), fmt::join(known, "")));
  };
  for (const auto& fixed : options.given) check(fixed.first, false);
  for (const std::string& key : options.freed) {
    check(key, true);
    if (options.given.contains(key))
      throw InputError("conflicting_values",
                       fmt::format("{} is both fixed and freed. Choose one.", key));
  }
}

std::optional<double> corrected_aic(double nll, int m, double n) {
  if (n <= m + 1) return {};
  return 2 * nll + 2 * m + 2.0 * m * (m + 1) / (n - m - 1);
}

}  // namespace biphase
