#include "analysis/fitting/cautions.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/fitting/fit_values.hpp"
#include "analysis/fitting/optimality.hpp"
#include "analysis/sampling/sampling_cautions.hpp"
#include "growth/table.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kFewAges = 6;

std::vector<ModelFit*> optimal_fits(GroupResult& result) {
  std::vector<ModelFit*> optimal;
  for (ModelFit& fit : result.fits) {
    if (!fit.error && is_optimal_model(fit.model)) optimal.push_back(&fit);
  }
  return optimal;
}

void check_maturity(const MaturityCell& total, GroupResult& result) {
  if (total.count == 0) {
    add_warning(result.warnings, "no_maturity",
                "No maturity data are fitted. Lengths alone barely determine the adapted M: very "
                "different values fit about as well. Do not rely on it.");
  } else if (total.mature == total.count) {
    add_warning(result.warnings, "no_immature",
                "Every animal of known maturity is mature, so the data do not show when they "
                "mature. Do not rely on the adapted M; add younger animals.");
  } else if (total.mature == 0) {
    add_warning(result.warnings, "no_mature",
                "No animal is mature, so the data do not show when they mature. Do not rely on the "
                "adapted M; check the maturity codes, or add older animals.");
  }
}

void add_optimality(GroupFits& fits) {
  GroupResult& result = fits.result;
  const std::vector<ModelFit*> optimal = optimal_fits(result);
  std::vector<std::string> models;
  for (const ModelFit* fit : optimal) models.push_back(fit->model);
  result.optimality = check_optimality(*fits.fitter, models);
  if (result.optimality.empty()) {
    add_warning(
        result.warnings, "optimality_unchecked",
        "There are too few animals or ages to check whether this population looks optimal.");
    return;
  }
  std::vector<std::string> margins;
  for (std::size_t i = 0; i < optimal.size(); ++i) {
    const OptimalityCheck& check = result.optimality[i];
    if (check.passed) continue;
    margins.push_back(fmt::format("{} by {:.1f}", display_name(check.model), check.delta_aicc));
    optimal[i]->warnings.push_back(not_optimal_warning(check, "interval for M"));
  }
  if (margins.size() == result.optimality.size()) {
    add_warning(
        result.warnings, "not_optimal",
        "{} population is not exactly optimal: a free growth curve beats {} in AICc, where {:g} is "
        "the limit. So the intervals of an exact fit are too narrow, and the M to quote is the "
        "adapted M that heads `biphase mortality`.",
        fits.fitter->options().given.empty() ? "This" : "With the values that are fixed, this",
        list_in_words(margins), kNotOptimalAbove);
  }
}

void check_intervals(GroupResult& result) {
  const std::vector<ModelFit*> fits = optimal_fits(result);
  for (ModelFit* fit : fits) {
    const Estimate& M = fit->at("M");
    if (M.status == "fixed" || (M.lower && M.upper)) continue;
    add_warning(fit->warnings, "open_interval",
                "{}'s interval for M is open: these data do not rule out values at the end of the "
                "range searched.",
                display_name(fit->model));
  }
  if (fits.size() == 2 && (lies_below(fits[0]->at("M"), fits[1]->at("M")) ||
                           lies_below(fits[1]->at("M"), fits[0]->at("M")))) {
    add_warning(result.warnings, "models_disagree",
                "The exact VGO and FGO disagree: their intervals for M do not overlap. The choice "
                "of model matters more than either interval shows.");
  }
}

}  // namespace

void add_cautions(GroupFits& fits, const Plan& plan) {
  GroupResult& result = fits.result;
  const GrowthData& data = fits.fitter->data();
  const Estimation estimation = fits.fitter->estimation();
  add_sampling_cautions(fits, plan.options.sampling);
  if (plan.checks_optimality && !optimal_fits(result).empty()) {
    check_maturity(estimation == Estimation::integrated ? total_of(*data.by_age) : MaturityCell{},
                   result);
    add_optimality(fits);
    check_intervals(result);
  }
  if (estimation != plan.model_options.estimation && data.has_maturity()) {
    add_warning(
        result.warnings, "no_ogive_to_hold",
        "The maturity data give no ogive to hold, so the curves were fitted to sizes alone.");
  }
  if (estimation == Estimation::integrated && plan.options.maturity_weight != 1) {
    add_warning(result.warnings, "weighted_likelihood",
                "With a maturity weight other than 1 the NLL is not a true likelihood, so "
                "intervals and AICc are only a guide.");
  }
  const std::vector<double>& asked = plan.options.ages;
  if (const double oldest = data.sizes->ages.back();
      std::any_of(asked.begin(), asked.end(), [oldest](double age) { return age > oldest; })) {
    add_warning(result.warnings, "extrapolated",
                "--at-ages is in years, and goes beyond the oldest age sampled, {:.3g}. Sizes "
                "there rest on the curve alone.",
                oldest);
  }
  if (const std::size_t ages = data.sizes->ages.size(); ages < kFewAges) {
    add_warning(result.warnings, "few_ages",
                "The number of different ages is only {}. With fewer than {}, the shape of a "
                "growth curve is poorly known.",
                ages, kFewAges);
  }
}

}  // namespace biphase
