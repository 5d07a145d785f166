#include "analysis/comparison/catalogue.hpp"

#include <algorithm>

#include "biphase/analysis/simulate.hpp"
#include "growth/table.hpp"
#include "inference/likelihood/model.hpp"

namespace biphase {

namespace {

ParameterDescription description_of(const Quantity& quantity, const Model& model, double typical) {
  ParameterDescription item{quantity.name, quantity.meaning,
                            quantity.is_parameter ? "fitted" : "derived",
                            model.is_settable(quantity.name), typical};
  if (const auto index = index_of(model.parameters, quantity.name);
      index && quantity.is_parameter) {
    const Parameter& parameter = model.parameters[*index];
    if (parameter.use != Use::fitted) item.role = parameter.use == Use::held ? "held" : "constant";
    if (!quantity.stepwise) item.domain = parameter.domain;
  }
  return item;
}

}  // namespace

Catalogue list_models(std::vector<std::string> names) {
  if (names.empty()) {
    for (const CurveEntry& entry : curve_table()) names.emplace_back(entry.name);
  }
  Catalogue catalogue;
  for (const std::string& name : names) {
    const Curve curve = find_curve(name).define({});
    const bool mass = curve.response == Response::weight;
    const Model model =
        growth_model(curve, {}, scatter_named("", mass), curve.pivot || uses_ogive(curve));
    const auto truth = simulate({.model = name, .n = 1}).truth;
    const NamedValues typical(truth.begin(), truth.end());
    ModelDescription& description = catalogue.models.emplace_back(ModelDescription{
        name, curve.title, mass ? "mass" : "length", curve.equation, curve.source});
    for (const Quantity& quantity : model.quantities) {
      description.parameters.push_back(description_of(quantity, model, typical.at(quantity.name)));
    }
    std::stable_partition(description.parameters.begin(), description.parameters.end(),
                          [](const ParameterDescription& item) { return item.role != "derived"; });
  }
  return catalogue;
}

bool are_mass_models(const std::vector<std::string>& names) {
  return !names.empty() && std::all_of(names.begin(), names.end(), [](const std::string& name) {
    return find_curve(name).define({}).response == Response::weight;
  });
}

}  // namespace biphase
