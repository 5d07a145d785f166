#pragma once

#include <string_view>
#include <vector>

#include "biphase/inference/estimate.hpp"

namespace biphase {

/// The value of a parameter, whether it was held or estimated.
[[nodiscard]] double value_in(const ModelFit& fit, std::string_view name);

/// Empty unless the fit has a posterior in which that quantity varies.
[[nodiscard]] std::vector<double> draws_of(const ModelFit& fit, std::string_view name);

/// Whether an optimal model's M rests on the data, and not on a limit of the search.
[[nodiscard]] bool has_determined_mortality(const ModelFit& fit);

/// A median with the interval that this SD of its logarithm gives.
[[nodiscard]] Estimate lognormal_estimate(double median, double log_sd, const char* interval);

/// The SD of the logarithm of a positive estimate, from the width of its 95% interval; 0 if it is
/// fixed.
[[nodiscard]] double log_sd_of(const Estimate& estimate);

/// Whether every value in `low`'s interval is below every value in `high`'s.
[[nodiscard]] bool lies_below(const Estimate& low, const Estimate& high);

}  // namespace biphase
