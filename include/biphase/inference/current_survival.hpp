#pragma once

#include <optional>
#include <string>

#include "biphase/inference/estimate.hpp"

namespace biphase {

/// The survival that a population has now, by one method.
struct CurrentSurvival {
  std::string method{};  ///< "chapman_robson", "regression", "cohort", "conditional" or "given".
  std::optional<int> recruitment_age{};
  std::optional<int> last_age{};  ///< Where older animals were left out by choice.
  double n = 0;                   ///< Animals at or above the recruitment age.
  std::optional<double> overdispersion{};
  Estimate s{};
  Estimate Z{};                       ///< Total mortality per year, -ln s.
  std::optional<double> cohort_sd{};  ///< Of the logarithm of cohort strength.
  /// For each model, the probability that Z exceeds its adapted M.
  std::vector<std::pair<std::string, double>> exceeds_adapted{};
};

}  // namespace biphase
