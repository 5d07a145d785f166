#pragma once

#include <cmath>

#include "biphase/theory/strategy.hpp"
#include "support/range.hpp"

namespace biphase {

inline constexpr Range kSurvivalRange{0.01, 0.995};
inline constexpr Range kBetaRange{0.05, 0.95};
inline constexpr Range kAgeRange{0, 100'000};

/// A year counts as juvenile when p is this close to 1.
inline constexpr double kJuvenileTolerance = 1e-9;

/// Production scales as v^omega.
[[nodiscard]] inline double omega_of(double beta) { return beta / (1 - beta); }

/// v = L^size_exponent.
[[nodiscard]] inline double size_exponent(double beta) { return 3 * (1 - beta); }

/// NaN for v < 0, which has no length.
[[nodiscard]] inline double length_of(double v, double beta) {
  if (v < 0) return kNaN;
  return beta == 2.0 / 3 ? v : std::pow(v, 1 / size_exponent(beta));
}

[[nodiscard]] inline double size_of(double length, double beta) {
  return beta == 2.0 / 3 ? length : std::pow(length, size_exponent(beta));
}

/// Throws InputError for conditions outside the supported range.
void validate(const Conditions& conditions);

/// Appends the next year to a trajectory, from its size in units of h and its allocation.
void append_year(Strategy& strategy, const Conditions& conditions, double v_in_h, double p);

/// A strategy at age 0 that grows flat out for `last_juvenile_age` years, listed up to `max_age`.
[[nodiscard]] Strategy juvenile_years(const Conditions& conditions, int last_juvenile_age,
                                      int max_age);

/// Records the fitness of a strategy from that of its adult life, counted from age T.
void set_fitness(Strategy& strategy, int juvenile_years, double survival, double log_adult_fitness);

}  // namespace biphase
