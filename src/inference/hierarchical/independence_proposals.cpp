// An animal's sizes can fit two values of T about equally, with other parameters to match, and no
// small step leads from one to the other. So each T gets a normal approximation to leap to.

#include <algorithm>
#include <cmath>

#include "inference/hierarchical/chain.hpp"
#include "inference/numerics/linear_algebra.hpp"

namespace biphase {

// Fisher scoring on one animal, given the population. Returns the precision, and leaves T alone.
std::vector<double> HierarchicalChain::climb(std::size_t animal, Position& position) {
  const std::size_t d = position.size();
  const SizeData& data = model_->animals[animal].sizes;
  const auto height = [&](const Position& at) {
    return animal_nll(animal, at, scatter_) + population_nll(animal, at);
  };
  std::vector<double> precision;
  for (int round = 0; round < 12; ++round) {
    const double here = height(position);
    const std::vector<double> sizes = sizes_;
    const Spread spread = model_->pooled->problem.model().spread(values_);
    std::vector<double> gradient(d);
    std::vector<std::vector<double>> slopes(d, std::vector<double>(sizes.size()));
    precision.assign(d * d, 0);
    for (std::size_t k = 0; k < d; ++k) {
      precision[k * d + k] = 1 / (spread_[k] * spread_[k]);
      if (model_->traits[k].whole) continue;
      Position moved = position;
      moved[k] += 1e-6;
      gradient[k] = (height(moved) - here) / 1e-6;
      for (std::size_t age = 0; age < sizes.size(); ++age)
        slopes[k][age] = (sizes_[age] - sizes[age]) / 1e-6;
    }
    for (const SizeClass& seen : data.classes) {
      const std::size_t age = seen.age_index;
      const double weight =
          size_term(data, seen, sizes[age], spread.sigma(sizes[age])).mean_information;
      for (std::size_t entry = 0; entry < d * d; ++entry)
        precision[entry] += weight * slopes[entry / d][age] * slopes[entry % d][age];
    }
    std::vector<double> step = bounded_newton_step(precision, gradient, std::vector<Range>(d));
    for (int halving = 0; halving < 8; ++halving) {
      Position trial = position;
      for (std::size_t k = 0; k < d; ++k) trial[k] += std::ldexp(step[k], -halving);
      if (!(height(trial) < here)) continue;
      position = trial;
      break;
    }
    if (here - height(position) < 1e-3) break;
  }
  return precision;
}

Mixture HierarchicalChain::proposals_for(std::size_t animal) {
  const std::size_t d = centre_.size();
  const auto whole = std::find_if(model_->traits.begin(), model_->traits.end(),
                                  [](const Trait& trait) { return trait.whole; });
  const auto axis = static_cast<std::size_t>(whole - model_->traits.begin());
  const bool free_T = axis < d && is_latent(animal, axis);
  const int last =
      free_T ? static_cast<int>(std::ceil(model_->animals[animal].sizes.ages.back())) : 0;
  struct Peak {
    Position position;
    std::vector<double> covariance;
    double log_mass;
  };
  std::vector<Peak> peaks;
  double highest = -kInfinity;
  for (int T = 0; T <= last; ++T) {
    Position position = positions_[animal];
    // The last peak stands for every T that is too late for these sizes to show.
    if (free_T)
      position[axis] = T < last ? std::log(T + 0.5) : std::max(std::log(T + 0.5), centre_[axis]);
    std::vector<double> precision = climb(animal, position);
    if (free_T && T < last) precision[axis * d + axis] += 12 * (T + 0.5) * (T + 0.5);
    const auto covariance = invert_positive(precision);
    if (!covariance) continue;
    peaks.push_back({position, *covariance,
                     -animal_nll(animal, position, scatter_) - population_nll(animal, position) -
                         std::log(determinant(precision)) / 2});
    highest = std::max(highest, peaks.back().log_mass);
  }
  Mixture proposals;
  for (const Peak& peak : peaks) {
    // The weights are flattened, since the population that they depend on will move.
    if (peak.log_mass > highest - 15)
      proposals.add(std::exp((peak.log_mass - highest) / 3), peak.position, peak.covariance);
  }
  return proposals;
}

}  // namespace biphase
