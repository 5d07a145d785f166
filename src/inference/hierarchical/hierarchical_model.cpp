#include "inference/hierarchical/hierarchical_model.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "support/notices.hpp"

namespace biphase {

HierarchicalModel::HierarchicalModel(const Solution& one_curve, std::vector<Animal> measured,
                                     const GivenPriors& given)
    : pooled(&one_curve), animals(std::move(measured)) {
  const Space& space = pooled->problem.space();
  const auto prior = [&](const std::string& name, const std::string& meaning,
                         const Distribution& usual) {
    const Distribution chosen = given.contains(name) ? given.at(name) : usual;
    priors.push_back({name, meaning, chosen.text(), !given.contains(name)});
    return chosen;
  };
  for (const auto& fixed : space.given()) {
    if (index_of(growth().parameters, fixed.first)) continue;
    refuse("bad_option",
           "{} cannot be fixed in a fit to individuals. Fix one of the model's own parameters.",
           fixed.first);
  }
  std::optional<RandomEffect> T;
  for (std::size_t i = 0; i < growth().parameters.size(); ++i) {
    const Parameter& parameter = growth().parameters[i];
    if (space.given().contains(parameter.name)) continue;
    const double unit = space.unit_factor(pooled->best.prediction.values, i, space.unit());
    const Distribution median =
        prior(parameter.name, parameter.meaning, default_prior(parameter).scaled(unit));
    if (i >= growth().curve.parameters.size()) {
      scatter_prior = median;
      continue;
    }
    Scale scale = parameter.domain.lower == 0 ? Scale::log : parameter.scale;
    if (parameter.domain.upper == 1) scale = Scale::logit;
    const double typical_sd = scale == Scale::linear ? 0.1 : 0.5;
    const Distribution sd = prior("sd_" + parameter.name, "its SD between animals",
                                  {Distribution::Family::halfnormal, typical_sd, typical_sd});
    const RandomEffect effect{i, scale, unit, median, sd};
    if (parameter.name == "T")
      T = effect;
    else
      effects.push_back(effect);
  }
  smooth = effects.size();
  if (T) effects.push_back(*T);
  if (effects.empty()) {
    refuse("conflicting_values",
           "Every parameter of the curve is fixed, so animals cannot differ. Free one.");
  }
}

bool HierarchicalModel::has_no_juvenile_years(const Effects& own) const {
  if (smooth < effects.size()) return own[smooth] < 0;
  return growth().steps && pooled->best.prediction.values[growth().steps->index] == 0;
}

void HierarchicalModel::fill(std::vector<double>& values, const Effects& own,
                             double scatter) const {
  values = pooled->best.prediction.values;
  values[scatter_parameter()] = scatter;
  for (std::size_t k = 0; k < effects.size(); ++k) {
    const double value = effects[k].value(own[k]);
    values[effects[k].parameter] = k < smooth ? value : std::floor(value);
  }
}

double HierarchicalModel::log_prior(std::size_t effect, double mean, double sd) const {
  if (sd < kLeastSdBetweenAnimals) return -kInfinity;
  const RandomEffect& own = effects[effect];
  const double share = from_scale(mean, own.scale);
  const double slope = own.scale == Scale::logit ? share * (1 - share) : share;
  return own.median_prior.log_density(own.unit * share) +
         (own.scale == Scale::linear ? 0 : std::log(slope)) + own.sd_prior.log_density(sd) +
         std::log(sd);
}

double HierarchicalModel::log_prior(const Population& population) const {
  double sum = 0;
  if (scatter_prior)
    sum = scatter_prior->log_density(population.scatter) + std::log(population.scatter);
  for (std::size_t k = 0; k < effects.size(); ++k)
    sum += log_prior(k, population.mean[k], population.sd[k]);
  return sum;
}

double population_nll(const Population& population, const Effects& own, std::size_t count) {
  double squares = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const double z = (own[k] - population.mean[k]) / population.sd[k];
    squares += z * z;
  }
  return squares / 2;
}

void AnimalLikelihood::predict(const Animal& animal, const Effects& own, double scatter) {
  model_->fill(values_, own, scatter);
  sizes_.resize(animal.sizes.ages.size());
  model_->growth().curve.sizes(values_, animal.sizes.ages, sizes_);
  spread_ = model_->growth().spread(values_);
}

double AnimalLikelihood::nll(const Animal& animal, const Effects& own, double scatter) {
  predict(animal, own, scatter);
  const double sum = sizes_nll(animal.sizes, sizes_, spread_);
  return std::isfinite(sum) && sum < kImpossible ? sum : kImpossible;
}

}  // namespace biphase
