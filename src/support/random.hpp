#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include <gsl/gsl_rng.h>

namespace biphase {

/// Random variates that are the same on every machine, which those of <random> are not.
class Random {
 public:
  /// Each `stream` of a seed is independent, so that parallel work does not depend on its order.
  explicit Random(std::uint32_t seed, std::uint64_t stream = 0);

  [[nodiscard]] double uniform();  ///< Strictly between 0 and 1.
  [[nodiscard]] double normal();
  [[nodiscard]] std::size_t below(std::size_t count);

 private:
  std::unique_ptr<gsl_rng, decltype(&gsl_rng_free)> generator_;
};

}  // namespace biphase
