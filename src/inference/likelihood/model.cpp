#include "inference/likelihood/model.hpp"

#include <utility>

#include "growth/parameters.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

void add_scatter(Model& model, Scatter scatter) {
  const auto add = [&](const char* name, const char* meaning, Dimension dimension) {
    const bool linear = scatter == Scatter::linear;
    model.spread_parameters.push_back(model.add({.name = name,
                                                 .meaning = meaning,
                                                 .typical = dimension == Dimension::size ? 2 : 0.1,
                                                 .domain = linear ? kNotNegative : kPositive,
                                                 .search = {linear ? 0 : 1e-7, 100},
                                                 .starts = {0.1, 0.1},
                                                 .scale = linear ? Scale::linear : Scale::log,
                                                 .dimension = dimension}));
    return model.spread_parameters.back();
  };
  if (scatter == Scatter::linear) {
    const std::size_t a = add("sd_intercept", "SD of size at a mean size of 0", Dimension::size);
    const std::size_t b = add("sd_slope", "rise in that SD with the mean", Dimension::none);
    model.spread = [a, b](Values x) { return Spread{x[a], x[b]}; };
  } else if (scatter == Scatter::normal || scatter == Scatter::lognormal) {
    const std::size_t sigma = scatter == Scatter::normal
                                  ? add("sigma", "SD of size at an age", Dimension::size)
                                  : add("sigma", "SD of log size at an age", Dimension::none);
    model.spread = [sigma](Values x) { return Spread{.constant = x[sigma]}; };
  } else if (scatter == Scatter::cv && model.curve.reference_sizes) {
    const std::size_t young =
        add("cv_young", "SD of length over its mean, up to L1", Dimension::none);
    const std::size_t old =
        add("cv_old", "SD of length over its mean, from L2 on", Dimension::none);
    model.spread = [young, old, sizes_of = model.curve.reference_sizes](Values x) {
      const Range sizes = sizes_of(x);
      return Spread{0, x[young], sizes.width() > 0 ? (x[old] - x[young]) / sizes.width() : 0,
                    sizes};
    };
  } else {
    const std::size_t cv = add("cv",
                               scatter == Scatter::cv ? "SD of size at an age, over its mean"
                                                      : "scale of size at an age, over its mean",
                               Dimension::none);
    model.spread = [cv](Values x) { return Spread{.proportional = x[cv]}; };
  }
}

void add_pivot_maturity(Model& model) {
  const std::size_t by_age = model.add({.name = "b_age",
                                        .meaning = "rise in the log odds of maturity per year",
                                        .typical = 1,
                                        .domain = kNotNegative,
                                        .search = {0, 50},
                                        .starts = {0.1, 0.1}});
  const std::size_t by_length =
      model.add({.name = "b_length",
                 .meaning = "rise in the log odds of maturity per pivot length",
                 .typical = 10,
                 .domain = kNotNegative,
                 .search = {0, 500},
                 .starts = {2, 2}});
  model.logit = [pivot_of = model.curve.pivot, by_age, by_length](Values x) {
    const Pivot pivot = pivot_of(x);
    return Logit{-x[by_age] * pivot.age - x[by_length], x[by_age], x[by_length] / pivot.length};
  };
  model.maturity_uses_length = true;
}

void add_ogive_maturity(Model& model, const CurveSettings& settings) {
  const auto shared_with_curve = [&](const Parameter& parameter) {
    const auto index = index_of(model.parameters, parameter.name);
    // An ogive that stands apart from the curve is concave, and needs only one start.
    Parameter apart = parameter;
    apart.starts.lower = apart.starts.upper =
        (2 * parameter.starts.lower + parameter.starts.upper) / 3;
    apart.age_by_age = false;
    return index ? *index : model.add(apart);
  };
  const std::size_t t50 = shared_with_curve(age_at_half_maturity(settings));
  const std::size_t d95 = shared_with_curve(maturity_width(settings));
  model.logit = [t50, d95](Values x) { return ogive_logit(x[t50], x[d95]); };
  if (model.steps && model.curve.matures_by_ogive) model.steps->follower = t50;
}

}  // namespace

std::size_t Model::add(const Parameter& parameter) {
  const std::size_t index = parameters.size();
  parameters.push_back(parameter);
  if (parameter.reported) {
    quantities.push_back({.name = parameter.name,
                          .meaning = parameter.meaning,
                          .value = [index](Values x) { return x[index]; },
                          .scale = parameter.scale,
                          .is_parameter = !parameter.role_is_derived,
                          .stepwise = steps && steps->index == index});
  }
  return index;
}

bool Model::is_settable(const std::string& name) const {
  return is_one_of(name, settable_names(parameters, quantities));
}

Model growth_model(Curve curve, const CurveSettings& settings, Scatter scatter, bool maturity) {
  Model model{.curve = std::move(curve)};
  model.steps = model.curve.steps;
  for (const Parameter& parameter : model.curve.parameters) model.add(parameter);
  model.quantities.insert(model.quantities.end(), model.curve.derived.begin(),
                          model.curve.derived.end());
  add_scatter(model, scatter);
  if (maturity && model.curve.pivot) add_pivot_maturity(model);
  if (maturity && !model.curve.pivot) add_ogive_maturity(model, settings);
  return model;
}

// The likelihood is concave in these coefficients, so one start is enough.
void add_free_maturity(Model& model) {
  const std::size_t first = model.parameters.size();
  const auto coefficient = [&](const char* name, const char* meaning, Dimension dimension) {
    model.add({.name = name,
               .meaning = meaning,
               .search = {-1e5, 1e5},
               .starts = {0, 0},
               .dimension = dimension});
  };
  coefficient("intercept", "log odds of maturity at age 0 and length 0", Dimension::none);
  coefficient("per_year", "rise in the log odds per year", Dimension::none);
  coefficient("per_length", "rise in the log odds per unit of length", Dimension::per_size);
  model.logit = [first](Values x) { return Logit{x[first], x[first + 1], x[first + 2]}; };
}

void add_decline(Model& model, double typical) {
  model.decline = model.add(
      positive("Z", "rate at which numbers fall with age", typical, {1e-3, 5}, {typical, typical}));
}

}  // namespace biphase
