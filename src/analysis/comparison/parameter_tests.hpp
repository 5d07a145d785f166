#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// Keeps each group's fits, and then tests in which parameters the groups differ.
class ParameterTester {
 public:
  explicit ParameterTester(const Dataset& dataset)
      : dataset_(dataset), groups_(dataset.groups.size()) {}

  /// Each group of the dataset may come from its own thread.
  void keep(const Group& group, const GroupFits& fits);

  /// For these models, and for A50 and L50. Empty without several groups.
  [[nodiscard]] std::vector<ParameterTest> test(const std::vector<std::string>& models) const;

 private:
  const Dataset& dataset_;
  std::vector<std::map<std::string, Solution>> groups_;  // By model, or else "A50" or "L50".
};

/// Wald's test on the logarithms of the adapted M. Absent unless two groups have one.
[[nodiscard]] std::optional<ParameterTest> test_adapted_mortality(
    const std::vector<GroupResult>& groups);

}  // namespace biphase
