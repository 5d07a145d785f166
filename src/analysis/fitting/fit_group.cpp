#include <algorithm>
#include <utility>

#include "analysis/fitting/age_table.hpp"
#include "analysis/fitting/cautions.hpp"
#include "analysis/fitting/group.hpp"
#include "analysis/fitting/group_errors.hpp"
#include "analysis/fitting/plot_data.hpp"
#include "analysis/fitting/submodels.hpp"
#include "analysis/sampling/corrections.hpp"
#include "data/limits.hpp"
#include "inference/bayes/waic.hpp"
#include "inference/fitting/fit_summary.hpp"
#include "inference/intervals/bootstrap.hpp"
#include "support/parallel.hpp"

namespace biphase {
namespace {

ModelFit summarise_as_planned(const Solution& solution, const Plan& plan, Fitter& fitter,
                              const std::vector<AgeSummary>& at_age) {
  SummaryOptions summary{.ages = plan.options.ages};
  std::sort(summary.ages.begin(), summary.ages.end());
  if ((plan.bands || plan.options.bayes) && summary.ages.empty()) {
    for (const AgeSummary& row : at_age) {
      if (row.age <= solution.problem.sizes().ages.back()) summary.ages.push_back(row.age);
    }
  }
  Replicates replicates;
  if (plan.options.bootstrap > 0) {
    replicates =
        bootstrap(solution, *fitter.data().sample, plan.options.bootstrap, plan.options.seed);
    summary.replicates = &replicates;
  }
  Posterior posterior;
  if (plan.options.bayes) {
    posterior = sample_posterior(solution, plan.sampling);
    if (!fitter.data().corrected) add_waic(posterior, solution, *fitter.data().sample);
    summary.posterior = &posterior;
  }
  ModelFit fit = summarise(solution, summary);
  if (plan.options.for_figures)
    fit.plots = plot_data(solution, fit, *fitter.data().sample, plan.checks_optimality);
  if (solution.name == "schnute" && !plan.options.bayes && !fitter.data().corrected)
    fit.submodels = schnute_submodels(solution);
  if (plan.options.for_rows) {
    add_fitted_rows(solution, *fitter.data().sample, fit);
    fit.curve_at = [solution = Solution(solution), replicates = std::move(replicates),
                    posterior = std::move(posterior)](const std::vector<double>& ages) {
      for (const double age : ages) require_within("an age", age, {0, kOldestAge});
      return curve_of(solution, {replicates.empty() ? nullptr : &replicates,
                                 posterior.values.empty() ? nullptr : &posterior, ages});
    };
  }
  return fit;
}

}  // namespace

GroupFits fit_group(const Group& group, const Plan& plan) {
  GroupFits fits = prepare_group(group, plan);
  GroupResult& result = fits.result;
  if (result.error) return fits;
  result.n = fits.fitter->data().sizes->count;
  result.estimation = estimation_name(fits.fitter->estimation());
  if (result.n == 0) {
    result.error = {"no_sizes",
                    "No row has both an age and a size. Check the columns that were "
                    "taken, and name the right ones with --age, and --length or --weight."};
    describe_corrections(plan.sampling_plan, fits);
    return fits;
  }
  result.fits.resize(plan.models.size());
  fits.solutions.resize(plan.models.size());
  parallel_for(plan.models.size(), [&](std::size_t i) {
    try {
      fits.solutions[i] = &fits.fitter->fit(plan.models[i]);
    } catch (const InputError& error) {
      result.fits[i] = {.model = plan.models[i],
                        .error = explained(error.notice(), fits.fitter->data(), plan)};
    }
  });
  result.at_age = age_table(fits.fitter->data(), fits.solutions);
  parallel_for(plan.models.size(), [&](std::size_t i) {
    if (fits.solutions[i] == nullptr) return;
    try {
      result.fits[i] = summarise_as_planned(*fits.solutions[i], plan, *fits.fitter, result.at_age);
    } catch (const InputError& error) {
      result.fits[i] = {.model = plan.models[i], .error = error.notice()};
      fits.solutions[i] = nullptr;
    }
    // Beside the data stands the posterior median, where there is one.
    const std::vector<CurvePoint>& curve = result.fits[i].curve;
    for (std::size_t row = 0; plan.options.bayes && plan.options.ages.empty() && row < curve.size();
         ++row) {
      result.at_age[row].fitted[i] = curve[row].size.estimate;
    }
  });
  describe_corrections(plan.sampling_plan, fits);
  add_cautions(fits, plan);
  return fits;
}

}  // namespace biphase
