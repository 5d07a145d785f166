#include "inference/sampling/population_maturity.hpp"

#include <algorithm>

#include "inference/likelihood/fitted_rows.hpp"

namespace biphase {
namespace {

// The share mature at an age, over all its lengths, by the ogive in age and length.
class SharesMature {
 public:
  explicit SharesMature(const SizeData& sizes) : sizes_(sizes) {
    for (int i = 0; i < kSlices; ++i)
      scores_.push_back(score_quantile(sizes.scatter, (i + 0.5) / kSlices));
  }

  [[nodiscard]] double operator()(const Prediction& at, double age) const {
    const double mean = at.sizes[place_of_age(sizes_.ages, age)];
    const double sigma = at.spread.sigma(mean);
    double sum = 0;
    for (const double z : scores_)
      sum += probability_mature(at.logit, age, size_at_score(sizes_.scatter, mean, sigma, z));
    return sum / kSlices;
  }

 private:
  static constexpr int kSlices = 400;

  const SizeData& sizes_;
  std::vector<double> scores_;
};

// An ogive's A50 goes with the number that it expects to be mature. This is the variance of that
// number by the corrected likelihood, over what it would be in a random sample of known ages.
double design_effect(const std::vector<MaturityCell>& cells, const SharesMature& share_mature,
                     const YearDepartures& departures) {
  double if_random = 0;
  for (const MaturityCell& cell : cells) if_random += cell.mature * (1 - cell.mature / cell.count);
  // With no age of both kinds, the interval is already all of the gap between two ages.
  if (if_random < 0.5) return 1;
  const double variance = departures.variance_of([&](const Prediction& at) {
    double mature = 0;
    for (const MaturityCell& cell : cells) mature += cell.count * share_mature(at, cell.age);
    return mature;
  });
  return std::max(1.0, variance / if_random);
}

}  // namespace

// Where animals were chosen by length, the model gives the share mature over all lengths, and the
// sample says how far the model is out at that age.
std::vector<MaturityCell> maturity_in_population(const SizeData& sizes,
                                                 std::span<const double> ages,
                                                 std::span<const LikelyAnimals> likely,
                                                 const YearDepartures& departures,
                                                 bool chosen_by_length) {
  const SharesMature share_mature(sizes);
  std::vector<MaturityCell> cells;
  for (std::size_t i = 0; i < likely.size(); ++i) {
    const LikelyAnimals& animals = likely[i];
    if (animals.staged < 0.01) continue;
    double mature = animals.mature;
    if (chosen_by_length)
      mature += animals.staged * share_mature(departures.prediction(), ages[i]) -
                animals.predicted_mature;
    cells.push_back({ages[i], 0, animals.staged, std::clamp(mature, 0.0, animals.staged)});
  }
  const double effect = design_effect(cells, share_mature, departures);
  for (MaturityCell& cell : cells) {
    cell.count /= effect;
    cell.mature /= effect;
  }
  return cells;
}

}  // namespace biphase
