#pragma once

#include "analysis/mortality/growth_curve.hpp"
#include "biphase/analysis/mortality.hpp"
#include "inference/mortality/calibrated.hpp"
#include "inference/mortality/near_optimal.hpp"
#include "inference/sampling/corrected_sample.hpp"

namespace biphase {

/// `ogives` are the sample's own. Throws InputError, saying what the sample lacks.
[[nodiscard]] LifeHistory life_history_of(const Sample& sample,
                                          const std::vector<NamedEstimate>& ogives,
                                          const CorrectedSample* corrected = nullptr);

/// The stock must have `years_to_mature`.
[[nodiscard]] AdaptedMortality adapted_to_parameters(const StockParameters& stock, double beta,
                                                     bool short_years,
                                                     const Calibration& errors = kCalibration);

/// Adds the adapted M and its warnings, or a warning that says why there is none. The result must
/// already have its ogives.
void add_adapted_mortality(const Sample& sample, const CorrectedSample* corrected,
                           const GrowthCurve& curve, const MortalityOptions& options,
                           GroupResult& result);

}  // namespace biphase
