#pragma once

#include "support/solvers.hpp"

namespace biphase {

/// The same function to eleven digits or more, in a few nanoseconds. Polynomials stand in for it
/// over each 2% of a positive x, and it is called itself wherever they do not fit, as at a jump.
/// The table is filled as it is needed, and may be shared by threads.
[[nodiscard]] RealFunction tabulated(RealFunction f);

}  // namespace biphase
