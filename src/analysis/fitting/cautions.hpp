#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// Adds the warnings that say when a group's fits should not be trusted, and the optimality check.
void add_cautions(GroupFits& fits, const Plan& plan);

}  // namespace biphase
