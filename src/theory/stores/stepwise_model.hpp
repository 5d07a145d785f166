#pragma once

#include <memory>
#include <vector>

#include "theory/ecology/environment.hpp"

namespace biphase {

/// A model with stores, steps or chance. Time is counted in steps from birth.
class StepwiseModel {
 public:
  /// `hazards` give the fishery, and natural mortality unless the laws do.
  StepwiseModel(std::shared_ptr<const Laws> laws, const Hazards& hazards, double birth_weight,
                double persistence);

  [[nodiscard]] const Laws& laws() const { return *laws_; }
  [[nodiscard]] double birth_weight() const { return birth_weight_; }
  [[nodiscard]] int steps() const { return laws_->biology().steps.value_or(1); }
  [[nodiscard]] bool is_spawning_step(int time) const { return (time + 1) % steps() == 0; }
  [[nodiscard]] bool uses_age() const { return laws_->uses_age() || risks_.settled_age() > 0; }
  [[nodiscard]] bool uses_stores() const;
  /// The values of the environment; a single one if it does not vary.
  [[nodiscard]] const std::vector<double>& chances() const { return chances_; }
  [[nodiscard]] double persistence() const { return persistence_; }
  [[nodiscard]] StepwiseModel unfished() const;
  [[nodiscard]] StepwiseModel with_hazard_times(double factor) const;

  /// The weights up to this one at which a law or the fishery jumps, each on its better side.
  [[nodiscard]] std::vector<double> jumps_below(double heaviest) const;

  /// Without stores or choices, which the caller sets.
  [[nodiscard]] Situation situation(int time, double weight, std::size_t chance) const;

  /// Of one step.
  struct Outlook {
    double income = 0;
    double hazard = 0;
    Environment::Fishing fishing{};  ///< Part of that.
  };
  [[nodiscard]] Outlook outlook(Situation situation, const Choices& choices) const;
  /// The most that can be stored at the end of a step.
  [[nodiscard]] double room(int time, double weight) const;
  [[nodiscard]] bool spawning_is_linear() const {
    return !(*laws_)[Part::offspring] && !(*laws_)[Part::spawning_hazard];
  }
  [[nodiscard]] Environment::Spawning spawning(Situation situation, double gonads) const;

 private:
  std::shared_ptr<const Laws> laws_;
  Environment risks_;  // Its state is length.
  double birth_weight_;
  double persistence_;
  double hazard_factor_ = 1;
  std::vector<double> chances_;
};

}  // namespace biphase
