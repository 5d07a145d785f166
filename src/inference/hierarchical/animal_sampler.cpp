#include "inference/hierarchical/animal_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace biphase {
namespace {

// Proposals have heavier tails than the normals that they stand for. Scores are Student's t, and
// ln T is logistic, which is also simple to cut to one T.
constexpr int kScoreFreedom = 8;
constexpr double kLogisticScalePerSd = 0.6;

}  // namespace

bool metropolis_accepts(double log_ratio, Random& random) {
  return log_ratio >= 0 || random.uniform() < std::exp(log_ratio);
}

AnimalSampler::AnimalSampler(const HierarchicalModel& model, const Animal& animal,
                             const Population& population)
    : model_(&model),
      animal_(&animal),
      likelihood_(model),
      state_{population.mean},
      lower_ends_{-kInfinity} {
  if (model.has_latent_T(animal)) {
    for (int T = 1; T <= std::ceil(animal.sizes.ages.back()); ++T)
      lower_ends_.push_back(std::log(T));
  } else if (model.smooth < model.effects.size()) {
    state_.effects[model.smooth] = std::log(animal.known_T + 0.5);
  }
  for (std::size_t k = 0; k < model.smooth; ++k) {
    const std::string& name = model.growth().parameters[model.effects[k].parameter].name;
    if (name == "h") h_ = k;
    if (name == "alpha") alpha_ = k;
  }
  state_.nll = likelihood_.nll(animal, state_.effects, population.scatter);
}

QuadraticNll AnimalSampler::best_quadratic(std::size_t T, const Population& population) const {
  const std::size_t axis = model_->smooth;
  const auto from = [&](Effects start) {
    start[axis] = model_->has_latent_T(*animal_) ? std::log(static_cast<double>(T) + 0.5)
                                                 : state_.effects[axis];
    return expand_at_mode(*model_, *animal_, population, start);
  };
  QuadraticNll best = from(state_.effects);
  if (animal_->sizes.scatter != Scatter::student) return best;
  // Student's errors give a mode for each choice of outliers.
  for (const Effects& start :
       {population.mean, T < quadratics_.size() ? quadratics_[T].at : best.at}) {
    const QuadraticNll other = from(start);
    if (other.nll + population_nll(population, other.at, axis) <
        best.nll + population_nll(population, best.at, axis))
      best = other;
  }
  return best;
}

void AnimalSampler::approximate(const Population& population) {
  std::vector<QuadraticNll> quadratics;
  evidence_.clear();
  for (std::size_t T = 0; T < lower_ends_.size(); ++T) {
    quadratics.push_back(best_quadratic(T, population));
    const ConditionalNormal normal(quadratics.back(), population, model_->smooth);
    evidence_.push_back(std::log(normal.volume()) - normal.least_nll());
  }
  quadratics_ = std::move(quadratics);
  // Flattened, since the population that it depends on will move.
  const double highest = *std::max_element(evidence_.begin(), evidence_.end());
  for (double& evidence : evidence_)
    evidence = evidence > highest - 100 ? std::exp(0.6 * (evidence - highest)) : 1e-30;
}

std::size_t AnimalSampler::T_class(const Effects& own) const {
  std::size_t T = 0;
  while (T + 1 < lower_ends_.size() && lower_ends_[T + 1] <= own[model_->smooth]) ++T;
  return T;
}

ConditionalNormal AnimalSampler::normal_for(const Effects& own,
                                            const Population& population) const {
  return {quadratics_[T_class(own)], population, model_->smooth};
}

void AnimalSampler::weigh_T_classes(const Population& population) {
  const std::size_t axis = model_->smooth;
  shares_below_.assign(1, 0);
  for (std::size_t T = 1; T < lower_ends_.size(); ++T) {
    shares_below_.push_back(1 / (1 + std::exp((population.mean[axis] - lower_ends_[T]) /
                                              (kLogisticScalePerSd * population.sd[axis]))));
  }
  shares_below_.push_back(1);
  weights_.clear();
  for (std::size_t T = 0; T < evidence_.size(); ++T)
    weights_.push_back((shares_below_[T + 1] - shares_below_[T]) * evidence_[T]);
  // A floor, in case an approximation makes too little of its T.
  const double floor = 0.002 * *std::max_element(weights_.begin(), weights_.end());
  for (double& weight : weights_) weight = weight > 0 ? weight + floor : 0;
}

// The density of the effects that have these scores, up to a constant.
double AnimalSampler::log_proposal(const Effects& scores, const ConditionalNormal& normal,
                                   const Population& population) const {
  const std::size_t axis = model_->smooth;
  const std::size_t T = T_class(scores);
  if (weights_[T] == 0) return -kInfinity;
  double density = weights_[T] / normal.volume();
  if (model_->has_latent_T(*animal_)) {
    const double odds = std::exp(-std::abs(scores[axis] - population.mean[axis]) /
                                 (kLogisticScalePerSd * population.sd[axis]));
    density *= odds / ((1 + odds) * (1 + odds) * (shares_below_[T + 1] - shares_below_[T]));
  }
  double squares = 0;
  for (std::size_t k = 0; k < axis; ++k) squares += scores[k] * scores[k];
  return std::log(density) -
         (kScoreFreedom + static_cast<double>(axis)) / 2 * std::log(1 + squares / kScoreFreedom);
}

void AnimalSampler::attempt(const Effects& trial, const ConditionalNormal& normal,
                            double log_correction, const Population& population, Random& random) {
  const std::size_t latent = model_->latent(*animal_);
  const double nll = likelihood_.nll(*animal_, trial, population.scatter);
  const double log_ratio = (state_.nll - nll) + population_nll(population, state_.effects, latent) -
                           population_nll(population, trial, latent) + log_correction;
  if (metropolis_accepts(log_ratio, random)) state_ = {trial, nll, normal};
}

void AnimalSampler::draw_independently(const Population& population, Random& random) {
  const std::size_t axis = model_->smooth;
  std::size_t T = 0;
  double left = random.uniform() * std::accumulate(weights_.begin(), weights_.end(), 0.0);
  while (T + 1 < weights_.size() && (left -= weights_[T]) >= 0) ++T;
  Effects scores = state_.effects;
  if (model_->has_latent_T(*animal_)) {
    const double share = std::lerp(shares_below_[T], shares_below_[T + 1], random.uniform());
    scores[axis] = population.mean[axis] +
                   kLogisticScalePerSd * population.sd[axis] * std::log(share / (1 - share));
    if (!std::isfinite(scores[axis]) || T_class(scores) != T) return;  // Rounding, far in a tail.
  }
  const double stretch = random.student_scale(kScoreFreedom);
  for (std::size_t k = 0; k < axis; ++k) scores[k] = stretch * random.normal();
  const ConditionalNormal to =
      T == T_class(state_.effects) ? state_.normal : normal_for(scores, population);
  attempt(to.effects_at(scores), to,
          log_proposal(state_.normal.scores_of(state_.effects), state_.normal, population) -
              log_proposal(scores, to, population),
          population, random);
}

// Steps of many lengths, which get on where the approximations are poor.
void AnimalSampler::walk(const Population& population, Random& random) {
  const std::size_t axis = model_->smooth;
  Effects scores = state_.normal.scores_of(state_.effects);
  const double length = 0.15 * std::exp(3 * random.uniform());
  for (std::size_t k = 0; k < axis; ++k) scores[k] += length * random.normal();
  if (model_->has_latent_T(*animal_) && random.uniform() < 0.25)
    scores[axis] += length * population.sd[axis] * random.normal();
  const ConditionalNormal to =
      T_class(scores) == T_class(state_.effects) ? state_.normal : normal_for(scores, population);
  attempt(to.effects_at(scores), to, std::log(to.volume() / state_.normal.volume()), population,
          random);
}

// With T = 0, GB's sizes show only the product of h and alpha: a curved ridge that no normal fits.
void AnimalSampler::trade_h_for_alpha(const Population& population, Random& random) {
  if (!h_ || !alpha_ || !model_->has_no_juvenile_years(state_.effects)) return;
  const RandomEffect& alpha = model_->effects[*alpha_];
  for (int step = 0; step < 3; ++step) {
    Effects trial = state_.effects;
    trial[*alpha_] += 1.5 * population.sd[*alpha_] * random.normal();
    trial[*h_] += std::log(alpha.value(state_.effects[*alpha_]) / alpha.value(trial[*alpha_]));
    attempt(trial, state_.normal, 0, population, random);
  }
}

// Far out on a log or logit scale, an effect no longer changes the sizes, and can return alone.
void AnimalSampler::step_one_effect(const Population& population, Random& random) {
  if (model_->smooth == 0) return;
  const std::size_t k = random.below(model_->smooth);
  Effects trial = state_.effects;
  const double length = 2 * random.uniform() * population.sd[k];
  trial[k] += length * random.normal();
  attempt(trial, state_.normal, 0, population, random);
}

void AnimalSampler::update(const Population& population, std::size_t rounds, Random& random) {
  state_.normal = normal_for(state_.effects, population);
  weigh_T_classes(population);
  for (std::size_t round = 0; round < rounds; ++round) {
    draw_independently(population, random);
    walk(population, random);
    step_one_effect(population, random);
    trade_h_for_alpha(population, random);
    draw_independently(population, random);
  }
}

AnimalSampler::Proposal AnimalSampler::carried(const Population& from, const Population& to) {
  const std::size_t axis = model_->smooth;
  const ConditionalNormal& before = state_.normal;
  Effects scores = before.scores_of(state_.effects);
  double jacobian = 1;
  if (model_->has_latent_T(*animal_)) {
    jacobian = to.sd[axis] / from.sd[axis];
    scores[axis] = to.mean[axis] + (scores[axis] - from.mean[axis]) * jacobian;
  }
  const ConditionalNormal after = normal_for(scores, to);
  const Effects trial = after.effects_at(scores);
  const double nll = likelihood_.nll(*animal_, trial, to.scatter);
  // A known T counts too, as an observation of the population.
  const std::size_t all = model_->effects.size();
  double ratio = jacobian * after.volume() / before.volume();
  for (std::size_t k = 0; k < all; ++k) ratio *= from.sd[k] / to.sd[k];
  return {{trial, nll, after},
          (state_.nll - nll) + population_nll(from, state_.effects, all) -
              population_nll(to, trial, all) + std::log(ratio)};
}

}  // namespace biphase
