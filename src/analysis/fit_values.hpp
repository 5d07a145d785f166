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

/// Whether every value in `low`'s interval is below every value in `high`'s.
[[nodiscard]] bool lies_below(const Estimate& low, const Estimate& high);

}  // namespace biphase
