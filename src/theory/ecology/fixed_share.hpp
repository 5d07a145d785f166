#pragma once

#include "theory/ecology/environment.hpp"

namespace biphase {

inline constexpr double kFullPrecision = 1e-15;

/// The fitness, counted from this age, of keeping the gonad share g' for life. An infinite share
/// means no more growth. A long life is summed far more quickly to a `precision` of 1e-7 or more.
[[nodiscard]] double fixed_share_value(const Environment& environment, const When& when, double x,
                                       double g_prime, double precision = kFullPrecision);

/// Continues a path with that share until growth has ended, or if `rough`, hardly matters.
void finish_with_share(const Environment& environment, Path& path, double g_prime, bool rough);

}  // namespace biphase
