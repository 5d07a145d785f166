#pragma once

#include <vector>

#include "analysis/stability.hpp"
#include "biphase/analysis/reproduction.hpp"
#include "biphase/analysis/simulate.hpp"
#include "biphase/analysis/sweep.hpp"
#include "report/figure.hpp"
#include "report/sweep.hpp"

namespace biphase {

[[nodiscard]] Figures figures_of(const Scenario& scenario, const SolveOptions& options);
[[nodiscard]] Figures figures_of(const StabilityStudy& study);
[[nodiscard]] Figures figures_of(const Simulation& simulation);
/// Lines or heat maps. A long axis is thinned, and only the points drawn are solved.
[[nodiscard]] Figures figures_of(const SolveOptions& base, std::vector<Axis> axes, SweepRows kind);

/// The analysis must have been made with `for_figures`.
[[nodiscard]] Figures figures_of(const Analysis& analysis, const Dataset& dataset);
[[nodiscard]] Figures figures_of(const ReproductionAnalysis& analysis);

/// The figures about adapted and current mortality in one group, and over all groups.
[[nodiscard]] Figures mortality_figures(const GroupResult& group);
[[nodiscard]] Figures across_group_figures(const Analysis& analysis);

}  // namespace biphase
