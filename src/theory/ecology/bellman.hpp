#pragma once

#include "theory/ecology/optimum.hpp"

namespace biphase {

/// The best of all lives, in any environment.
///
/// The problem is not concave, so Bellman's equation is first solved on a grid over all states and
/// choices, which finds the right peak, and then in an ever narrower corridor round that life,
/// which finds its top.
[[nodiscard]] Life solve_bellman(const Environment& environment, const Goal& goal);

/// Takes off the last years, as far as they grow no more than they must.
void drop_forced_years(const Environment& environment, Path& path);

/// How closely a life is known: the gaps between the states, and the choices, that were tried.
struct Resolution {
  double state = 0;
  Choices choices{};
  double ceiling = kInfinity;  ///< No state above it is tried.
};

/// The second step alone: the best life near `path`.
[[nodiscard]] Path refine_in_corridor(const Environment& environment, Path path,
                                      const Resolution& known, bool rough);

}  // namespace biphase
