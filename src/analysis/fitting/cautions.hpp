#pragma once

#include "analysis/fitting/group.hpp"
#include "growth/table.hpp"

namespace biphase {

/// Adds the warnings that say when a group's fits should not be trusted, and the optimality check.
void add_cautions(GroupFits& fits, const Plan& plan);

/// Warns, once, where being aged depends on length.
void check_choice_for_ageing(const Sample& sample, const Design& design,
                             std::vector<Notice>& warnings);

/// Warns where --min-length alone has moved A50.
void check_least_size(GroupFits& fits);

}  // namespace biphase
