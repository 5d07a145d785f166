#pragma once

// Laplace approximations to one animal's posterior, given its T and the population. They only shape
// the proposals of a chain, so their errors cost time and do not change the posterior.

#include <array>
#include <cstddef>

#include "inference/hierarchical/hierarchical_model.hpp"

namespace biphase {

/// An animal's NLL to second order in its smooth effects, at one T.
struct QuadraticNll {
  Effects at{};
  double scatter = 1;
  double nll = 0;
  Effects gradient{};
  std::array<Effects, kMostEffects> information{};  ///< Its lower triangle.
};

/// Expands the NLL about the animal's posterior mode in this population, keeping the T of `start`.
[[nodiscard]] QuadraticNll expand_at_mode(const HierarchicalModel& model, const Animal& animal,
                                          const Population& population, const Effects& start);

/// The normal posterior that a quadratic NLL gives, in any population.
class ConditionalNormal {
 public:
  ConditionalNormal() = default;
  ConditionalNormal(const QuadraticNll& quadratic, const Population& population,
                    std::size_t smooth);

  /// Between smooth effects and standard normal scores. Any other effect passes unchanged.
  [[nodiscard]] Effects scores_of(Effects own) const;
  [[nodiscard]] Effects effects_at(Effects scores) const;

  /// The determinant of `effects_at`.
  [[nodiscard]] double volume() const { return volume_; }
  /// Minus the log density at the mode, up to a constant that is the same for each T.
  [[nodiscard]] double least_nll() const { return least_nll_; }

 private:
  std::size_t smooth_ = 0;
  std::array<Effects, kMostEffects> root_{};  // The Cholesky factor of the precision.
  Effects inverse_diagonal_{};
  Effects at_{};
  Effects offset_{};  // The scores of `at_`.
  double volume_ = 1;
  double least_nll_ = 0;
};

}  // namespace biphase
