#pragma once

#include <optional>
#include <vector>

#include "biphase/data/sample.hpp"
#include "biphase/inference/current_survival.hpp"

namespace biphase {

/// Numbers caught at each whole age from 0, with zeros for the empty classes.
struct CatchAtAge {
  explicit CatchAtAge(const Sample& sample);

  std::vector<double> exact;     ///< Animals of this age.
  std::vector<double> at_least;  ///< Animals of a plus group that starts at this age.
};

/// The larger of the modal age + 1 and `t50` rounded up. A tie goes to the older mode.
[[nodiscard]] int default_recruitment_age(const CatchAtAge& caught, std::optional<double> t50);

/// Chapman and Robson's (1960) estimate. Throws InputError if too few animals are old enough.
[[nodiscard]] CurrentSurvival chapman_robson(const CatchAtAge& caught, int recruitment_age);

/// Whether the aged animals differ in length from the others by more than chance allows.
[[nodiscard]] bool ageing_depends_on_length(const Sample& sample);

}  // namespace biphase
