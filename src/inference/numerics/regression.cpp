#include "inference/numerics/regression.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "inference/bayes/mixture.hpp"
#include "support/distributions.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

// Sums of squares and products about the means.
struct Sums {
  explicit Sums(const Points& points) : moments(2) {
    for (std::size_t i = 0; i < points.x.size(); ++i)
      moments.add({points.x[i], points.y[i]}, points.count[i]);
  }

  [[nodiscard]] double xx() const { return moments.squares[0]; }
  [[nodiscard]] double xy() const { return moments.squares[2]; }
  [[nodiscard]] double yy() const { return moments.squares[3]; }

  Moments moments;
};

// Takes away each level's mean, factor after factor, until nothing more changes.
void remove_levels(std::vector<double>& values, const Points& points,
                   const std::vector<std::vector<double>>& factors) {
  const double scale = *std::max_element(values.begin(), values.end()) -
                       *std::min_element(values.begin(), values.end());
  double change = scale;
  for (int round = 0; round < 5000 && change > 1e-11 * scale; ++round) {
    change = 0;
    for (const std::vector<double>& levels : factors) {
      std::map<double, std::pair<double, double>> sums;
      for (std::size_t i = 0; i < values.size(); ++i) {
        sums[levels[i]].first += points.count[i] * values[i];
        sums[levels[i]].second += points.count[i];
      }
      for (const auto& sum : sums)
        change = std::max(change, std::abs(sum.second.first / sum.second.second));
      for (std::size_t i = 0; i < values.size(); ++i)
        values[i] -= sums[levels[i]].first / sums[levels[i]].second;
    }
  }
}

}  // namespace

void Points::add(double at, double value, double animals) {
  x.push_back(at);
  y.push_back(value);
  count.push_back(animals);
}

double Points::n() const { return std::accumulate(count.begin(), count.end(), 0.0); }

Estimate with_t_interval(double estimate, double se, double freedom) {
  if (freedom < 1) return {.estimate = estimate};
  const double reach = se * student_quantile(current_level().upper_tail, freedom);
  return {.estimate = estimate,
          .se = se,
          .lower = estimate - reach,
          .upper = estimate + reach,
          .interval = "t"};
}

std::optional<Line> fit_line(const Points& points, double freedom) {
  const Sums sums(points);
  if (!(sums.xx() > 0) || freedom < 1) return {};
  const double slope = sums.xy() / sums.xx();
  const double variance = std::max(0.0, sums.yy() - slope * sums.xy()) / freedom;
  const double x = sums.moments.mean[0];
  return Line{
      with_t_interval(sums.moments.mean[1] - slope * x,
                      std::sqrt(variance * (1 / sums.moments.count + x * x / sums.xx())), freedom),
      with_t_interval(slope, std::sqrt(variance / sums.xx()), freedom)};
}

std::optional<Estimate> slope_through_origin(const Points& points) {
  double xx = 0;
  double xy = 0;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    xx += points.count[i] * points.x[i] * points.x[i];
    xy += points.count[i] * points.x[i] * points.y[i];
  }
  if (!(xx > 0)) return {};
  double spread = 0;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    spread += points.count[i] * std::pow(points.x[i] * (points.y[i] - xy / xx * points.x[i]), 2);
  }
  return with_t_interval(xy / xx, std::sqrt(spread * points.n() / (points.n() - 1)) / xx,
                         points.n() - 1);
}

std::optional<Estimate> correlation(const Points& points) {
  const Sums sums(points);
  if (!(sums.xx() > 0 && sums.yy() > 0) || points.n() < 3) return {};
  const double r = std::clamp(sums.xy() / std::sqrt(sums.xx() * sums.yy()), -1.0, 1.0);
  if (points.n() < 4) return Estimate{.estimate = r};
  const double reach = current_level().z / std::sqrt(points.n() - 3);
  return Estimate{.estimate = r,
                  .lower = std::tanh(std::atanh(r) - reach),
                  .upper = std::tanh(std::atanh(r) + reach),
                  .interval = "fisher"};
}

std::optional<Line> geometric_mean_line(const Points& points) {
  const Sums sums(points);
  const auto ordinary = fit_line(points, points.n() - 2);
  if (!ordinary) return {};
  // It has the standard errors of the ordinary line (Ricker 1973).
  const double slope = std::copysign(std::sqrt(sums.yy() / sums.xx()), sums.xy());
  return Line{with_t_interval(sums.moments.mean[1] - slope * sums.moments.mean[0],
                              ordinary->intercept.se.value(), points.n() - 2),
              with_t_interval(slope, ordinary->slope.se.value(), points.n() - 2)};
}

std::optional<Estimate> slope_within_levels(Points& within,
                                            const std::vector<std::vector<double>>& factors) {
  if (within.x.empty()) return {};
  const Points points = within;
  remove_levels(within.x, points, factors);
  remove_levels(within.y, points, factors);
  double freedom = points.n() - 2;
  for (std::vector<double> levels : factors) {
    std::sort(levels.begin(), levels.end());
    freedom -= static_cast<double>(std::unique(levels.begin(), levels.end()) - levels.begin() - 1);
  }
  const auto line =
      Sums(within).xx() > 1e-8 * Sums(points).xx() ? fit_line(within, freedom) : std::nullopt;
  if (!line) return {};
  return line->slope;
}

}  // namespace biphase
