#pragma once

#include <optional>

#include "biphase/analysis/fit.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// The K of the ordinary von Bertalanffy curve, fitted to sizes alone. Absent unless the data show
/// that growth slows.
[[nodiscard]] std::optional<Estimate> growth_coefficient(const GrowthData& data);

/// Adds each prediction of natural M that the group allows, their pool, and warnings about both.
/// The result must already have its adapted M, oldest age and current Z.
void add_natural_mortality(const std::optional<Estimate>& K, std::optional<double> record_age,
                           GroupResult& result);

}  // namespace biphase
