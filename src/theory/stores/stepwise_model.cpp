#include "theory/stores/stepwise_model.hpp"

#include <cmath>
#include <utility>

#include "support/notices.hpp"
#include "theory/ecology/extent.hpp"

namespace biphase {

StepwiseModel::StepwiseModel(std::shared_ptr<const Laws> laws, const Hazards& hazards,
                             double birth_weight, double persistence)
    : laws_(std::move(laws)),
      risks_(allometric_physiology({}), hazards),
      birth_weight_(birth_weight),
      persistence_(persistence),
      chances_(laws_->biology().chance.value_or(Chance{"", {0}}).values) {
  if (birth_weight > 0) return;
  refuse("missing_value",
         "With stores, steps or chance, production is taken at the weight with which a step "
         "starts. Give a weight at birth, as in --w0 1.");
}

bool StepwiseModel::uses_stores() const {
  return laws()[Part::production].uses_stores || laws()[Part::hazard].uses_stores ||
         laws()[Part::gear].uses_stores;
}

StepwiseModel StepwiseModel::unfished() const {
  StepwiseModel other = *this;
  other.risks_ = risks_.fished_at(0);
  return other;
}

StepwiseModel StepwiseModel::with_hazard_times(double factor) const {
  StepwiseModel other = *this;
  other.hazard_factor_ *= factor;
  return other;
}

std::vector<double> StepwiseModel::jumps_below(double heaviest) const {
  Physiology body = risks_.body();
  body.last_state = std::cbrt(heaviest / laws_->omega());
  std::vector<Environment::Landmark> landmarks = jumps_of(*laws_, body);
  landmarks.insert(landmarks.end(), risks_.landmarks().begin(), risks_.landmarks().end());
  std::vector<double> weights;
  for (const Environment::Landmark& own : landmarks) {
    const double weight = laws_->omega() * std::pow(own.length, 3);
    if (own.jumps && weight > birth_weight_ && weight < heaviest) weights.push_back(weight);
  }
  return weights;
}

Situation StepwiseModel::situation(int time, double weight, std::size_t chance) const {
  static constexpr Choices kNone{};
  Situation now = laws_->at_weight(weight, static_cast<double>(time) / steps(), kNone);
  now.season = static_cast<double>(time % steps()) / steps();
  now.chance = chances_[chance];
  return now;
}

StepwiseModel::Outlook StepwiseModel::outlook(Situation situation, const Choices& choices) const {
  situation.choices = {choices.data(), situation.choices.size()};
  const auto age = static_cast<int>(situation.age);
  Environment::Fishing fishing = risks_.fishing_mortality(age, situation.length);
  const bool has_gear = laws()[Part::gear] && fishing.kept + fishing.released > 0;
  const double share = (has_gear ? laws_->value(Part::gear, situation) : 1) / steps();
  fishing = {fishing.kept * share, fishing.released * share};
  const double natural = laws()[Part::hazard] ? laws_->value(Part::hazard, situation)
                                              : risks_.natural_mortality(age, situation.length);
  return {laws_->value(Part::production, situation) / steps(),
          hazard_factor_ * (natural / steps() + fishing.kept + fishing.released), fishing};
}

double StepwiseModel::room(int time, double weight) const {
  return laws()[Part::stores] ? laws_->value(Part::stores, situation(time, weight, 0)) : 0;
}

Environment::Spawning StepwiseModel::spawning(Situation situation, double gonads) const {
  if (!(gonads > 1e-12 * situation.weight)) return {};
  situation.gonads = gonads;
  return {laws()[Part::offspring] ? laws_->value(Part::offspring, situation) : gonads,
          laws()[Part::spawning_hazard] ? laws_->value(Part::spawning_hazard, situation) : 0};
}

}  // namespace biphase
