#pragma once

#include <array>
#include <cstddef>

namespace biphase {

// The rules of Hamel and Cope (2022), and the log SD of the prior that they advise.
inline constexpr double kMortalityTimesAge = 5.40;
inline constexpr double kMortalityOverK = 1.55;
inline constexpr double kHamelCopeSd = 0.31;

/// The rules that direct estimates of M can judge, as places in the arrays below.
enum MortalityRule : std::size_t { kByAdapted, kByGrowth, kByStockAge, kByRecordAge, kRules };

/// How the predictions of M err on real stocks, in ln M. docs/validation.md has the method.
struct Calibration {
  std::array<double, kRules> bias{};  ///< 0 unless it is clear.
  std::array<double, kRules> sd{};
  std::array<std::array<double, kRules>, kRules> correlation{};
  double direct_sd = 0;  ///< Of one direct estimate, such as a catch curve's, about its stock's M.
  // A sample's oldest age errs as the stock's does, and also by this much, mostly for fishing.
  double sample_bias = 0;
  double sample_sd = 0;
  double sample_gain = 0;  ///< The years that e times the animals add to the oldest, times Z.
};

}  // namespace biphase
