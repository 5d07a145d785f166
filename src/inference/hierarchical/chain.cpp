#include "inference/hierarchical/chain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace biphase {
namespace {

Mixture steps_like(const Moments& seen) {
  std::vector<double> covariance = seen.covariance();
  for (std::size_t i = 0; i < seen.mean.size(); ++i) covariance[i * seen.mean.size() + i] += 1e-8;
  Mixture steps;
  steps.add(1, seen.mean, covariance);
  return steps;
}

Mixture small_steps(std::size_t dimensions) {
  std::vector<double> covariance(dimensions * dimensions);
  for (std::size_t i = 0; i < dimensions; ++i) covariance[i * dimensions + i] = 1e-3;
  Mixture steps;
  steps.add(1, Position(dimensions), covariance);
  return steps;
}

}  // namespace

void HierarchicalModel::fill(std::vector<double>& values, const Position& position, double scatter,
                             double known_T) const {
  values = pooled->best.prediction.values;
  values[pooled->problem.model().spread_parameters.front()] = scatter;
  for (std::size_t k = 0; k < traits.size(); ++k) {
    double& value = values[traits[k].parameter] = traits[k].value(position[k]);
    if (traits[k].whole) value = std::isnan(known_T) ? std::floor(value) : known_T;
  }
}

HierarchicalChain::HierarchicalChain(const HierarchicalModel& hierarchy, std::uint32_t seed,
                                     std::uint64_t stream)
    : model_(&hierarchy),
      random_(seed, stream),
      centre_steps_(small_steps(hierarchy.traits.size())),
      stretch_steps_(hierarchy.traits.size() + 1, 0.1) {
  const std::vector<double>& pooled = hierarchy.pooled->best.prediction.values;
  scatter_ = pooled[hierarchy.pooled->problem.model().spread_parameters.front()];
  for (const Trait& trait : hierarchy.traits) {
    double value = pooled[trait.parameter] / trait.unit + (trait.whole ? 0.5 : 0);
    if (trait.scale == Scale::logit) value = std::clamp(value, 0.05, 0.95);
    if (trait.scale == Scale::log) value = std::max(value, 0.005);
    centre_.push_back(to_scale(value, trait.scale));
    spread_.push_back(0.05 * std::exp(random_.normal() / 2));
  }
  for (std::size_t i = 0; i < hierarchy.animals.size(); ++i) {
    Position& position = positions_.emplace_back(centre_);
    for (std::size_t k = 0; k < position.size(); ++k) {
      if (!is_latent(i, k)) position[k] = std::log(hierarchy.animals[i].known_T + 0.5);
    }
    nll_.push_back(animal_nll(i, position, scatter_));
    animal_steps_.push_back(centre_steps_);
    animal_proposals_.emplace_back();
  }
}

bool HierarchicalChain::is_latent(std::size_t animal, std::size_t trait) const {
  return !model_->traits[trait].whole || std::isnan(model_->animals[animal].known_T);
}

double HierarchicalChain::nll() const { return std::accumulate(nll_.begin(), nll_.end(), 0.0); }

double HierarchicalChain::animal_nll(std::size_t animal, const Position& position, double scatter) {
  const Animal& own = model_->animals[animal];
  const Model& model = model_->pooled->problem.model();
  model_->fill(values_, position, scatter, own.known_T);
  sizes_.resize(own.sizes.ages.size());
  model.curve.sizes(values_, own.sizes.ages, sizes_);
  const Spread spread = model.spread(values_);
  double sum = 0;
  for (const SizeClass& sizes : own.sizes.classes) {
    const double mean = sizes_[sizes.age_index];
    sum += size_term(own.sizes, sizes, mean, spread.sigma(mean)).nll;
  }
  return std::isfinite(sum) ? sum : 1e30;
}

double HierarchicalChain::population_nll(std::size_t animal, const Position& position) const {
  double sum = 0;
  for (std::size_t k = 0; k < position.size(); ++k) {
    if (is_latent(animal, k)) sum += std::pow((position[k] - centre_[k]) / spread_[k], 2) / 2;
  }
  return sum;
}

// Of the centre and the logarithm of the spread, which are what the chain moves.
double HierarchicalChain::log_prior(std::size_t trait, double centre, double spread) const {
  const Trait& own = model_->traits[trait];
  const double share = from_scale(centre, own.scale);
  const double slope = own.scale == Scale::logit ? share * (1 - share) : share;
  // Spreads have a floor, or animals that all share a known T would draw theirs to zero for ever.
  if (spread < 1e-3) return -kInfinity;
  return own.median_prior.log_density(own.value(centre)) +
         (own.scale == Scale::linear ? 0 : std::log(slope)) + own.sd_prior.log_density(spread) +
         std::log(spread);
}

double HierarchicalChain::known_T_nll(const Position& centre, const Position& spread) const {
  double sum = 0;
  for (std::size_t k = 0; k < centre.size(); ++k) {
    for (std::size_t i = 0; model_->traits[k].whole && i < positions_.size(); ++i) {
      if (!is_latent(i, k))
        sum += std::log(spread[k]) + std::pow((positions_[i][k] - centre[k]) / spread[k], 2) / 2;
    }
  }
  return sum;
}

void HierarchicalChain::move_animal(std::size_t animal) {
  // `proposal_nll` is, up to a constant, how unlikely the proposal makes a position.
  const auto attempt = [&](Position trial, const auto& proposal_nll) {
    for (std::size_t k = 0; k < trial.size(); ++k) {
      if (!is_latent(animal, k)) trial[k] = positions_[animal][k];
    }
    const double nll = animal_nll(animal, trial, scatter_);
    const double crowding = population_nll(animal, positions_[animal]) -
                            population_nll(animal, trial) + proposal_nll(trial) -
                            proposal_nll(positions_[animal]);
    if (!accepts(nll_[animal] - nll + crowding)) return;
    positions_[animal] = std::move(trial);
    nll_[animal] = nll;
  };
  const Mixture& proposals = animal_proposals_[animal];
  const bool has_proposals = !proposals.empty() && std::isnan(model_->animals[animal].known_T);
  for (int step = 0; step < (has_proposals ? 2 : 0); ++step)
    attempt(proposals.draw(random_),
            [&](const Position& at) { return -proposals.log_density(at); });
  for (int step = 0; step < (has_proposals ? 1 : 3); ++step) {
    attempt(animal_steps_[animal].step_from(positions_[animal], random_),
            [](const Position&) { return 0; });
  }
  // A trait that this animal's sizes hardly show is best drawn afresh from the population.
  Position redrawn = positions_[animal];
  const std::size_t trait = random_.below(redrawn.size());
  redrawn[trait] = centre_[trait] + spread_[trait] * random_.normal();
  attempt(std::move(redrawn), [&](const Position& at) { return population_nll(animal, at); });
}

// The population moves while the animals stay.
void HierarchicalChain::move_population(std::size_t trait) {
  Moments animals(1);
  for (const Position& position : positions_) animals.add({position[trait]});
  const double centre =
      animals.mean[0] + spread_[trait] / std::sqrt(animals.count) * random_.normal();
  if (accepts(log_prior(trait, centre, spread_[trait]) -
              log_prior(trait, centre_[trait], spread_[trait])))
    centre_[trait] = centre;
  const double squares =
      animals.squares[0] + animals.count * std::pow(animals.mean[0] - centre_[trait], 2);
  const auto height = [&](double spread) {
    return log_prior(trait, centre_[trait], spread) - animals.count * std::log(spread) -
           squares / (2 * spread * spread);
  };
  for (int step = 0; step < 3; ++step) {
    const double spread =
        spread_[trait] * std::exp(1.5 * random_.normal() / std::sqrt(animals.count));
    if (accepts(height(spread) - height(spread_[trait]))) spread_[trait] = spread;
  }
}

// The animals move with the population, each keeping its place in it. This frees the chain where
// the sizes say little about single animals.
bool HierarchicalChain::move_everyone(const Position& centre, const Position& spread,
                                      double scatter) {
  double log_ratio = nll() + known_T_nll(centre_, spread_) - known_T_nll(centre, spread);
  for (std::size_t k = 0; k < centre.size(); ++k)
    log_ratio += log_prior(k, centre[k], spread[k]) - log_prior(k, centre_[k], spread_[k]);
  if (const auto& prior = model_->scatter_prior) {
    log_ratio +=
        prior->log_density(scatter) - prior->log_density(scatter_) + std::log(scatter / scatter_);
  }
  std::vector<Position> positions = positions_;
  std::vector<double> nll(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i) {
    for (std::size_t k = 0; k < centre.size(); ++k) {
      if (is_latent(i, k))
        positions[i][k] = centre[k] + (positions[i][k] - centre_[k]) * spread[k] / spread_[k];
    }
    log_ratio -= nll[i] = animal_nll(i, positions[i], scatter);
  }
  if (!accepts(log_ratio)) return false;
  positions_ = std::move(positions);
  nll_ = std::move(nll);
  centre_ = centre;
  spread_ = spread;
  scatter_ = scatter;
  return true;
}

void HierarchicalChain::sweep() {
  for (std::size_t i = 0; i < positions_.size(); ++i) move_animal(i);
  for (std::size_t k = 0; k < centre_.size(); ++k) move_population(k);
  move_everyone(centre_steps_.step_from(centre_, random_), Position(spread_), scatter_);
  for (const std::size_t k : {random_.below(centre_.size()), centre_.size()}) {
    if (k == centre_.size() && !model_->scatter_prior) continue;
    Position spread = spread_;
    double scatter = scatter_;
    (k < spread.size() ? spread[k] : scatter) *= std::exp(stretch_steps_[k] * random_.normal());
    const bool moved = move_everyone(Position(centre_), spread, scatter);
    if (tuning_) stretch_steps_[k] *= moved ? 1.06 : 0.96;
  }
}

void HierarchicalChain::warm_up() {
  tuning_ = true;
  for (const int sweeps : {100, 100, 200, 400, 800, 1600}) {
    Moments centres(centre_.size());
    std::vector<Mixture> gathered(positions_.size());
    std::vector<Moments> animals(positions_.size(), centres);
    for (int i = 0; i < sweeps; ++i) {
      // The last stretch gathers proposals for several states of the population.
      for (std::size_t a = 0; i % 100 == 0 && a < animals.size(); ++a) {
        animal_proposals_[a] = proposals_for(a);
        if (i % 400 == 0 && !animal_proposals_[a].empty())
          gathered[a].blend(animal_proposals_[a], 1);
      }
      sweep();
      centres.add(centre_);
      for (std::size_t a = 0; a < animals.size(); ++a) animals[a].add(positions_[a]);
    }
    animal_proposals_ = gathered;
    // Shifting everyone is held back by all their sizes at once, so its steps must be short too.
    centre_steps_ = steps_like(centres);
    for (double& entry : centres.squares) entry /= 16;
    centre_steps_.blend(steps_like(centres), 1);
    for (std::size_t a = 0; a < animals.size(); ++a) animal_steps_[a] = steps_like(animals[a]);
  }
  tuning_ = false;
}

}  // namespace biphase
