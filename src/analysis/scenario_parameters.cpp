#include "analysis/scenario_parameters.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {

std::span<const ScenarioParameter> scenario_parameters() {
  using O = SolveOptions;
  static const std::vector<ScenarioParameter> table{
      {"survival", &O::survival, "Conditions", "Annual survival s, from 0.01 to 0.995"},
      {"mortality", &O::mortality, "Conditions",
       "Mortality per year, M = -ln s, in place of survival"},
      {"beta", &O::beta, "Conditions", "Exponent of net production on weight (2/3)"},
      {"h", &O::h, "Conditions", "Growth in size v over a whole season (1)"},
      {"v0", &O::v0, "Conditions", "Size v at age 0; may be negative (0)"},
      {"T", &O::last_juvenile_age, "Given strategies",
       "Last juvenile age, for gb and fg; also holds fgo to it", "gb,fg,fgo,vgo"},
      {"alpha", &O::alpha, "Given strategies",
       "Share of the first adult year spent growing, for gb", "gb"},
      {"chi", &O::chi, "Given strategies", "Each adult year's growth over the last, for gb", "gb"},
      {"g_prime", &O::g_prime, "Given strategies", "Gonad share divided by gamma, for fg", "fg"},
      {"k", &O::k, "Given strategies", "Growth coefficient, for vb", "vb"},
      {"omega", &O::omega, "Weights and offspring", "Weight over length cubed"},
      {"gamma", &O::gamma, "Weights and offspring", "Somatic over gonad energy density"},
      {"offspring_survival", &O::offspring_survival, "Weights and offspring",
       "Share of eggs that survive to enter the model"},
      {"egg_weight", &O::egg_weight, "Weights and offspring", "Weight of one egg"},
  };
  return table;
}

std::string_view short_name(const ScenarioParameter& parameter) {
  if (parameter.name == "survival") return "s";
  return parameter.name == "mortality" ? "M" : parameter.name;
}

const ScenarioParameter& find_scenario_parameter(std::string_view name) {
  std::vector<std::string> names;
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    if (parameter.name == name || short_name(parameter) == name) return parameter;
    names.emplace_back(parameter.name);
  }
  throw InputError("unknown_parameter",
                   fmt::format("A scenario has no parameter {}. Give one of {}.", quote(name),
                               list_in_words(names, "or", 100)));
}

Conditions conditions_of(const SolveOptions& options) {
  if (options.survival && options.mortality) {
    throw InputError("conflicting_values",
                     "--survival and --mortality say the same thing in two "
                     "ways. Give only one of them.");
  }
  Conditions conditions;
  if (options.survival) {
    require_within("survival", *options.survival, kSurvivalRange);
    conditions.survival = *options.survival;
  }
  if (options.mortality) {
    require_within("mortality", *options.mortality,
                   {-std::log(kSurvivalRange.upper), -std::log(kSurvivalRange.lower)});
    conditions.survival =
        std::clamp(std::exp(-*options.mortality), kSurvivalRange.lower, kSurvivalRange.upper);
  }
  conditions.beta = options.beta.value_or(conditions.beta);
  conditions.h = options.h.value_or(conditions.h);
  conditions.v0 = options.v0.value_or(conditions.v0);
  return conditions;
}

Conditions full_conditions_of(const SolveOptions& options) {
  if (!options.survival && !options.mortality) {
    throw InputError("missing_value",
                     "The best strategy depends on survival. Give --survival, as "
                     "in --survival 0.75, or --mortality.");
  }
  return conditions_of(options);
}

}  // namespace biphase
