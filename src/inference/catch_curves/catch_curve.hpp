#pragma once

#include <optional>

#include "biphase/data/sample.hpp"
#include "biphase/inference/current_survival.hpp"

namespace biphase {

/// Numbers caught at each whole age from 0, with zeros for the empty classes.
struct CatchAtAge : NumbersAtAge {
  explicit CatchAtAge(const Sample& sample);

  /// Leaves out every animal older than this, as one that could not have been caught.
  void cut_off_after(int age);

  /// The oldest age class that no plus group overlaps.
  [[nodiscard]] int last_exact_age() const;

  std::optional<int> last_age;           ///< Where it was cut off.
  std::optional<double> overdispersion;  ///< Where the numbers themselves cannot show it.
};

/// The larger of the modal age + 1 and `t50` rounded up. A tie goes to the older mode.
[[nodiscard]] int default_recruitment_age(const CatchAtAge& caught, std::optional<double> t50);

/// Chapman and Robson's (1960) estimate, or for a catch that was cut off, that of maximum
/// likelihood. Throws InputError if too few animals are old enough.
[[nodiscard]] CurrentSurvival chapman_robson(const CatchAtAge& caught, int recruitment_age);

/// The regression of log catch on age, with each class weighted by the log of the number that
/// `pilot`, Chapman and Robson's estimate, expects in it. Absent unless three classes both hold
/// animals and expect more than one.
[[nodiscard]] std::optional<CurrentSurvival> catch_curve_regression(const CatchAtAge& caught,
                                                                    const CurrentSurvival& pilot);

/// Poisson counts by year and age, with random cohort effects, from the recruitment age of `pilot`.
/// Absent with too few data.
[[nodiscard]] std::optional<CurrentSurvival> cohort_survival(const Sample& sample,
                                                             const CatchAtAge& caught,
                                                             const CurrentSurvival& pilot);

/// `result`, with Z and the survival that it amounts to. Its interval stops at a Z of 0.
[[nodiscard]] CurrentSurvival survival_from(const Estimate& Z, CurrentSurvival result = {});

}  // namespace biphase
