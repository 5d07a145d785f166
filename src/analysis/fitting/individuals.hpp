#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// Hierarchical fits to repeated sizes of the same animals, ranked by DIC.
[[nodiscard]] GroupFits fit_individuals(const Group& group, const std::vector<std::string>& names,
                                        const Plan& plan);

}  // namespace biphase
