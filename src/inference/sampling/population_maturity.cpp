#include "inference/sampling/population_maturity.hpp"

#include <algorithm>
#include <cmath>

#include "inference/likelihood/fitted_rows.hpp"

namespace biphase {
namespace {

constexpr int kSlicesOfSize = 400;

double binomial_variance(const std::vector<MaturityCell>& cells) {
  double sum = 0;
  for (const MaturityCell& cell : cells) sum += cell.mature * (1 - cell.mature / cell.count);
  return sum;
}

// The variance of the number mature, were the age and length of each animal given.
double residual_variance(const std::vector<LikelyAnimals>& likely) {
  double sum = 0;
  for (const LikelyAnimals& animals : likely) sum += animals.variance_of_mature;
  return sum;
}

}  // namespace

std::vector<MaturityCell> maturity_in_population(const CorrectedSample& corrected,
                                                 const AgeMixture& aged,
                                                 const YearDepartures& departures) {
  const SizeData& sizes = corrected.reference.value().problem.sizes();
  std::vector<double> scores;
  for (int i = 0; i < kSlicesOfSize; ++i)
    scores.push_back(score_quantile(sizes.scatter, (i + 0.5) / kSlicesOfSize));
  // At an age, over all its lengths, by the ogive in age and length.
  const auto share_mature = [&](const Prediction& at, double age) {
    const double mean = at.sizes[place_of_age(sizes.ages, age)];
    const double sigma = at.spread.sigma(mean);
    double sum = 0;
    for (const double z : scores)
      sum += probability_mature(at.logit, age, size_at_score(sizes.scatter, mean, sigma, z));
    return sum / kSlicesOfSize;
  };
  const Prediction& best = departures.prediction();
  // Each aged animal counts for those that it stands for in the key, to some power.
  const auto weighted = [&](double power) {
    AgeMixture counted = aged;
    for (MixedCell& cell : counted.cells)
      cell.count *= corrected.key ? std::pow(corrected.key->weight_of(cell.size), power) : 1;
    return likely_animals(counted, sizes, best, aged.ages_err);
  };
  const std::vector<LikelyAnimals> as_aged = weighted(0);
  // No real ogive is quite logistic, so A50 would move with the weight that a quota gives the old.
  const std::vector<LikelyAnimals> as_measured = weighted(1);
  std::vector<MaturityCell> cells;
  double most_variance = 0;
  for (std::size_t i = 0; i < as_aged.size(); ++i) {
    if (as_aged[i].staged < 0.01) continue;
    const LikelyAnimals& animals = as_measured[i];
    // The model gives the share over all lengths, and the sample says how far it is out.
    double share = animals.mature / animals.staged;
    if (corrected.design.chooses_by_length())
      share += share_mature(best, aged.ages[i]) - animals.predicted_mature / animals.staged;
    share = std::clamp(share, 0.0, 1.0);
    cells.push_back({aged.ages[i], 0, animals.staged, share * animals.staged});
    most_variance += as_aged[i].staged * share * (1 - share);
  }

  // A50 goes with the number that is mature, so the variance of that sets the scale.
  double factor = 0;
  if (most_variance < 0.5) {
    // With no age of both kinds, the interval is already all of the gap between two ages.
    for (const LikelyAnimals& animals : as_aged) factor += animals.staged / total_of(cells).count;
  } else {
    const double by_model = departures.variance_of([&](const Prediction& at) {
      double mature = 0;
      for (const MaturityCell& cell : cells) mature += cell.count * share_mature(at, cell.age);
      return mature;
    });
    const double by_unequal_weights =
        residual_variance(weighted(2)) -
        std::pow(residual_variance(as_measured), 2) / (residual_variance(as_aged) + 1e-300);
    const double if_random = binomial_variance(cells);
    factor = std::min(most_variance / if_random, if_random / (by_model + by_unequal_weights));
  }
  for (MaturityCell& cell : cells) cell = {cell.age, 0, factor * cell.count, factor * cell.mature};
  return cells;
}

}  // namespace biphase
