#include "analysis/fitting/cautions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/fitting/fit_values.hpp"
#include "analysis/fitting/ogives.hpp"
#include "analysis/fitting/optimality.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kFewAges = 6;
constexpr std::size_t kMostRowsOfQuotas = 20'000;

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

void add_optimality(GroupFits& fits) {
  GroupResult& result = fits.result;
  const std::vector<ModelFit*> optimal = optimal_fits(result);
  std::vector<std::string> models;
  for (const ModelFit* fit : optimal) models.push_back(fit->model);
  result.optimality = check_optimality(*fits.fitter, models);
  if (result.optimality.empty()) {
    result.warnings.push_back({"optimality_unchecked",
                               "There are too few animals or ages to check "
                               "whether this population looks optimal."});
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
    result.warnings.push_back(
        {"not_optimal",
         fmt::format(
             "{} population is not exactly optimal: a free growth curve beats {} in AICc, where "
             "{:g} is the limit. So the intervals of an exact fit are too narrow, and the M to "
             "quote is the adapted M that heads `biphase mortality`.",
             fits.fitter->options().given.empty() ? "This" : "With the values that are fixed, this",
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
    result.warnings.push_back({"models_disagree",
                               "The exact VGO and FGO disagree: their intervals for M do not "
                               "overlap. The choice of model "
                               "matters more than either interval shows."});
  }
}

// A Kolmogorov-Smirnov test of aged against unaged lengths, at 0.1%, with a gap that matters.
bool ageing_depends_on_length(const Sample& sample) {
  if (std::none_of(sample.age.begin(), sample.age.end(),
                   [](double age) { return std::isnan(age); }))
    return false;
  std::map<double, std::array<double, 2>> by_length;
  std::array<double, 2> totals{};
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (std::isnan(sample.length[row])) continue;
    const std::size_t aged = std::isnan(sample.age[row]) ? 0 : 1;
    by_length[sample.length[row]].at(aged) += count_in_row(sample, row);
    totals.at(aged) += count_in_row(sample, row);
  }
  if (totals[0] == 0 || totals[1] == 0) return false;
  double gap = 0;
  double widest = 0;
  for (const auto& length : by_length) {
    gap += length.second[0] / totals[0] - length.second[1] / totals[1];
    widest = std::max(widest, std::abs(gap));
  }
  return widest > std::max(0.05, 1.949 * std::sqrt(1 / totals[0] + 1 / totals[1]));
}

}  // namespace

void check_choice_for_ageing(const Sample& sample, const Design& design,
                             std::vector<Notice>& warnings) {
  if (design.by_length || has_code(warnings, "aged_by_length")) return;
  std::string sign;
  if (ageing_depends_on_length(sample)) {
    sign = "The aged animals differ in length from those not aged";
  } else if (const Quota quota =
                 sample.age.size() <= kMostRowsOfQuotas ? likeliest_quota(sample) : Quota{};
             quota.animals >= 5 && quota.classes_filled >= 7) {
    sign = fmt::format("{} classes of length, each {:g} wide, have exactly {:g} aged animals",
                       quota.classes_filled, quota.width, quota.animals);
  }
  if (sign.empty()) return;
  warnings.push_back(
      {"aged_by_length",
       sign + ", so they are no random sample. That biases length at age, A50 and Z, and all that "
              "rests on them. If they were chosen by length, --sampling by-length corrects it in "
              "fit, compare, mortality and maturity."});
}

// A least size alone is allowed for in the lengths at age, but not in the shares mature.
void check_least_size(GroupFits& fits) {
  const Sample& sample = fits.sample();
  const auto A50 = index_of(fits.result.ogives, "A50");
  if (!fits.design.is_random() || !(sample.least_size > 0) || sample.length.empty() || !A50) return;
  const Estimate& seen = fits.result.ogives[*A50].value;
  GroupResult whole;
  try {
    const CorrectedSample corrected =
        correct_sample(fits.fitter->data(), {.gear = Selectivity{.size_limit = sample.least_size}});
    (void)add_ogives(sample, whole, &corrected);
  } catch (const InputError&) {
    return;  // Too few animals for the correction to be of use.
  }
  const auto other = index_of(whole.ogives, "A50");
  const double before = seen.estimate.value();
  const double after = other ? whole.ogives[*other].value.estimate.value() : before;
  const double width = seen.upper.value_or(kInfinity) - seen.lower.value_or(0);
  if (std::abs(after - before) <= std::max(0.01 * before, width / 8)) return;
  fits.result.warnings.push_back(
      {"cut_by_min_length",
       fmt::format("--min-length leaves out the smaller animals of the ages that are maturing, "
                   "which biases A50 and all that rests on it. Add --size-limit {:g} to correct "
                   "that, which takes A50 from {} to {}.",
                   sample.least_size, significant(before, 3), significant(after, 3))});
}

void add_cautions(GroupFits& fits, const Plan& plan) {
  GroupResult& result = fits.result;
  const GrowthData& data = fits.fitter->data();
  const Estimation estimation = fits.fitter->estimation();
  check_choice_for_ageing(*data.sample, fits.design, result.warnings);
  check_least_size(fits);
  if (plan.checks_optimality && !optimal_fits(result).empty()) {
    check_maturity(estimation == Estimation::integrated ? total_of(*data.by_age) : MaturityCell{},
                   result);
    add_optimality(fits);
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
  const std::vector<double>& asked = plan.options.ages;
  if (const double oldest = data.sizes->ages.back();
      std::any_of(asked.begin(), asked.end(), [oldest](double age) { return age > oldest; })) {
    result.warnings.push_back(
        {"extrapolated", fmt::format("--at-ages is in years, and goes beyond the oldest age "
                                     "sampled, {:.3g}. Sizes there rest on the curve alone.",
                                     oldest)});
  }
  if (const std::size_t ages = data.sizes->ages.size(); ages < kFewAges) {
    result.warnings.push_back(
        {"few_ages", fmt::format("The number of different ages is only {}. With fewer than {}, the "
                                 "shape of a growth curve is poorly known.",
                                 ages, kFewAges)});
  }
}

}  // namespace biphase
