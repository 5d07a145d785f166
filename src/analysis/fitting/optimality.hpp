#pragma once

#include <string_view>

#include "biphase/analysis/fit.hpp"
#include "inference/fitting/fit_model.hpp"

namespace biphase {

inline constexpr double kNotOptimalAbove = 10;  ///< In AICc.

/// Sets each of these optimal models against one that assumes no optimum. Empty where the data are
/// too few for that.
[[nodiscard]] std::vector<OptimalityCheck> check_optimality(Fitter& fitter,
                                                            const std::vector<std::string>& models);

/// For a check that failed. `result` is what then cannot be relied on.
[[nodiscard]] Notice not_optimal_warning(const OptimalityCheck& check, std::string_view result);

}  // namespace biphase
