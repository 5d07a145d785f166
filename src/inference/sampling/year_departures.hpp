#pragma once

#include <map>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// The prior SD of a departure. It matters only in years that the data say little about.
inline constexpr double kDepartureSd = 0.1;

/// A fitted curve with the size in each year of age moved to suit the data, and the scatter with
/// it.
struct YearDepartures {
  std::map<double, double> by_year{};  ///< Of ln size.
  Prediction prediction{};
};

[[nodiscard]] YearDepartures fit_year_departures(const Solution& curve);

}  // namespace biphase
