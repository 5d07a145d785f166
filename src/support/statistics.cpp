#include "support/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "support/range.hpp"

namespace biphase {
namespace {

// As std::nth_element, but its first partitions have no branch for random draws to mispredict.
void select_order_statistic(std::span<double> values, std::size_t place) {
  while (values.size() > 32) {
    const double a = values.front();
    const double b = values[values.size() / 2];
    const double pivot = std::max(std::min(a, b), std::min(std::max(a, b), values.back()));
    std::size_t below = 0;
    for (double& slot : values) {
      const double value = slot;
      slot = values[below];
      values[below] = value;
      below += static_cast<std::size_t>(value < pivot);
    }
    const std::size_t before = values.size();
    values = place < below ? values.first(below) : values.subspan(below);
    if (place >= below) place -= below;
    if (before - values.size() <= before / 32) break;  // Ties, or an unlucky order.
  }
  std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(place),
                   values.end());
}

}  // namespace

double quantile(std::span<double> values, double share) {
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
  select_order_statistic(values, static_cast<std::size_t>(place));
  const double above =
      below + 1 == values.end() ? *below : *std::min_element(below + 1, values.end());
  return std::isinf(above) ? above : std::lerp(*below, above, place - std::floor(place));
}

MeanAndVariance mean_and_variance(std::span<const double> values) {
  const auto n = static_cast<double>(values.size());
  const double mean = std::reduce(values.begin(), values.end()) / n;
  const double squares =
      std::transform_reduce(values.begin(), values.end(), 0.0, std::plus{},
                            [mean](double value) { return (value - mean) * (value - mean); });
  return {mean, squares / (n - 1)};
}

double PairSums::slope() const { return (xy - x * y / n) / (xx - x * x / n); }

double PairSums::t() const {
  const double r = correlation();
  return r * std::sqrt((n - 2) / (1 - r * r));
}

double PairSums::correlation() const {
  const double of_x = xx - x * x / n;
  const double of_y = yy - y * y / n;
  // Rounding leaves a little where there is no spread.
  return of_x > 1e-12 * xx && of_y > 1e-12 * yy ? (xy - x * y / n) / std::sqrt(of_x * of_y) : kNaN;
}

}  // namespace biphase
