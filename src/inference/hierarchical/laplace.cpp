#include "inference/hierarchical/laplace.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace biphase {
namespace {

// Where the curve is impossible, at `own` or beside it, the result has no slope or curvature.
QuadraticNll expand_animal_nll(AnimalLikelihood& likelihood, const Animal& animal,
                               const Effects& own, double scatter, std::size_t smooth) {
  constexpr double kStep = 1e-6;
  const QuadraticNll flat{own, scatter, likelihood.nll(animal, own, scatter)};
  if (flat.nll == AnimalLikelihood::kImpossible) return flat;
  QuadraticNll quadratic = flat;
  const std::vector<double> means = likelihood.sizes();
  std::vector<Effects> slopes(means.size());
  for (std::size_t k = 0; k < smooth; ++k) {
    Effects moved = own;
    moved[k] += kStep;
    likelihood.predict(animal, moved, scatter);
    for (std::size_t age = 0; age < means.size(); ++age)
      slopes[age][k] = (likelihood.sizes()[age] - means[age]) / kStep;
  }
  const Spread& spread = likelihood.spread();
  double total = 0;
  for (const SizeClass& seen : animal.sizes.classes) {
    const double mean = means[seen.age_index];
    const Effects& slope = slopes[seen.age_index];
    const SizeTerm term = size_term(animal.sizes, seen, mean, spread.sigma(mean));
    for (std::size_t k = 0; k < smooth; ++k) {
      quadratic.gradient[k] += (term.by_mean + term.by_sigma * spread.proportional) * slope[k];
      for (std::size_t j = 0; j <= k; ++j)
        quadratic.information[k][j] += term.mean_information * slope[k] * slope[j];
      total += quadratic.gradient[k] + quadratic.information[k][k];
    }
  }
  return std::isfinite(total) ? quadratic : flat;
}

}  // namespace

// Fisher scoring, with halved steps where a whole one does not go down.
QuadraticNll expand_at_mode(const HierarchicalModel& model, const Animal& animal,
                            const Population& population, const Effects& start) {
  AnimalLikelihood likelihood(model);
  const std::size_t smooth = model.smooth;
  QuadraticNll best = expand_animal_nll(likelihood, animal, start, population.scatter, smooth);
  for (int round = 0; round < 20; ++round) {
    const double here = best.nll + population_nll(population, best.at, smooth);
    const ConditionalNormal normal(best, population, smooth);
    if (!(here - normal.least_nll() > 0.01)) break;
    Effects scores{};
    scores[smooth] = start[smooth];
    Effects trial = normal.effects_at(scores);
    const auto is_lower = [&] {
      return likelihood.nll(animal, trial, population.scatter) +
                 population_nll(population, trial, smooth) <
             here;
    };
    for (int halving = 0; !is_lower(); ++halving) {
      if (halving == 8) return best;
      for (std::size_t k = 0; k < smooth; ++k) trial[k] = (trial[k] + best.at[k]) / 2;
    }
    best = expand_animal_nll(likelihood, animal, trial, population.scatter, smooth);
  }
  return best;
}

ConditionalNormal::ConditionalNormal(const QuadraticNll& quadratic, const Population& population,
                                     std::size_t smooth)
    : smooth_(smooth), root_(quadratic.information), at_(quadratic.at) {
  // All that depends on the effects goes nearly as the inverse square of the scatter.
  const double ratio = quadratic.scatter / population.scatter;
  const double weight = ratio * ratio;
  least_nll_ = weight * quadratic.nll;
  for (std::size_t k = 0; k < smooth; ++k) {
    const double precision = 1 / (population.sd[k] * population.sd[k]);
    const double away = at_[k] - population.mean[k];
    double diagonal = weight * root_[k][k] + precision;
    double slope = weight * quadratic.gradient[k] + precision * away;
    for (std::size_t j = 0; j < k; ++j) {
      double entry = weight * root_[k][j];
      for (std::size_t i = 0; i < j; ++i) entry -= root_[k][i] * root_[j][i];
      entry *= inverse_diagonal_[j];
      root_[k][j] = entry;
      diagonal -= entry * entry;
      slope -= entry * offset_[j];
    }
    // Only rounding can bring it below the population's own precision.
    root_[k][k] = std::sqrt(std::max(diagonal, precision));
    inverse_diagonal_[k] = 1 / root_[k][k];
    offset_[k] = slope * inverse_diagonal_[k];
    volume_ *= inverse_diagonal_[k];
    least_nll_ += (precision * away * away - offset_[k] * offset_[k]) / 2;
  }
}

Effects ConditionalNormal::scores_of(Effects own) const {
  for (std::size_t k = 0; k < smooth_; ++k) {
    double score = offset_[k];
    for (std::size_t j = k; j < smooth_; ++j) score += root_[j][k] * (own[j] - at_[j]);
    own[k] = score;
  }
  return own;
}

Effects ConditionalNormal::effects_at(Effects scores) const {
  for (std::size_t k = smooth_; k-- > 0;) {
    double rest = scores[k] - offset_[k];
    for (std::size_t j = k + 1; j < smooth_; ++j) rest -= root_[j][k] * scores[j];
    scores[k] = rest * inverse_diagonal_[k];
  }
  for (std::size_t k = 0; k < smooth_; ++k) scores[k] += at_[k];
  return scores;
}

}  // namespace biphase
