#include "inference/intervals/percentiles.hpp"

#include <cmath>

#include "support/level.hpp"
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
  if (const double variance = mean_and_variance(values).variance; std::isfinite(variance))
    estimate.se = std::sqrt(variance);
  if (const double lower = quantile(values, current_level().lower_tail); std::isfinite(lower))
    estimate.lower = lower;
  if (const double upper = quantile(values, current_level().upper_tail); std::isfinite(upper))
    estimate.upper = upper;
  if (estimate.status == "ok" && !estimate.upper) estimate.status = "open_upper";
}

}  // namespace biphase
