#pragma once

#include "theory/ecology/environment.hpp"

namespace biphase {

/// The best of all lives, where survival may depend on size and age, and g' may be capped or have a
/// cost m.
///
///   V_t(x) = s(t+1, x) max over p of [(1-p) yield(x+p) + exp(-m g') V_(t+1)(x+p)]
///
/// The problem is not concave, so the equation is first solved on a grid over all states, which
/// finds the right peak, and then in an ever narrower corridor round that life, which finds its
/// top.
[[nodiscard]] Path solve_bellman(const Environment& environment, bool rough = false);

/// Takes off the last years, as far as they grow no more than they must, or `slack` more.
void drop_forced_years(const Environment& environment, Path& path, double slack);

/// The second step alone: the best life near `path`, which is on a grid of this spacing.
[[nodiscard]] Path refine_in_corridor(const Environment& environment, Path path, double spacing,
                                      bool rough);

}  // namespace biphase
