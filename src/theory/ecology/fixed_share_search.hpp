#pragma once

#include "theory/ecology/optimum.hpp"

namespace biphase {

/// FGO in any environment: the best T and g', or the best g' for a given T.
[[nodiscard]] Life search_fixed_share(const Environment& environment, const Goal& goal);

}  // namespace biphase
