#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// Warns, once, where being aged depends on length.
void check_choice_for_ageing(const Sample& sample, const Design& design,
                             std::vector<Notice>& warnings);

/// Adds that, and every other doubt about how the sample was taken or was said to be.
void add_sampling_cautions(GroupFits& fits, const SamplingDesign& asked);

}  // namespace biphase
