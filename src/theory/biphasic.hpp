#pragma once

#include <cmath>
#include <span>

#include "biphase/theory/strategy.hpp"

namespace biphase {

/// (1 - e^(-k t))/k, which passes smoothly through k = 0.
[[nodiscard]] inline double saturating(double k, double t) {
  if (k == 0) return t;
  // expm1 takes three times as long as exp, and only keeps more digits near 0.
  return (std::abs(k * t) > 0.1 ? 1 - std::exp(-k * t) : -std::expm1(-k * t)) / k;
}

/// Size in units of h: a straight line up to age T, then von Bertalanffy growth.
struct BiphasicCurve {
  double v0 = 0;
  double T = 0;
  double alpha = 0;  ///< Growth in the first adult year.
  double chi = 0;    ///< Each later year's growth over that of the year before.

  [[nodiscard]] static BiphasicCurve fixed_share(double v0, double T, double v_inf) {
    return {v0, T, (v_inf - v0 - T) / (1 + v_inf), v_inf / (1 + v_inf)};
  }

  [[nodiscard]] double v_inf() const { return v0 + T + alpha / (1 - chi); }

  [[nodiscard]] double at(double age) const {
    if (age <= T) return v0 + age;
    if (chi == 1) return v0 + T + alpha * (age - T);
    return v0 + T - alpha * std::expm1((age - T) * std::log(chi)) / (1 - chi);
  }

  /// The same for many ages, and quickest where they rise by whole years.
  void at(std::span<const double> ages, std::span<double> sizes) const;
};

/// The FG strategy with this T and final size in units of h, without its fitness.
[[nodiscard]] Strategy fixed_share_life(const Conditions& conditions, int T, double v_inf,
                                        int max_age);

}  // namespace biphase
