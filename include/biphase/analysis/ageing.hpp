#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"
#include "biphase/inference/estimate.hpp"

namespace biphase {

/// A test that disagreements go as often one way as the other.
struct SymmetryTest {
  double statistic = 0;
  int df = 0;
  std::optional<double> p_value{};  ///< Absent where the readings never disagree.
};

/// One reading of the animals that the first reading gave one age.
struct AgeBias {
  double age = 0;
  double n = 0;
  Estimate mean{};
  double least = 0;
  double greatest = 0;
};

/// A later reading against the first, over the animals that have both.
struct ReadingPair {
  std::string first{};
  std::string second{};
  double n = 0;
  double agreement = 0;   ///< In percent.
  Estimate difference{};  ///< The mean of the second less the first.
  SymmetryTest bowker{};
  SymmetryTest evans_hoenig{};
  SymmetryTest mcnemar{};
  std::vector<AgeBias> at_age{};
};

/// If `error` is set, only `labels` has a meaning.
struct AgeingGroup {
  Labels labels{};
  std::optional<Notice> error{};
  std::vector<Notice> warnings{};
  double n = 0;  ///< Animals with at least two readings.
  // In percent.
  double agreement = 0;        ///< All of an animal's readings are the same,
  double within_one_year = 0;  ///< or span no more than a year.
  double acv = 0;
  double ape = 0;
  Estimate cv{};  ///< The SD of one reading over the true age.
  std::vector<ReadingPair> pairs{};
};

struct AgeingAnalysis {
  InputAccount input{};
  std::vector<Notice> warnings{};
  std::vector<AgeingGroup> groups{};
};

/// How well the repeated readings of a dataset agree. Throws InputError if no group has an animal
/// that was read twice.
[[nodiscard]] AgeingAnalysis analyse_ageing(const Dataset& dataset);

}  // namespace biphase
