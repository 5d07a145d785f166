#include "inference/intervals/percentiles.hpp"

#include <cmath>
#include <numeric>

#include "support/statistics.hpp"

namespace biphase {

void add_percentiles(Estimate& estimate, std::vector<double> values, const std::string& method) {
  const std::size_t all = values.size();
  std::erase_if(values, [](double value) { return std::isnan(value); });
  estimate.interval = method;
  if (values.size() < 2 || 40 * (all - values.size()) > all) {
    if (estimate.status == "ok") estimate.status = "undetermined";
    return;
  }
  const auto n = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
  const double squares =
      std::accumulate(values.begin(), values.end(), 0.0,
                      [mean](double sum, double x) { return sum + (x - mean) * (x - mean); });
  if (std::isfinite(squares)) estimate.se = std::sqrt(squares / (n - 1));
  if (const double lower = quantile(values, 0.025); std::isfinite(lower)) estimate.lower = lower;
  if (const double upper = quantile(values, 0.975); std::isfinite(upper)) estimate.upper = upper;
  if (estimate.status == "ok" && !estimate.upper) estimate.status = "open_upper";
}

}  // namespace biphase
