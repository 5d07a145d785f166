#pragma once

#include "inference/catch_curves/catch_curve.hpp"
#include "inference/sampling/corrected_sample.hpp"
#include "inference/sampling/true_ages.hpp"

namespace biphase {

/// Numbers at age, with the way that the sample was taken allowed for.
class CorrectedCatch {
 public:
  /// `corrected` is null for a sample of ages alone, and must not be conditional.
  CorrectedCatch(const Sample& sample, const Design& design, const CorrectedSample* corrected);

  /// Among all that were measured.
  [[nodiscard]] const CatchAtAge& caught() const { return caught_; }

  /// As a gear that took every length alike would have caught them, to the same total.
  [[nodiscard]] CatchAtAge in_population() const;

  /// Those, scaled to the random sample that would give Z as precisely from this
  /// age on.
  [[nodiscard]] CatchAtAge as_if_random(int first_age) const;

 private:
  /// The share of each whole age that the gear takes, by the reference curve at these values.
  [[nodiscard]] std::vector<double> shares_taken(Values values) const;
  using AgeValue = std::function<double(std::size_t age)>;
  /// Over the ages as they were read.
  [[nodiscard]] MeanAndVariance mean_of(const AgeValue& value) const;
  /// Of the mean over the true ages, where that is 0.
  [[nodiscard]] double variance_of_mean(const AgeValue& value) const;
  [[nodiscard]] MeanAndVariance mean_over_rows(
      const std::function<double(std::size_t row)>& value) const;
  [[nodiscard]] double variance_of_mean_age(std::size_t first) const;
  [[nodiscard]] double overdispersion_from(std::size_t first, double effective) const;

  const Sample& sample_;
  const Design& design_;
  const CorrectedSample* corrected_;
  const AgeLengthKey* key_;
  CatchAtAge as_read_;
  CatchAtAge caught_;
  std::optional<TrueAges> true_ages_;
  std::vector<double> mean_ages_;
  std::vector<double> taken_;
};

}  // namespace biphase
