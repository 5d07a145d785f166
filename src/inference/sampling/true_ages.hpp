#pragma once

#include <functional>

#include "inference/sampling/readings.hpp"

namespace biphase {

/// The most likely numbers at each true age, given readings that err.
class TrueAges {
 public:
  /// There must be some.
  TrueAges(Readings readings, double cv);

  [[nodiscard]] const std::vector<double>& ages() const { return ages_; }
  [[nodiscard]] const std::vector<double>& numbers() const { return numbers_; }

  /// What one more animal of each reading would add to the sum of `value` over the true ages. The
  /// variance of that sum is then that of a plain sum over the animals.
  [[nodiscard]] Readings influences(const std::function<double(double age)>& value) const;

 private:
  Readings readings_;
  std::vector<double> ages_;
  ShareEvidence evidence_;
  AgeChances chances_;
  std::vector<double> shares_;
  std::vector<double> numbers_;
};

}  // namespace biphase
