#pragma once

#include <map>
#include <vector>

#include "biphase/inference/estimate.hpp"
#include "inference/likelihood/age_mixture.hpp"

namespace biphase {

/// What was read of one animal's age.
struct Reading {
  std::vector<double> ages{};  ///< Rising.
  bool at_least = false;       ///< Its one age is only a minimum.

  [[nodiscard]] double mean() const;
  bool operator<(const Reading& other) const {
    return at_least != other.at_least ? other.at_least : ages < other.ages;
  }
};

/// The number of animals with each.
using Readings = std::map<Reading, double>;

/// The row's age, or with `repeats` all its readings. It must have an age.
[[nodiscard]] Reading reading_in_row(const Sample& sample, std::size_t row, bool repeats);

/// The true ages that the animals could have. With `yearly` they are a year apart, and it throws
/// InputError, which `need` completes, if the readings are not.
[[nodiscard]] std::vector<double> classes_of_age(const Readings& readings, bool yearly,
                                                 std::string_view need = "");

/// A reading errs with an SD of `cv` times the true age (Punt et al. 2008). A cv of 0 gives it the
/// nearest class.
[[nodiscard]] AgePattern pattern_of(const Reading& reading, const std::vector<double>& classes,
                                    double cv);

/// Shares for a start and a prior: the readings, smoothed.
[[nodiscard]] ShareEvidence rough_shares(const Readings& readings,
                                         const std::vector<double>& classes);

/// A row for each reading, in their order.
[[nodiscard]] AgeChances chances_of(const Readings& readings, const std::vector<double>& classes,
                                    double cv);

/// The animals of a sample that were read at least twice.
[[nodiscard]] Readings repeated_readings(const Sample& sample);

/// The cv with its profile interval. Throws InputError if no animal was read twice, or if the
/// readings are not of one thing.
[[nodiscard]] Estimate estimate_ageing_cv(const Readings& repeated);

}  // namespace biphase
