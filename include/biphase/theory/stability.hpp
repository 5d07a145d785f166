#pragma once

#include <array>
#include <vector>

#include "biphase/theory/strategy.hpp"

namespace biphase {

/// The optimal p for a year that ends at size v, beside its two linear approximations.
struct SwitchingPoint {
  double v = 0;
  double p = 0;
  double tangent = 0;  ///< (e_plus - 1)(v_inf - v)/h
  double line = 0;     ///< (v_inf - v)/(v_inf - v_c)
};

/// VGO's backward recursion near its fixed point (v_inf, p = 0), which is a saddle.
/// The Jacobian and the eigenvectors act on (v/h, p).
struct Stability {
  double v_inf = 0;
  double v_c = 0;
  std::array<std::array<double, 2>, 2> jacobian{};
  double e_plus = 0;
  double e_minus = 0;
  std::array<double, 2> eigenvector_plus{};
  std::array<double, 2> eigenvector_minus{};
  double k = 0;  ///< ln e_plus: the von Bertalanffy rate that adult growth tends to.
  std::vector<SwitchingPoint> switching_curve{};  ///< Evenly spaced from v_c to v_inf.
  double max_deviation = 0;            ///< line - p where it is largest in size, with its sign.
  double max_deviation_v = 0;          ///< The size at which that happens.
  GenericBiphasic gb_approximation{};  ///< The strategy that follows the straight line.
};

/// Throws InputError outside the supported range. `points` is the length of `switching_curve`.
[[nodiscard]] Stability analyse_stability(const Conditions& conditions, int points = 101);

}  // namespace biphase
