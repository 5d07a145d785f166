#pragma once

#include "biphase/analysis/fit.hpp"
#include "report/text/layout.hpp"

namespace biphase {

/// The usual figures of each group's fits, or of its best fit, or else of its ogives.
[[nodiscard]] TextTable overview_of_groups(const Analysis& analysis);

}  // namespace biphase
