#pragma once

#include <vector>

#include "analysis/scenarios/ecological_solve.hpp"
#include "theory/stores/followers.hpp"

namespace biphase {

/// Solves a model with stores, steps or chance, and sums up the lives that follow its policy.
[[nodiscard]] Lister stepwise_lister(const SolveOptions& options, double regulated,
                                     std::vector<Notice>& warnings);

/// Those lives themselves.
[[nodiscard]] Followed stepwise_lives(const SolveOptions& options, double regulated,
                                      std::vector<Notice>& warnings);

}  // namespace biphase
