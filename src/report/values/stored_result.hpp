#pragma once

#include "analysis/scenarios/fitted_population.hpp"
#include "report/values/value.hpp"

namespace biphase {

/// Which fit of a result is wanted. What is empty is settled by the result.
struct FitChoice {
  std::string group{};               ///< Its labels, as "F" or "sex=F,lake=3".
  std::string model{};               ///< A model, or "adapted".
  std::vector<std::string> liked{};  ///< Models to take if the result has them.
};

/// From the values of `fit`, `compare` or `mortality`. Throws InputError for anything else.
[[nodiscard]] FittedPopulation fitted_population(const Value& result, const std::string& name,
                                                 const FitChoice& choice);

}  // namespace biphase
