#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "inference/hierarchical/laplace.hpp"
#include "support/random.hpp"

namespace biphase {

/// Whether a Metropolis-Hastings proposal with this log ratio is accepted. NaN is not.
[[nodiscard]] bool metropolis_accepts(double log_ratio, Random& random);

/// One animal's part of a chain. Its sizes can fit two values of T about equally, with other
/// effects to match, and no small step leads from one to the other. So each T has its own Laplace
/// approximation, and moves are made in the scores of those.
class AnimalSampler {
 public:
  struct State {
    Effects effects{};
    double nll = 0;
    ConditionalNormal normal{};  ///< For its T, in the population of the last update.
  };
  struct Proposal {
    State state;
    double log_ratio = 0;  ///< This animal's part of the Metropolis-Hastings ratio.
  };

  AnimalSampler(const HierarchicalModel& model, const Animal& animal, const Population& population);

  /// Makes the approximations anew. Draws are from the posterior only while they stay the same.
  void approximate(const Population& population);
  /// Moves the animal while the population stays, by this many rounds of steps.
  void update(const Population& population, std::size_t rounds, Random& random);
  /// Where the animal would go to keep its scores while the population moves. `from` is that of
  /// the last update, or of the last proposal accepted since.
  [[nodiscard]] Proposal carried(const Population& from, const Population& to);
  void accept(const Proposal& proposal) { state_ = proposal.state; }

  [[nodiscard]] const Effects& effects() const { return state_.effects; }

 private:
  [[nodiscard]] std::size_t T_class(const Effects& own) const;
  [[nodiscard]] ConditionalNormal normal_for(const Effects& own,
                                             const Population& population) const;
  [[nodiscard]] QuadraticNll best_quadratic(std::size_t T, const Population& population) const;
  void weigh_T_classes(const Population& population);
  [[nodiscard]] double log_proposal(const Effects& scores, const ConditionalNormal& normal,
                                    const Population& population) const;
  void draw_independently(const Population& population, Random& random);
  void walk(const Population& population, Random& random);
  void step_one_effect(const Population& population, Random& random);
  void trade_h_for_alpha(const Population& population, Random& random);
  void attempt(const Effects& trial, const ConditionalNormal& normal, double log_correction,
               const Population& population, Random& random);

  const HierarchicalModel* model_;
  const Animal* animal_;
  AnimalLikelihood likelihood_;
  State state_;
  std::optional<std::size_t> h_;  // Places among the effects.
  std::optional<std::size_t> alpha_;
  // One of each for each class of T. The last class is every T too late for these sizes to show.
  std::vector<QuadraticNll> quadratics_;
  std::vector<double> lower_ends_;  // Of ln T.
  std::vector<double> evidence_;    // That the sizes give for it, flattened.
  std::vector<double> weights_;
  std::vector<double> shares_below_;  // Of proposed ln T, at each lower end and at infinity.
};

}  // namespace biphase
