#pragma once

#include <cstddef>
#include <cstdint>

#include <gsl/gsl_rng.h>

#include "support/gsl_memory.hpp"

namespace biphase {

/// Random variates that are the same on every machine, which those of <random> are not.
class Random {
 public:
  /// Each `stream` of a seed is independent, so that parallel work does not depend on its order.
  explicit Random(std::uint32_t seed, std::uint64_t stream = 0);

  [[nodiscard]] double uniform();  ///< Strictly between 0 and 1.
  [[nodiscard]] double normal();
  /// The factor that turns normal variates into a multivariate t with an even `freedom`.
  [[nodiscard]] double student_scale(int freedom);
  [[nodiscard]] std::size_t below(std::size_t count);

 private:
  GslOwned<gsl_rng> generator_;
};

/// Uniform variates for a loop that does little else: SplitMix64 (Steele, Lea and Flood 2014),
/// which can be inlined where GSL's generators cannot.
class QuickRandom {
 public:
  explicit QuickRandom(Random seed) : state_(std::uint64_t{seed.below(1U << 30U)} << 30U) {
    state_ += seed.below(1U << 30U);
  }

  /// From 0, and below 1.
  [[nodiscard]] double uniform() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return static_cast<double>(static_cast<std::int64_t>(bits >> 11U)) * 0x1p-53;
  }

 private:
  std::uint64_t state_;
};

}  // namespace biphase
