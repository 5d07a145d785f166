#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "biphase/analysis/solve.hpp"
#include "support/range.hpp"

namespace biphase {

inline constexpr double kAboveZero = 1e-300;
inline constexpr std::string_view kFormulasTopic = "Formulas, in W, L, age and your own names";
inline constexpr int kAdultYearsListed = 20;  ///< Unless --max-age says otherwise.

/// One number of a scenario. This table is behind the flags, --set and the settings in results.
struct ScenarioParameter {
  std::string_view name;  ///< Its flag is the same, with - for _.
  std::optional<double> SolveOptions::*field;
  std::string_view topic;
  std::string_view meaning;
  Range range{};              ///< A first check; the theory has the last word.
  std::string_view models{};  ///< The models that use it, separated by commas; empty for all.
};

[[nodiscard]] std::span<const ScenarioParameter> scenario_parameters();

/// The name that a fit gives it: s for survival, M for mortality, and otherwise its own.
[[nodiscard]] std::string_view short_name(const ScenarioParameter& parameter);

/// By either name. Throws an InputError that lists the names if there is none.
[[nodiscard]] const ScenarioParameter& find_scenario_parameter(std::string_view name);

/// Survival, beta, h and v0, with their defaults. Survival is 0 if it was not given.
[[nodiscard]] Conditions conditions_of(const SolveOptions& options);

/// The same where survival is needed.
[[nodiscard]] Conditions full_conditions_of(const SolveOptions& options);

/// The warning for a T that was given to VGO, and is not its own.
[[nodiscard]] Notice ignored_T_warning(double own, double given);

/// One model's strategy at a constant survival and one exponent of production.
[[nodiscard]] Strategy plain_strategy(const std::string& model, const SolveOptions& options,
                                      int max_age);

}  // namespace biphase
