#pragma once

#include <optional>
#include <vector>

#include "biphase/inference/estimate.hpp"

namespace biphase {

/// Pairs (x, y), each standing for `count` animals.
struct Points {
  std::vector<double> x{};
  std::vector<double> y{};
  std::vector<double> count{};

  void add(double at, double value, double animals = 1);
  [[nodiscard]] double n() const;
};

struct Line {
  Estimate intercept;
  Estimate slope;
};

/// An estimate with Student's interval.
[[nodiscard]] Estimate with_t_interval(double estimate, double se, double freedom);

/// Weighted least squares with `freedom` residual degrees of freedom. Absent if x does not vary.
[[nodiscard]] std::optional<Line> fit_line(const Points& points, double freedom);

/// The slope of a line through the origin. Its SE allows for a scatter that changes with x.
[[nodiscard]] std::optional<Estimate> slope_through_origin(const Points& points);

/// Pearson's r with Fisher's interval, which needs four points. Absent if x or y does not vary.
[[nodiscard]] std::optional<Estimate> correlation(const Points& points);

/// The geometric-mean (standard major axis) line, for when x has errors too.
[[nodiscard]] std::optional<Line> geometric_mean_line(const Points& points);

/// The slope on x once each factor's levels have their own means. Absent if x is confounded.
/// The points are left as their departures from those means.
[[nodiscard]] std::optional<Estimate> slope_within_levels(
    Points& within, const std::vector<std::vector<double>>& factors);

/// A penalised cubic spline, with its smoothness chosen by restricted likelihood, at even steps of
/// x.
[[nodiscard]] std::vector<std::pair<double, Estimate>> smooth(const Points& points, int steps);

}  // namespace biphase
