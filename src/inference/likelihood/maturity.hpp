#pragma once

#include <array>
#include <span>

#include "inference/likelihood/observations.hpp"

namespace biphase {

/// logit P(mature) = logit[0] + logit[1] * age + logit[2] * length. Every maturity model is one.
using Logit = std::array<double, 3>;

/// The Bernoulli negative log-likelihood.
[[nodiscard]] double maturity_nll(std::span<const MaturityCell> cells, const Logit& logit);

/// Its slopes and curvatures in the three coefficients.
struct MaturitySlopes {
  Logit gradient{};
  std::array<Logit, 3> information{};
};

[[nodiscard]] MaturitySlopes maturity_slopes(std::span<const MaturityCell> cells,
                                             const Logit& logit);

[[nodiscard]] double probability_mature(const Logit& logit, double age, double length);

/// The ogive that is 1/2 at `half` and 0.95 at `half + width`, in age (axis 1) or length (axis 2).
[[nodiscard]] Logit ogive_logit(double half, double width, std::size_t axis = 1);

}  // namespace biphase
