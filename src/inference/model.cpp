#include "inference/model.hpp"

#include <utility>

#include "growth/parameters.hpp"

namespace biphase {
namespace {

void add_scatter(Model& model) {
  const std::size_t cv = model.add({.name = "cv",
                                    .meaning = "SD of size at an age, over its mean",
                                    .typical = 0.1,
                                    .domain = {1e-300, kInfinity},
                                    .search = {1e-7, 10},
                                    .starts = {0.1, 0.1},
                                    .scale = Scale::log});
  model.spread = [cv](Values x) { return Spread{.proportional = x[cv]}; };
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
    return index ? *index : model.add(parameter);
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
                          .is_parameter = true,
                          .stepwise = steps && steps->index == index});
  }
  return index;
}

Model growth_model(Curve curve, const CurveSettings& settings, bool maturity) {
  Model model{.curve = std::move(curve)};
  model.steps = model.curve.steps;
  for (const Parameter& parameter : model.curve.parameters) model.add(parameter);
  model.quantities.insert(model.quantities.end(), model.curve.derived.begin(),
                          model.curve.derived.end());
  add_scatter(model);
  if (maturity && model.curve.pivot) add_pivot_maturity(model);
  if (maturity && !model.curve.pivot) add_ogive_maturity(model, settings);
  return model;
}

}  // namespace biphase
