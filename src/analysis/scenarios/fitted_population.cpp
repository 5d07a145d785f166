#include "analysis/scenarios/fitted_population.hpp"

#include <algorithm>

#include "growth/table.hpp"
#include "inference/likelihood/model.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

void require_shared_meaning(const FittedPopulation& population, const std::string& model) {
  const auto has_juvenile_line = [](const std::string& name) {
    return has_trait(name == "vgo-gb" ? "gb" : name, kJuvenileLine);
  };
  if (model == population.model ||
      (has_juvenile_line(model) && has_juvenile_line(population.model)))
    return;
  refuse("conflicting_values",
         "The result has a fit of {}, whose parameters are not those of {}. Fit {} first, or keep "
         "to the model that was fitted.",
         population.model, printable(model), printable(model));
}

NamedValues scenario_values(const FittedPopulation& population,
                            const std::vector<std::string>& given) {
  if (!has_trait(population.model, kStrategy)) {
    refuse("bad_result",
           "A fit of {} is no strategy of growth and reproduction. Fit {}, or take the result of "
           "`biphase mortality`.",
           population.model, list_in_words(models_with(kStrategy), "or"));
  }
  const auto is_given = [&](std::initializer_list<std::string_view> names) {
    return std::any_of(given.begin(), given.end(),
                       [&](const std::string& name) { return is_one_of(name, names); });
  };
  if (is_given({"beta", "production_a"}) &&
      !(is_given({"h", "production_a"}) && is_given({"v0", "w0"}))) {
    refuse("conflicting_values",
           "The fitted h and v0 mean nothing under another beta or production. Fit again with that "
           "--beta, or give --h and --v0 too.");
  }
  NamedValues values = population.values;
  // A cv of ln length is all but the same thing.
  if (population.error == "lognormal" && values.contains("sigma")) values["cv"] = values["sigma"];
  std::erase_if(values, [&](const auto& value) {
    const std::string& name = value.first;
    if (name == "s") return is_given({"s", "M", "survival_table"});
    if (name == "cv")
      return !is_given({"fishing"}) ||
             !is_given({"size_limit", "max_size", "protect_from", "selectivity_l50",
                        "selectivity_peak"}) ||
             is_given({"cv"});
    const bool is_rule = !is_optimal_model(population.model) &&
                         is_one_of(name, {"T", "alpha", "chi", "g_prime", "k"});
    return !(is_rule || is_one_of(name, {"beta", "h", "v0"})) || is_given({name}) ||
           (name != "beta" && is_given({"production_a"}));
  });
  return values;
}

NamedValues simulation_values(const FittedPopulation& population, const std::string& model_name,
                              const std::string& error, const NamedValues& given) {
  const Curve curve = find_curve(model_name).define({});
  const Model model =
      growth_model(curve, {}, scatter_named(error, curve.response == Response::weight), true);
  // The parameter that a name decides.
  const auto parameter_of = [&](const std::string& name) {
    const auto place =
        index_of(model.quantities, name == "L0" && takes_birth_length_as_v0(curve) ? "v0" : name);
    if (!place || model.quantities[*place].inverses.empty())
      return place ? model.quantities[*place].name : name;
    const std::vector<Inverse>& inverses = model.quantities[*place].inverses;
    return name == "v0" || name == "L0" ? inverses.back().parameter : inverses.front().parameter;
  };
  NamedValues values = given;
  for (const auto& fitted : population.values) {
    const bool replaced = std::any_of(given.begin(), given.end(), [&](const auto& own) {
      return parameter_of(own.first) == parameter_of(fitted.first) ||
             (is_one_of(own.first, {"T", "t50"}) && is_one_of(fitted.first, {"T", "t50"}) &&
              curve.matures_by_ogive);
    });
    if (!replaced && model.is_settable(fitted.first)) values.insert(fitted);
  }
  return values;
}

}  // namespace biphase
