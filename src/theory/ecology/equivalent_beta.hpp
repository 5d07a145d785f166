#pragma once

#include "theory/ecology/environment.hpp"

namespace biphase {

struct EquivalentBeta {
  double beta = 0;
  double largest_error = 0;  ///< In length at any age, as a share of the final length.
};

/// The single exponent whose VGO is closest to this life, in the squares of length at age, with
/// the same survival and length at birth and a free h. Absent for an animal that never grows.
[[nodiscard]] std::optional<EquivalentBeta> best_single_exponent(const Physiology& body,
                                                                 const Path& path, double survival);

}  // namespace biphase
