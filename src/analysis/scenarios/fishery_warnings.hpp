#pragma once

#include <vector>

#include "biphase/analysis/solve.hpp"

namespace biphase {

/// Adds what is doubtful about the harvest of a life under this fishery, each thing once.
void warn_about_fishery(const SolvedStrategy& solved, const SolveOptions& options,
                        std::vector<Notice>& warnings);

}  // namespace biphase
