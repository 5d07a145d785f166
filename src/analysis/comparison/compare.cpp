#include "biphase/analysis/compare.hpp"

#include <algorithm>

#include "analysis/comparison/ranking.hpp"
#include "analysis/fitting/group.hpp"
#include "analysis/sampling/corrections.hpp"
#include "data/sample/sample_columns.hpp"
#include "growth/table.hpp"
#include "support/allowed.hpp"
#include "support/distributions.hpp"
#include "support/notices.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::vector<std::string> models_to_compare(const Dataset& dataset, const CompareOptions& options) {
  const std::string family =
      options.family.empty() ? (has_weights_alone(dataset) ? "mass" : "length") : options.family;
  require_choice("family", family);
  const bool maturity = has_maturity(dataset);
  std::vector<std::string> models = options.fit.models;
  const SamplingDesign& sampling = options.fit.sampling;
  const bool ages_are_sure =
      !sampling.by_length && !(sampling.ageing_cv > 0) &&
      (dataset.groups.empty() || dataset.groups.front().sample.reads.empty());
  for (const CurveEntry& entry : curve_table()) {
    const Curve curve = entry.define({});
    const bool in_family = (curve.response == Response::weight) == (family == "mass");
    if (options.fit.models.empty() && in_family && entry.compared &&
        ((maturity && ages_are_sure) || !curve.immature_only)) {
      models.emplace_back(entry.name);
    }
  }
  // VGO and FGO have no ogive to hold, so their rivals must be as free to choose T as they are.
  if (maturity && options.fit.estimation == "external" &&
      std::any_of(models.begin(), models.end(), is_optimal_model)) {
    for (const char* rival : {"gb-free", "fg-free"}) {
      if (!is_one_of(rival, models)) models.emplace_back(rival);
    }
  }
  return models;
}

GroupTest test_one_curve(const Analysis& analysis, const Dataset& dataset, std::size_t model,
                         const Plan& plan, Fitter& everyone) {
  GroupTest test{.model = plan.models[model]};
  Sample pooled;
  double nll = 0;
  int m = 0;
  for (std::size_t g = 0; g < analysis.groups.size(); ++g) {
    const std::vector<ModelFit>& fits = analysis.groups[g].fits;
    if (fits.empty() || fits[model].error) continue;
    // Groups whose maturity data enter in different ways have no common likelihood.
    if (analysis.groups[g].estimation != estimation_name(everyone.estimation())) continue;
    append(pooled, dataset.groups[g].sample);
    nll += fits[model].nll;
    m += fits[model].m;
    ++test.groups;
  }
  try {
    if (test.groups < 2) refuse("too_few_groups", "Fewer than two groups could be fitted alike.");
    if (everyone.estimation() == Estimation::external &&
        uses_ogive(find_curve(test.model).define({}))) {
      refuse("not_nested",
             "Each group holds its own ogive. Use --estimation integrated to test this model.");
    }
    Fitter some(GrowthData(pooled, plan.scatter), plan.model_options);
    const Solution& common =
        (static_cast<std::size_t>(test.groups) == analysis.groups.size() ? everyone : some)
            .fit(test.model);
    const double gain = common.best.nll - common.best.parts.penalty - nll;
    test.df = m - common.problem.space().estimated();
    if (gain < -0.01 || test.df < 1)
      refuse("not_nested", "The groups' own curves do not contain the common one.");
    test.statistic = 2 * std::max(0.0, gain);
    test.p_value = chi_square_tail(test.statistic, test.df);
  } catch (const InputError& error) {
    test.error = error.notice();
  }
  return test;
}

}  // namespace

Analysis compare(const Dataset& dataset, const CompareOptions& options) {
  CompareOptions settled = options;
  if (settled.fit.estimation.empty()) settled.fit.estimation = "external";
  settled.fit.models = models_to_compare(dataset, settled);
  Plan plan = make_plan(dataset, settled.fit, {});
  plan.model_options.maturity_by_age_alone = true;
  plan.checks_optimality = false;
  // Of a whole family, only the models whose parameters users know.
  plan.tested_models = plan.models;
  if (options.fit.models.empty()) plan.tested_models = {"vb", "vgo", "fgo", "bertalanffy-mass"};
  Analysis analysis = analyse_groups(dataset, plan, [&](const Group& group) {
    GroupFits fits = fit_group(group, plan);
    rank_fits(fits);
    const std::vector<ModelFit>& all = fits.result.fits;
    const auto best = std::find_if(all.begin(), all.end(), [](const ModelFit& fit) {
      return fit.ranking && fit.ranking->rank == 1;
    });
    if (!fits.result.error) add_moved_answers(fits, {static_cast<std::size_t>(best - all.begin())});
    return fits;
  });
  for (const auto& fixed : options.fit.fix) {
    add_warning(analysis.warnings, "fixed_in_comparison", "The ranking holds {} at {:g}{}.",
                fixed.first, fixed.second,
                fixed.first.find('.') != std::string::npos
                    ? ""
                    : " in every model that can vary a parameter of that name");
  }
  // Corrected groups each have their own shares of the ages, and so no pooled likelihood.
  if (dataset.groups.size() < 2 ||
      std::any_of(analysis.groups.begin(), analysis.groups.end(),
                  [](const GroupResult& group) { return group.corrections.has_value(); }))
    return analysis;
  Sample all;
  for (const Group& group : dataset.groups) append(all, group.sample);
  Fitter everyone(GrowthData(all, plan.scatter), plan.model_options);
  analysis.group_tests.resize(plan.models.size());
  main_loop(plan.models.size(), [&](std::size_t model) {
    analysis.group_tests[model] = test_one_curve(analysis, dataset, model, plan, everyone);
  });
  return analysis;
}

}  // namespace biphase
