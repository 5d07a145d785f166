#pragma once

#include <functional>
#include <map>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// The prior SD of a departure. It matters only in years that the data say little about.
inline constexpr double kDepartureSd = 0.1;

/// A fitted curve with the size in each year of age moved to suit the data, and the scatter with
/// it. There can be more years than a Problem has room for.
class YearDepartures {
 public:
  explicit YearDepartures(const Solution& curve);

  [[nodiscard]] const Prediction& prediction() const { return best_.prediction; }
  /// Of ln size, at an age of the curve's data.
  [[nodiscard]] double at_age(double age) const;
  /// The variance of that departure, given the data and the prior, by year of age.
  [[nodiscard]] std::map<double, double> variances() const;
  /// By the delta method, with the departures, the scatter and the curve's ogive all in doubt.
  [[nodiscard]] double variance_of(const std::function<double(const Prediction&)>& quantity) const;

 private:
  // A point holds the departure of each year, and then that of ln sigma.
  [[nodiscard]] Prediction predict(const Point& point) const;
  [[nodiscard]] Evaluation evaluate(const Point& point) const;
  [[nodiscard]] std::vector<Prediction> rates() const;
  [[nodiscard]] Expansion expand(const std::vector<Prediction>& rates) const;

  Prediction base_;
  ProblemData data_;
  std::vector<double> years_;
  std::vector<std::size_t> places_;  // The year of each age.
  Evaluation best_;
};

}  // namespace biphase
