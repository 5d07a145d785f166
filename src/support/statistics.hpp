#pragma once

#include <span>

namespace biphase {

/// The z that 97.5% of a standard normal lies below.
inline constexpr double kNormalQuantile = 1.959963984540054;

/// The value that this share of the values lies below, interpolated as R does by default. It
/// reorders them.
[[nodiscard]] double quantile(std::span<double> values, double share);

struct MeanAndVariance {
  double mean = 0;
  double variance = 0;  ///< With n - 1 below the line.
};
[[nodiscard]] MeanAndVariance mean_and_variance(std::span<const double> values);

/// Running sums for the straight line through weighted pairs.
struct PairSums {
  double n = 0;
  double x = 0;
  double y = 0;
  double xx = 0;
  double xy = 0;
  double yy = 0;

  void add(double a, double b, double weight = 1) {
    *this = {n + weight,          x + weight * a,      y + weight * b,
             xx + weight * a * a, xy + weight * a * b, yy + weight * b * b};
  }
  [[nodiscard]] double slope() const;
  /// NaN where either does not vary.
  [[nodiscard]] double correlation() const;
  /// Student's, for that.
  [[nodiscard]] double t() const;
};

}  // namespace biphase
