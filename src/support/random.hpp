#pragma once

#include <cstddef>
#include <cstdint>

#include <gsl/gsl_rng.h>

#include "support/gsl_memory.hpp"
#include "support/split_mix.hpp"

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

/// Uniform variates for a loop that does little else, since GSL's cannot be inlined.
class QuickRandom {
 public:
  explicit QuickRandom(Random seed) : state_(std::uint64_t{seed.below(1U << 30U)} << 30U) {
    state_ += seed.below(1U << 30U);
  }

  /// From 0, and below 1.
  [[nodiscard]] double uniform() { return split_mix(state_ += kSplitMixStride); }

 private:
  std::uint64_t state_;
};

}  // namespace biphase
