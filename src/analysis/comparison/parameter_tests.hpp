#pragma once

#include "analysis/fitting/group.hpp"

namespace biphase {

/// A group's solutions by model, or else by "A50" or "L50". They outlive its fits.
using NamedSolutions = std::map<std::string, Solution>;
[[nodiscard]] NamedSolutions solutions_of(const GroupFits& fits);

/// In which parameters of these models, and of the ogives, the groups differ.
[[nodiscard]] std::vector<ParameterTest> test_parameters(const std::vector<NamedSolutions>& groups,
                                                         const std::vector<std::string>& models);

/// Wald's test on the logarithms of the adapted M. Absent unless two groups have one.
[[nodiscard]] std::optional<ParameterTest> test_adapted_mortality(
    const std::vector<GroupResult>& groups);

}  // namespace biphase
