#pragma once

#include "analysis/group.hpp"
#include "growth/table.hpp"

namespace biphase {

/// Adds the warnings that say when a group's fits should not be trusted, and the optimality check.
void add_cautions(GroupFits& fits, const Plan& plan);

/// Whether every value in `low`'s interval is below every value in `high`'s.
[[nodiscard]] bool lies_below(const Estimate& low, const Estimate& high);

}  // namespace biphase
