#pragma once

#include <vector>

#include "analysis/scenarios/stability.hpp"
#include "biphase/analysis/ageing.hpp"
#include "biphase/analysis/reproduction.hpp"
#include "biphase/analysis/simulate.hpp"
#include "biphase/analysis/sweep.hpp"
#include "report/figures/figure.hpp"
#include "report/sweep.hpp"

namespace biphase {

[[nodiscard]] Figures figures_of(const Scenario& scenario, const SolveOptions& options);
[[nodiscard]] Figures figures_of(const StabilityStudy& study);
[[nodiscard]] Figures figures_of(const Simulation& simulation);
/// Lines or heat maps. A long axis is thinned, and only the points drawn are solved.
[[nodiscard]] Figures figures_of(const SolveOptions& base, std::vector<Axis> axes, SweepRows kind);

/// The analysis must have been made with `for_figures`. Published stocks have an empty dataset.
[[nodiscard]] Figures figures_of(const Analysis& analysis, const Dataset& dataset);
[[nodiscard]] Figures figures_of(const ReproductionAnalysis& analysis);
[[nodiscard]] Figures figures_of(const AgeingAnalysis& analysis);
[[nodiscard]] Figures maturity_figures(const Analysis& analysis, const Dataset& dataset);
void add_ogive_figures(Figures& figures, const GroupResult& group, const Sample& sample,
                       const InputAccount& input);

// The figures about mortality. One with nothing to show has no series.

/// The group must have a natural M.
[[nodiscard]] Figure rates_figure(const GroupResult& group);
[[nodiscard]] Figure group_rates_figure(const Analysis& analysis);
[[nodiscard]] Figure age_schedule_figure(const GroupResult& group);
/// `data` shows the sample. The group must have an adapted M with a misfit.
[[nodiscard]] Figure nearest_optimum_figure(const GroupResult& group, Figure data);
[[nodiscard]] Figure misfit_figure(const Misfit& misfit);
[[nodiscard]] Figure catch_curve_figure(const GroupResult& group);
/// The profile likelihood or the posterior of M in the exact fits.
[[nodiscard]] Figure exact_mortality_figure(const GroupResult& group);
[[nodiscard]] Figure across_groups_figure(const Analysis& analysis);

}  // namespace biphase
