#include "analysis/scenarios/scenario_parameters.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "biphase/theory/stability.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {

std::span<const ScenarioParameter> scenario_parameters() {
  using O = SolveOptions;
  constexpr Range positive{kAboveZero, kInfinity};
  constexpr Range not_negative{0, kInfinity};
  constexpr std::string_view base = "Conditions";
  constexpr std::string_view rules = "Given strategies";
  constexpr std::string_view constants = "Weights and offspring";
  constexpr std::string_view fishery = "Fishing (limits are lengths)";
  constexpr std::string_view other = "Other survival and limits";
  constexpr std::string_view energetics = "Production a W^beta - b W^delta";
  // clang-format off
  static const std::vector<ScenarioParameter> table{
      {"survival", &O::survival, base, "Annual survival s", kSurvivalRange},
      {"mortality", &O::mortality, base, "Mortality per year, M = -ln s, in place of survival"},
      {"beta", &O::beta, base, "Exponent of net production on weight (2/3)", kBetaRange},
      {"h", &O::h, base, "Growth in size v over a whole season (1)"},
      {"v0", &O::v0, base, "Size v at age 0; may be negative (0)"},
      {"T", &O::last_juvenile_age, rules, "Last juvenile age, for gb and fg; also holds fgo to it",
       {}, "gb,fg,fgo,vgo"},
      {"alpha", &O::alpha, rules, "Share of the first adult year spent growing, for gb", {}, "gb"},
      {"chi", &O::chi, rules, "Each adult year's growth over the last, for gb", {}, "gb"},
      {"g_prime", &O::g_prime, rules, "Gonad share divided by gamma, for fg", {}, "fg"},
      {"k", &O::k, rules, "Growth coefficient, for vb", {}, "vb"},
      {"omega", &O::omega, constants, "Weight over length cubed", positive},
      {"gamma", &O::gamma, constants, "Somatic over gonad energy density", positive},
      {"offspring_survival", &O::offspring_survival, constants,
       "Share of eggs that survive to age 0", {kAboveZero, 1}},
      {"egg_weight", &O::egg_weight, constants, "Weight of one egg", positive},
      {"fishing", &O::fishing, fishery, "Fishing mortality per year", {0, 20}},
      {"size_limit", &O::size_limit, fishery, "Only animals above this are taken", not_negative},
      {"max_size", &O::max_size, fishery, "Only animals below this are taken", positive},
      {"protect_from", &O::protect_from, fishery, "Start of a protected slot", not_negative},
      {"protect_to", &O::protect_to, fishery, "End of a protected slot", positive},
      {"selectivity_l50", &O::selectivity_l50, fishery, "Gear takes 50% here", not_negative},
      {"selectivity_l95", &O::selectivity_l95, fishery, "Gear takes 95% here", positive},
      {"selectivity_peak", &O::selectivity_peak, fishery, "A gill net takes most here", positive},
      {"selectivity_sd", &O::selectivity_sd, fishery, "The SD of its dome", positive},
      {"release_mortality", &O::release_mortality, fishery,
       "Share of the protected animals caught that die (0)", {0, 1}},
      {"steepness", &O::steepness, fishery, "Of Beverton-Holt recruitment, for total yield", {0.201, 1}},
      {"cv", &O::cv, fishery, "Scatter of real lengths, which blurs the limits (0)", {0, 0.5}},
      {"spr_target", &O::spr_target, fishery, "Spawning potential ratio to aim at (0.4)", {0.001, 0.999}},
      {"mortality_exponent", &O::mortality_exponent, other,
       "Natural mortality falls as length to this power", {0, 5}},
      {"reference_length", &O::reference_length, other,
       "The length at which it is as given", positive},
      {"max_g_prime", &O::max_g_prime, other, "A cap on the gonad share g'", {1e-3, 1e8}, "vgo,fgo"},
      {"maternal_exponent", &O::maternal_exponent, other,
       "Eggs count as their mother's weight to this power", {0, 2}},
      {"spawning_cost", &O::spawning_cost, other,
       "Spawning adds this times g' to next year's mortality", {0, 1000}},
      {"production_a", &O::production_a, energetics, "The coefficient of gains, a", positive},
      {"production_b", &O::production_b, energetics, "The coefficient of costs, b", not_negative},
      {"delta", &O::delta, energetics, "The exponent of costs, above beta", {0, 10}},
      {"season", &O::season, energetics, "Length of the season, D (1)", positive},
      {"w0", &O::w0, energetics, "Weight at age 0 (0)", not_negative},
      {"persistence", &O::persistence, kFormulasTopic, "The probability that --chance stays as it was (0)", {0, 1}},
  };
  // clang-format on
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
  refuse("unknown_parameter", "A scenario has no parameter {}. Give one of {}.", quote(name),
         list_in_words(names, "or", 100));
}

Conditions conditions_of(const SolveOptions& options) {
  if (options.survival && options.mortality) {
    refuse("conflicting_values",
           "--survival and --mortality say the same thing in two ways. Give only one of them.");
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
    refuse("missing_value",
           "The best strategy depends on survival. Give --survival, as in --survival 0.75, or "
           "--mortality.");
  }
  return conditions_of(options);
}

Notice ignored_T_warning(double own, double given) {
  return {"T_ignored",
          fmt::format("VGO's T follows from its other parameters, and is {:g} here, not {:g}.", own,
                      given)};
}

Strategy plain_strategy(const std::string& model, const SolveOptions& options, int max_age) {
  const auto needed = [&](std::optional<double> value, std::string_view flag) {
    if (value) return *value;
    refuse("missing_value", "{} needs --{}. Add it.", model, flag);
  };
  const auto T = [&] {
    return require_whole("T", needed(options.last_juvenile_age, "T"), kAgeRange);
  };
  if (model == "vgo") return solve_vgo(full_conditions_of(options), max_age);
  if (model == "fgo") {
    return solve_fgo(full_conditions_of(options), max_age,
                     options.last_juvenile_age ? std::optional(T()) : std::nullopt);
  }
  const Conditions conditions = conditions_of(options);
  if (model == "vgo-gb")
    return follow(analyse_stability(full_conditions_of(options), 2).gb_approximation, conditions,
                  max_age);
  if (model == "gb") {
    return follow(GenericBiphasic{T(), needed(options.alpha, "alpha"), needed(options.chi, "chi")},
                  conditions, max_age);
  }
  if (model == "fg")
    return follow(FixedGonadShare{T(), needed(options.g_prime, "g-prime")}, conditions, max_age);
  return follow(VonBertalanffy{needed(options.k, "k")}, conditions, max_age);
}

}  // namespace biphase
