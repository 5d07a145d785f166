#pragma once

#include "biphase/analysis/mortality.hpp"
#include "inference/sampling/corrected_sample.hpp"

namespace biphase {

[[nodiscard]] CurrentSurvival given_survival(double Z);

/// Adds current survival by each method that the ages allow, and the oldest age.
/// `ages` is the group's own sample or a separate one, and may be null if that has no such group.
/// The design is that of the group's own.
void add_current_survival(const Sample& sample, const Sample* ages, const Design& design,
                          const CorrectedSample* corrected, const MortalityOptions& options,
                          GroupResult& result);

/// Adds the probability that Z exceeds each adapted M, and warns where Z is clearly below it.
void compare_with_current(GroupResult& result);

/// Current against adapted survival, over the groups that have both. `model` is vgo, fgo, or
/// "adapted" for the near-optimal estimate.
[[nodiscard]] std::optional<AcrossGroups> survival_across_groups(
    const std::vector<GroupResult>& groups, const std::string& model);

}  // namespace biphase
