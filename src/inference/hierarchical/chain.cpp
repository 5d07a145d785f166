#include "inference/hierarchical/chain.hpp"

#include <algorithm>
#include <cmath>

#include "support/interruption.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

// A chain that started where its prior is zero would never move.
double start_allowed_by(const Distribution& prior, double usual, Range domain) {
  if (prior.log_density(usual) > -kInfinity) return usual;
  if (prior.family == Distribution::Family::uniform)
    return std::clamp((std::max(prior.a, domain.lower) + std::min(prior.b, domain.upper)) / 2,
                      domain.lower, domain.upper);
  return 0.5;  // Every other family allows it.
}

}  // namespace

HierarchicalChain::HierarchicalChain(const HierarchicalModel& model, std::uint32_t seed,
                                     std::uint64_t stream)
    : model_(&model), random_(seed, stream), rounds_(model.animals.size(), 1) {
  const std::vector<double>& pooled = model.pooled->best.prediction.values;
  population_.scatter = pooled[model.scatter_parameter()];
  if (model.scatter_prior)
    population_.scatter =
        start_allowed_by(*model.scatter_prior, population_.scatter, {0, kInfinity});
  for (std::size_t k = 0; k < model.effects.size(); ++k) {
    const RandomEffect& effect = model.effects[k];
    double value = pooled[effect.parameter] / effect.unit + (k < model.smooth ? 0 : 0.5);
    if (effect.scale == Scale::logit) value = std::clamp(value, 0.05, 0.95);
    if (effect.scale == Scale::log) value = std::max(value, 0.005);
    value = start_allowed_by(effect.median_prior, value * effect.unit,
                             {effect.value(-kInfinity), effect.value(kInfinity)});
    population_.mean[k] = to_scale(value / effect.unit, effect.scale);
    const double sd =
        (effect.scale == Scale::linear ? 0.05 : 0.25) * std::exp(random_.normal() / 2);
    population_.sd[k] = start_allowed_by(effect.sd_prior, sd, {kLeastSdBetweenAnimals, kInfinity});
  }
  if (!std::isfinite(model.log_prior(population_))) {
    refuse(
        "prior_excludes_data",
        "The priors allow no values that this model can take. Widen them, and check their units.");
  }
  for (const Animal& animal : model.animals) animals_.emplace_back(model, animal, population_);
  single_steps_.assign(coordinates().size(), 0.1);
}

HierarchicalState HierarchicalChain::state() const {
  HierarchicalState state{population_};
  state.animals.reserve(animals_.size());
  for (const AnimalSampler& animal : animals_) state.animals.push_back(animal.effects());
  return state;
}

Position HierarchicalChain::coordinates() const {
  Position x;
  for (std::size_t k = 0; k < model_->effects.size(); ++k)
    x.insert(x.end(), {population_.mean[k], std::log(population_.sd[k])});
  if (model_->scatter_prior) x.push_back(std::log(population_.scatter));
  return x;
}

Population HierarchicalChain::population_at(const Position& x) const {
  Population population = population_;
  for (std::size_t k = 0; k < model_->effects.size(); ++k) {
    population.mean[k] = x[2 * k];
    population.sd[k] = std::exp(x[2 * k + 1]);
  }
  if (model_->scatter_prior) population.scatter = std::exp(x.back());
  return population;
}

// Quick where the sizes say much about each animal.
void HierarchicalChain::move_population_alone(std::size_t effect) {
  double& mean = population_.mean[effect];
  double& sd = population_.sd[effect];
  const auto n = static_cast<double>(animals_.size());
  double average = 0;
  for (const AnimalSampler& animal : animals_) average += animal.effects()[effect] / n;
  const double new_mean = average + sd / std::sqrt(n) * random_.normal();
  if (metropolis_accepts(
          model_->log_prior(effect, new_mean, sd) - model_->log_prior(effect, mean, sd), random_))
    mean = new_mean;
  double squares = 0;
  for (const AnimalSampler& animal : animals_)
    squares += std::pow(animal.effects()[effect] - mean, 2);
  const auto log_density = [&](double at) {
    return model_->log_prior(effect, mean, at) - n * std::log(at) - squares / (2 * at * at);
  };
  for (int step = 0; step < 4; ++step) {
    const double new_sd = sd * std::exp(1.5 * random_.normal() / std::sqrt(n));
    if (metropolis_accepts(log_density(new_sd) - log_density(sd), random_)) sd = new_sd;
  }
}

// Each animal follows as far as its own sizes let it, so that the population moves almost as if the
// animals were integrated out: a partly non-centred update.
bool HierarchicalChain::move_population_and_animals(const Position& x) {
  const Population trial = population_at(x);
  double log_ratio = model_->log_prior(trial) - model_->log_prior(population_);
  if (!(log_ratio > -kInfinity)) return false;
  proposals_.clear();
  for (AnimalSampler& animal : animals_)
    log_ratio += proposals_.emplace_back(animal.carried(population_, trial)).log_ratio;
  if (!metropolis_accepts(log_ratio, random_)) return false;
  for (std::size_t i = 0; i < animals_.size(); ++i) animals_[i].accept(proposals_[i]);
  population_ = trial;
  return true;
}

void HierarchicalChain::move_coordinate(std::size_t k) {
  Position x = coordinates();
  x[k] += single_steps_[k] * random_.normal();
  const bool moved = move_population_and_animals(x);
  if (tuning_) single_steps_[k] *= moved ? 1.15 : 0.91;
}

void HierarchicalChain::sweep() {
  stop_if_interrupted();
  for (std::size_t k = 0; k < model_->effects.size(); ++k) move_population_alone(k);
  for (std::size_t i = 0; i < animals_.size(); ++i)
    animals_[i].update(population_, rounds_[i], random_);
  if (!joint_steps_.empty()) {
    Position x = joint_steps_.step_from(coordinates(), random_);
    // A long step in T would change some animal's T, and is nearly always refused.
    if (const std::size_t T = model_->smooth; T < model_->effects.size()) {
      x[2 * T] = population_.mean[T];
      x[2 * T + 1] = std::log(population_.sd[T]);
    }
    move_population_and_animals(x);
  }
  const std::size_t of_effects = 2 * model_->effects.size();
  for (int step = 0; step < 2; ++step) move_coordinate(next_coordinate_++ % of_effects);
  if (model_->scatter_prior) move_coordinate(of_effects);
}

void HierarchicalChain::tune_over(std::size_t sweeps) {
  const std::size_t d = single_steps_.size();
  Moments seen(d);
  for (std::size_t i = 0; i < sweeps; ++i) {
    sweep();
    seen.add(coordinates());
  }
  const Population typical = population_at(seen.mean);
  for (AnimalSampler& animal : animals_) animal.approximate(typical);
  if (sweeps < 4 * d) return;
  std::vector<double> covariance = seen.covariance();
  for (std::size_t k = 0; k < d; ++k) covariance[k * d + k] = 1.05 * covariance[k * d + k] + 1e-10;
  joint_steps_ = {};
  joint_steps_.add(1, seen.mean, covariance);
}

void HierarchicalChain::warm_up(std::size_t sweeps) {
  tuning_ = true;
  for (AnimalSampler& animal : animals_) {
    animal.approximate(population_);
    // Animals start alike, and would draw the SDs to zero if the population moved first.
    animal.update(population_, 5, random_);
  }
  // At first the population moves fast, and the approximations must keep up.
  for (int stretch = 0; stretch < 6; ++stretch) tune_over(sweeps / 48);
  for (const std::size_t part : {8U, 4U, 2U}) tune_over(sweeps / part);
  tuning_ = false;
}

}  // namespace biphase
