#include "analysis/fitting/fit_values.hpp"

#include <cmath>

#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/statistics.hpp"

namespace biphase {

double value_in(const ModelFit& fit, std::string_view name) {
  for (const auto& held : fit.held) {
    if (held.first == name) return held.second;
  }
  return fit.at(name).estimate.value();
}

std::vector<double> draws_of(const ModelFit& fit, std::string_view name) {
  if (!fit.posterior) return {};
  for (const auto& column : fit.posterior->draws) {
    if (column.first == name) return column.second;
  }
  return {};
}

bool has_determined_mortality(const ModelFit& fit) {
  return !fit.error && !has_code(fit.warnings, "on_bound") &&
         !has_code(fit.warnings, "open_interval") && !has_code(fit.warnings, "runaway_mortality") &&
         !has_code(fit.warnings, "maturation_outside_data");
}

Estimate lognormal_estimate(double median, double log_sd, const char* interval) {
  const double factor = std::exp(current_level().z * log_sd);
  return {
      .estimate = median, .lower = median / factor, .upper = median * factor, .interval = interval};
}

double log_sd_of(const Estimate& estimate) {
  if (estimate.status == "fixed") return 0;
  const double value = estimate.estimate.value();
  if (!estimate.lower || !estimate.upper) return estimate.se.value_or(value) / value;
  return (*estimate.upper - *estimate.lower) / (2 * kNormalQuantile * value);
}

bool lies_below(const Estimate& low, const Estimate& high) {
  const auto top = low.status == "fixed" ? low.estimate : low.upper;
  const auto bottom = high.status == "fixed" ? high.estimate : high.lower;
  return top && bottom && *top < *bottom;
}

}  // namespace biphase
