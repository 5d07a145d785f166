#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// Records what was done, with the age composition, the corrected means and any warnings.
void describe_corrections(const SamplingPlan& plan, GroupFits& fits);

/// Adds to the ogives of a result whatever else a command answers.
using FurtherAnswers = std::function<void(const Design&, const CorrectedSample*, GroupResult&)>;

/// Finds the main answers again with fewer corrections. `models` are places among the fits.
void add_moved_answers(GroupFits& fits, const std::vector<std::size_t>& models,
                       const FurtherAnswers& further = {});

}  // namespace biphase
