#pragma once

#include <cmath>

#include "growth/curve.hpp"

namespace biphase {

// Parameters that several curves share.

inline constexpr Range kNotNegative{0, kInfinity};
inline constexpr Range kPositive{1e-300, kInfinity};

/// A rate per year, which may be 0.
[[nodiscard]] Parameter rate(const char* name, const char* meaning, double typical,
                             Range starts = {0, 0.8});
/// A number from 0 to 1.
[[nodiscard]] Parameter share(const char* name, const char* meaning, double typical,
                              Range starts = {0.02, 0.9});
/// A positive number, which is searched by its logarithm.
[[nodiscard]] Parameter positive(const char* name, const char* meaning, double typical,
                                 Range search, Range starts);
/// `starts` is in units of the largest mean size at an age.
[[nodiscard]] Parameter positive_size(const char* name, const char* meaning, double typical,
                                      Range starts);
[[nodiscard]] Parameter growth_in_v(const char* name, const char* meaning, double typical,
                                    Range starts);
[[nodiscard]] Parameter transition_age(const char* name, const char* meaning,
                                       const CurveSettings& settings);
[[nodiscard]] Parameter constant(const char* name, const char* meaning, double value);
/// The same parameter as a mere device of the search.
[[nodiscard]] Parameter hidden(Parameter parameter);

/// Linf, or Winf for a weight. The formula gives infinity where there is none.
[[nodiscard]] Quantity asymptote(Formula size, bool weight = false);

/// ln(1 + b z)/b, which passes smoothly through b = 0.
[[nodiscard]] inline double log_root(double b, double z) {
  return b == 0 ? z : std::log1p(b * z) / b;
}

/// The maturity ogive.
[[nodiscard]] inline double share_mature(double age, double t50, double d95) {
  constexpr double kLog19 = 2.9444389791664403;
  return 1 / (1 + std::exp(-kLog19 * (age - t50) / d95));
}

[[nodiscard]] Parameter production_exponent(const CurveSettings& settings);
[[nodiscard]] Parameter juvenile_growth(double typical);
[[nodiscard]] Parameter intercept(double typical);
[[nodiscard]] Parameter last_juvenile_age(const CurveSettings& settings);
[[nodiscard]] Parameter age_at_half_maturity(const CurveSettings& settings);
[[nodiscard]] Parameter maturity_width(const CurveSettings& settings);

/// 3(1 - beta), for a curve whose beta is at `index`.
[[nodiscard]] Formula length_exponent(std::size_t index);

/// Linf, from the final size in v. The inverses take their target in v too.
[[nodiscard]] Quantity asymptotic_length(Formula v_inf, std::size_t beta_index,
                                         std::vector<Inverse> inverses);

}  // namespace biphase
