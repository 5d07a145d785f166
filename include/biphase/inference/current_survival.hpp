#pragma once

#include <optional>
#include <string>

#include "biphase/inference/estimate.hpp"

namespace biphase {

/// The survival that a population has now, by one method.
struct CurrentSurvival {
  std::string method{};  ///< "chapman_robson", or "given" for a value that the user supplied.
  std::optional<int> recruitment_age{};
  double n = 0;  ///< Animals at or above the recruitment age.
  std::optional<double> overdispersion{};
  Estimate s{};
  Estimate Z{};  ///< Total mortality per year, -ln s.
};

}  // namespace biphase
