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

void check_maturity(const GrowthData& data, GroupResult& result) {
  const MaturityCell total = total_of(*data.by_age);
  if (total.count == 0) {
    result.warnings.push_back(
        {"no_maturity",
         "There are no maturity data. Lengths alone barely determine the adapted M: "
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
std::optional<OptimalityCheck> free_model(const GrowthData& data, const FitOptions& options) {
  ModelOptions sizes_alone = model_options(options);
  sizes_alone.fit_maturity = false;
  try {
    const Solution growth = fit_model("gb-free", data, sizes_alone);
    const auto ogive = fit_ogive(*data.by_age_and_length, MaturityBy::age_and_length);
    return OptimalityCheck{
        .model = "",
        .free_nll = growth.best.nll + (ogive ? ogive->best.nll : 0),
        .free_m = growth.problem.space().estimated() + (data.has_maturity() ? 3 : 0)};
  } catch (const InputError&) {
    return {};  // The caller says that the check could not be made.
  }
}

void check_optimality(const GrowthData& data, const FitOptions& options, GroupResult& result) {
  auto check = free_model(data, options);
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

void add_cautions(GroupFits& fits, const FitOptions& options) {
  GroupResult& result = fits.result;
  if (!optimal_fits(result).empty()) {
    check_maturity(fits.data, result);
    check_optimality(fits.data, options, result);
    check_intervals(result);
  }
  if (const std::size_t ages = fits.data.sizes->ages.size(); ages < kFewAges) {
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
