#pragma once

#include <array>
#include <span>

#include "inference/observations.hpp"

namespace biphase {

/// Sizes scatter about their mean with sigma = constant + proportional * mean.
struct Spread {
  double constant = 0;
  double proportional = 0;

  [[nodiscard]] double sigma(double mean) const { return constant + proportional * mean; }
};

/// The negative log-likelihood of one size class, with its slopes and expected curvatures in the
/// model's mean and sigma.
struct SizeTerm {
  double nll = 0;
  double by_mean = 0;
  double by_sigma = 0;
  double mean_information = 0;
  double sigma_information = 0;
};

[[nodiscard]] SizeTerm size_term(const SizeClass& sizes, double mean, double sigma);

/// logit P(mature) = logit[0] + logit[1] * age + logit[2] * length. Every maturity model is one.
using Logit = std::array<double, 3>;

/// The Bernoulli negative log-likelihood, with its slopes and curvatures in the three coefficients.
struct MaturityTerm {
  double nll = 0;
  std::array<double, 3> gradient{};
  std::array<std::array<double, 3>, 3> information{};
};

[[nodiscard]] MaturityTerm maturity_term(std::span<const MaturityCell> cells, const Logit& logit);

[[nodiscard]] double probability_mature(const Logit& logit, double age, double length);

/// The ogive that is 1/2 at `half` and 0.95 at `half + width`, in age (axis 1) or length (axis 2).
[[nodiscard]] Logit ogive_logit(double half, double width, std::size_t axis = 1);

}  // namespace biphase
