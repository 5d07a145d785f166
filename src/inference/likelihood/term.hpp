#pragma once

#include <memory>
#include <span>
#include <vector>

#include "inference/likelihood/maturity.hpp"
#include "inference/likelihood/size_errors.hpp"

namespace biphase {

class AgeChances;

/// What a model predicts at one point; or the rate at which that changes with one parameter.
struct Prediction {
  std::vector<double> values{};
  std::vector<double> sizes{};   ///< At each age of the data. A rate has none where they stay put.
  std::vector<double> sigmas{};  ///< Of a rate alone, in place of its `spread`.
  Spread spread{};
  Logit logit{};
  double ceiling = 1;  ///< The share mature at which an ogive levels off.
  double decline = 0;  ///< The Z of a likelihood that is conditional on length.
  /// Left by the term that finds them, so that its expansion need not.
  mutable std::shared_ptr<const AgeChances> age_chances{};
  mutable std::vector<double> age_shares{};
  double profiled = 0;  ///< The quantity that is being profiled, on its own scale.
};

/// A negative log-likelihood, in the parts that are reported.
struct NllParts {
  double size = 0;
  double maturity = 0;  ///< Before its weight.
  double penalty = 0;
};

/// The gradient and the expected information, over the free parameters.
struct Expansion {
  std::vector<double> gradient{};
  std::vector<double> information{};  ///< Square, row by row.

  /// Adds the gradient of stiffness * gap^2 / 2, where the gap has these slopes, and the lower
  /// triangle of its information.
  void add_square(double stiffness, double gap, std::span<const double> slopes);
};

}  // namespace biphase
