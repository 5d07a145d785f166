#pragma once

#include <functional>
#include <string>

#include "biphase/analysis/solve.hpp"
#include "theory/ecology/environment.hpp"

namespace biphase {

/// A solved strategy that can be listed up to any age.
using Lister = std::function<SolvedStrategy(int max_age)>;

/// Solves one model where survival varies, production is general, g' is capped or r is maximised.
/// The options and the environment must outlive the result.
[[nodiscard]] Lister ecological_lister(const std::string& model, const SolveOptions& options,
                                       const Environment& environment,
                                       std::vector<Notice>& warnings);

[[nodiscard]] ProductionSummary summarise_production(const Environment& environment);

}  // namespace biphase
