#pragma once

#include "biphase/analysis/mortality.hpp"
#include "inference/mortality/near_optimal.hpp"
#include "inference/sampling/corrected_sample.hpp"

namespace biphase {

/// The SD of ln M by which the adapted M of a real population misses an independent estimate,
/// beyond its own posterior SD. From 40 populations: see docs/validation.md.
inline constexpr double kAdaptedError = 0.56;

/// `ogives` are the sample's own. Throws InputError, saying what the sample lacks.
[[nodiscard]] LifeHistory life_history_of(const Sample& sample,
                                          const std::vector<NamedEstimate>& ogives,
                                          const CorrectedSample* corrected = nullptr);

/// Adds the near-optimal estimate and its warnings, or a warning that says why there is none. The
/// result must already have its ogives.
void add_adapted_mortality(const Sample& sample, const CorrectedSample* corrected,
                           const MortalityOptions& options, GroupResult& result);

}  // namespace biphase
