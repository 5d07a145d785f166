#pragma once

#include <optional>
#include <string>

#include "biphase/analysis/fit.hpp"
#include "inference/mortality/calibrated.hpp"

namespace biphase {

/// What the natural M rests on, beside a result's adapted M and oldest age. Intervals are 95%.
struct NaturalEvidence {
  std::optional<Estimate> K{};
  std::optional<double> stock_age{};
  std::optional<double> record_age{};
  double n_aged = 0;  ///< The animals of which the result's oldest age is the oldest; 0 to omit it.
  bool unfished = false;
  std::optional<Estimate> Z{};
};

/// What the rule was given, in words.
[[nodiscard]] std::string source_of(const MortalityPrediction& rule);

/// The rise in the logarithm of the oldest age for each rise in ln n, but for the sample's gain.
[[nodiscard]] double oldest_age_slope(double oldest, double n, std::optional<double> Z);
/// What the oldest age would be among a thousand such animals.
[[nodiscard]] double oldest_of_thousand(double oldest, double n, std::optional<double> Z,
                                        double gain);

/// Adds each prediction of natural M that the group allows, their pool, and warnings about both.
void add_natural_mortality(const NaturalEvidence& evidence, GroupResult& result,
                           const Calibration& errors = kCalibration);

}  // namespace biphase
