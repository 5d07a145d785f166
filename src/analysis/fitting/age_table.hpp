#pragma once

#include <vector>

#include "biphase/analysis/fit.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// One row for each age, or for each year of age where there are many fractional ones.
[[nodiscard]] std::vector<AgeSummary> age_table(const GrowthData& data,
                                                const std::vector<const Solution*>& solutions);

}  // namespace biphase
