#pragma once

#include <optional>
#include <vector>

#include "inference/search/descent.hpp"

namespace biphase {

/// The inverse of the Hessian at the optimum, and what follows from it by the delta method.
struct Covariance {
  /// Absent where a Hessian means nothing: on a bound, a kink or a ridge, or where the
  /// likelihood jumps to another plausible T.
  [[nodiscard]] static std::optional<Covariance> at(const Problem& problem,
                                                    const std::vector<Mode>& modes);

  /// Absent for a quantity that does not vary, or does not exist.
  [[nodiscard]] std::optional<double> standard_error(const Quantity& quantity) const;
  [[nodiscard]] double variance(const Quantity& quantity) const;
  [[nodiscard]] std::vector<std::vector<double>> among(
      const std::vector<const Quantity*>& quantities) const;

  const Problem* problem;
  Mode best;
  std::vector<double> inverse;
};

}  // namespace biphase
