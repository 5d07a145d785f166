#include "analysis/cautions.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "inference/ogive.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr double kNotOptimalAbove = 10;  // In AICc.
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
    result.warnings.push_back(
        {"no_maturity",
         "No maturity data are fitted. Lengths alone barely determine the adapted M: "
         "very different values fit about as well. Do not rely on it."});
  } else if (total.mature == total.count) {
    result.warnings.push_back(
        {"no_immature",
         "Every animal of known maturity is mature, so the data do not show when "
         "they mature. Do not rely on the adapted M; add younger animals."});
  } else if (total.mature == 0) {
    result.warnings.push_back(
        {"no_mature",
         "No animal is mature, so the data do not show when they mature. Do not rely "
         "on the adapted M; check the maturity codes, or add older animals."});
  }
}

// The free model's growth and maturity share no parameter, so they are fitted apart.
std::optional<OptimalityCheck> free_model(const Fitter& fitter, double beta) {
  const GrowthData& data = fitter.data();
  ModelOptions options{.settings = fitter.options().settings,
                       .estimation = Estimation::full,
                       .effort = fitter.options().effort};
  options.settings.beta = beta;
  const bool maturity = fitter.estimation() == Estimation::integrated;
  try {
    Fitter sizes_alone(data, options);
    const Solution& growth = sizes_alone.fit("gb-free");
    const auto ogive =
        maturity ? fit_ogive(*data.by_age_and_length(), MaturityBy::age_and_length) : std::nullopt;
    return OptimalityCheck{
        .model = "",
        .free_nll =
            growth.best.nll + (ogive ? fitter.options().maturity_weight * ogive->best.nll : 0),
        .free_m = growth.problem.space().estimated() + (maturity ? 3 : 0)};
  } catch (const InputError&) {
    return {};  // The caller says that the check could not be made.
  }
}

void check_optimality(GroupFits& fits) {
  GroupResult& result = fits.result;
  auto check = free_model(
      *fits.fitter, fits.fitter->fit(optimal_fits(result).front()->model).value("beta").value());
  const auto free_aicc =
      check ? corrected_aic(check->free_nll, check->free_m, result.n) : std::nullopt;
  if (!check || !free_aicc) {
    result.warnings.push_back({"optimality_unchecked",
                               "There are too few animals or ages to check "
                               "whether this population looks optimal."});
    return;
  }
  std::vector<std::string> margins;
  for (ModelFit* fit : optimal_fits(result)) {
    check->model = fit->model;
    check->delta_aicc = fit->aicc.value_or(kInfinity) - *free_aicc;
    check->passed = check->delta_aicc <= kNotOptimalAbove;
    result.optimality.push_back(*check);
    if (check->passed) continue;
    const std::string name = display_name(fit->model);
    margins.push_back(fmt::format("{} by {:.1f}", name, check->delta_aicc));
    fit->warnings.push_back(
        {"not_optimal", fmt::format("{0} fails the optimality check: a free growth curve beats it "
                                    "by {1:.1f} in AICc. Do not rely on {0}'s adapted M.",
                                    name, check->delta_aicc)});
  }
  if (margins.size() == result.optimality.size()) {
    result.warnings.push_back(
        {"not_optimal",
         fmt::format("This population does not look optimal. A growth curve that assumes no "
                     "optimum beats {} in AICc, where {:g} is the limit. The adapted M rests on "
                     "that assumption, so do not rely on it.",
                     list_in_words(margins), kNotOptimalAbove)});
  }
}

void check_intervals(GroupResult& result) {
  const std::vector<ModelFit*> fits = optimal_fits(result);
  for (ModelFit* fit : fits) {
    const Estimate& M = fit->at("M");
    if (M.status == "fixed" || (M.lower && M.upper)) continue;
    fit->warnings.push_back(
        {"open_interval", fmt::format("{}'s interval for M is open: these data do not rule out "
                                      "values at the end of the range searched.",
                                      display_name(fit->model))});
  }
  if (fits.size() == 2 && (lies_below(fits[0]->at("M"), fits[1]->at("M")) ||
                           lies_below(fits[1]->at("M"), fits[0]->at("M")))) {
    result.warnings.push_back(
        {"models_disagree",
         "VGO and FGO disagree: their intervals for M do not overlap. The choice "
         "of model matters more than either interval shows, so report both."});
  }
}

}  // namespace

void add_cautions(GroupFits& fits, const Plan& plan) {
  GroupResult& result = fits.result;
  const GrowthData& data = fits.fitter->data();
  const Estimation estimation = fits.fitter->estimation();
  if (plan.checks_optimality && !optimal_fits(result).empty()) {
    check_maturity(estimation == Estimation::integrated ? total_of(*data.by_age) : MaturityCell{},
                   result);
    check_optimality(fits);
    check_intervals(result);
  }
  if (estimation != plan.model_options.estimation && data.has_maturity()) {
    result.warnings.push_back(
        {"no_ogive_to_hold",
         "The maturity data give no ogive to hold, so the curves were fitted to sizes alone."});
  }
  if (estimation == Estimation::integrated && plan.options.maturity_weight != 1) {
    result.warnings.push_back({"weighted_likelihood",
                               "With a maturity weight other than 1 the NLL is not a true "
                               "likelihood, so intervals and AICc are only a guide."});
  }
  if (const std::size_t ages = data.sizes->ages.size(); ages < kFewAges) {
    result.warnings.push_back(
        {"few_ages", fmt::format("The number of different ages is only {}. With fewer than {}, the "
                                 "shape of a growth curve is poorly known.",
                                 ages, kFewAges)});
  }
}

bool lies_below(const Estimate& low, const Estimate& high) {
  const auto top = low.status == "fixed" ? low.estimate : low.upper;
  const auto bottom = high.status == "fixed" ? high.estimate : high.lower;
  return top && bottom && *top < *bottom;
}

}  // namespace biphase
