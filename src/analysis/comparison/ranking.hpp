#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// Ranks a group's fits, weighs them, and averages their sizes at age. Models of mass with
/// lognormal errors are ranked by PAIC, posteriors by DIC, and all others by AICc.
void rank_fits(GroupFits& fits);

}  // namespace biphase
