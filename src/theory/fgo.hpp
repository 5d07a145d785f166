#pragma once

#include "biphase/theory/strategy.hpp"

namespace biphase {

// Sizes are in units of h. Any 0 < survival < 1 will do; callers check what users may give.

/// The best adult life with a fixed gonad share, from a given size at the last juvenile age.
struct FixedShareAdult {
  double v_inf = 0;
  double log_fitness = 0;  ///< Counted from the last juvenile age.
};

/// Needs v_T > -1, so that the first adult year ends with a positive size.
[[nodiscard]] FixedShareAdult best_fixed_share(double survival, double beta, double v_T);

/// FGO's T for an animal born at v0.
[[nodiscard]] int fgo_last_juvenile_age(double survival, double beta, double v0);

/// FGO's counterpart of v_c: a year is juvenile when it would end below this size.
[[nodiscard]] double fgo_switching_size(double survival, double beta);

/// solve_fgo without its check of the range.
[[nodiscard]] Strategy fgo_strategy(const Conditions& conditions, int max_age,
                                    std::optional<int> last_juvenile_age);

}  // namespace biphase
