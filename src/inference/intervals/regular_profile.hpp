#pragma once

#include <optional>

#include "inference/search/descent.hpp"

namespace biphase {

/// Both ends of a profile interval, on the quantity's scale, where the NLL reaches `level`. This
/// aims straight at each end (Venzon and Moolgavkar 1988), and takes a fifth of the work of a walk.
/// Absent unless the likelihood proves nearly quadratic as far as that, and meets no limit.
[[nodiscard]] std::optional<Range> regular_profile(const Problem& problem, const Quantity& quantity,
                                                   const Mode& mode, double level);

}  // namespace biphase
