#pragma once

#include "biphase/analysis/fit.hpp"
#include "inference/mortality/calibrated.hpp"

namespace biphase {

/// Throws InputError that names a value which no stock can have.
void validate(const StockParameters& stock);

/// Throws InputError where the parameters are impossible, or give no M.
[[nodiscard]] GroupResult mortality_of_stock(const StockParameters& stock, double beta,
                                             const Calibration& errors = kCalibration);

}  // namespace biphase
