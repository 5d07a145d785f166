#include "analysis/current.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <gsl/gsl_cdf.h>

#include "analysis/cautions.hpp"
#include "inference/catch_curve.hpp"
#include "inference/regression.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

constexpr double kFewOldAnimals = 30;

void check_catch_curve(const Sample& sample, const CatchAtAge& caught, GroupResult& result) {
  const CurrentSurvival& current = result.current.front();
  if (current.n < kFewOldAnimals) {
    result.warnings.push_back(
        {"few_old_animals", fmt::format("The catch curve rests on only {:.0f} animals, so its Z is "
                                        "rough and its interval approximate.",
                                        current.n)});
  }
  const double too_young = std::accumulate(
      caught.at_least.begin(), caught.at_least.begin() + current.recruitment_age.value_or(0), 0.0);
  if (too_young > 0) {
    result.warnings.push_back(
        {"plus_group_unused",
         fmt::format("The catch curve leaves out {:.0f} animals whose plus group starts below the "
                     "recruitment age, which makes Z too high. Give a lower --recruitment-age.",
                     too_young)});
  }
  if (ageing_depends_on_length(sample)) {
    result.warnings.push_back(
        {"aged_by_length",
         "The aged animals differ in length from those not aged, so their ages are not a random "
         "sample and Z is biased. Give a random sample of ages with --age-sample."});
  }
}

void add_longevity(const Sample& sample, GroupResult& result) {
  double oldest = 0;
  bool only_a_minimum = false;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!(sample.age[row] >= oldest)) continue;
    const bool plus_group = is_plus_group(sample, row);
    only_a_minimum = plus_group || (only_a_minimum && sample.age[row] == oldest);
    oldest = sample.age[row];
  }
  if (oldest <= result.oldest_age.value_or(0) || only_a_minimum) return;
  result.oldest_age = oldest;
  result.longevity_mortality = 4.899 * std::pow(oldest, -0.916);
}

void add_cohort_model(const Sample& ages, const CatchAtAge& caught, int first_age,
                      GroupResult& result) {
  const auto cohort = cohort_survival(ages, caught, first_age);
  if (!cohort) {
    result.warnings.push_back(
        {"no_cohort_model",
         "The cohort model needs at least 10 animals with a year, in 3 age classes from "
         "the recruitment age on, and at most 800 years and cohorts."});
    return;
  }
  result.current.push_back(*cohort);
}

// An interval stands for two half normals that meet at the estimate.
std::optional<double> value_at_score(const Estimate& estimate, double z) {
  if (estimate.status == "fixed") return estimate.estimate;
  if (!estimate.estimate || !estimate.lower || !estimate.upper) return {};
  return *estimate.estimate +
         z / kNormalQuantile *
             (z < 0 ? *estimate.estimate - *estimate.lower : *estimate.upper - *estimate.estimate);
}

std::optional<double> probability_above(const Estimate& Z, const ModelFit& fit) {
  if (!value_at_score(Z, 0) || !value_at_score(fit.at("M"), 0)) return {};
  std::vector<double> adapted;
  for (const auto& column : fit.posterior ? fit.posterior->draws : PosteriorSummary{}.draws) {
    if (column.first == "M") adapted = column.second;
  }
  for (int i = 0, count = adapted.empty() ? 2000 : 0; i < count; ++i) {
    adapted.push_back(
        value_at_score(fit.at("M"), gsl_cdf_ugaussian_Pinv((i + 0.5) / count)).value());
  }
  double sum = 0;
  for (const double M : adapted) {
    const double margin = Z.estimate.value() - M;
    const double sd = std::abs(value_at_score(Z, margin > 0 ? -1 : 1).value() - *Z.estimate);
    sum += sd > 0 ? gsl_cdf_ugaussian_P(margin / sd) : static_cast<double>(margin > 0);
  }
  return sum / static_cast<double>(adapted.size());
}

}  // namespace

void add_current_survival(const Sample& sample, const Sample* ages, const MortalityOptions& options,
                          GroupResult& result) {
  if (const auto Z = options.current_mortality) {
    result.current.push_back(survival_from({.estimate = Z, .status = "fixed"}));
    result.current.back().method = "given";
  }
  add_longevity(sample, result);
  if (ages == nullptr) {
    result.warnings.push_back(
        {"no_current_mortality", "The age sample has no rows for this group, so there is no Z."});
    return;
  }
  add_longevity(*ages, result);
  const CatchAtAge caught(*ages);
  if (caught.exact.empty()) return;
  result.catch_at_age = caught.exact;
  const auto A50 = index_of(result.ogives, "A50");
  const int first_age = options.recruitment_age.value_or(
      default_recruitment_age(caught, A50 ? result.ogives[*A50].value.estimate : std::nullopt));
  try {
    result.current.push_back(chapman_robson(caught, first_age));
  } catch (const InputError& error) {
    if (options.current_mortality) return;
    result.warnings.push_back(error.notice());
    if (sample.length.empty()) result.error = error.notice();
    return;
  }
  if (!options.current_mortality) check_catch_curve(*ages, caught, result);
  if (const auto regression = catch_curve_regression(caught, first_age))
    result.current.push_back(*regression);
  if (!ages->year.empty()) add_cohort_model(*ages, caught, first_age, result);
}

void compare_with_current(GroupResult& result) {
  if (result.current.empty()) return;
  const auto warning = [](const std::string& whose) {
    return Notice{
        "z_below_adapted",
        fmt::format("Current Z is below the adapted M of {}, which fishing cannot explain. "
                    "Either the model does not suit this population, or the ages are not "
                    "a random sample.",
                    whose)};
  };
  std::vector<std::string> above;
  for (ModelFit& fit : result.fits) {
    if (fit.error) continue;
    for (CurrentSurvival& current : result.current) {
      if (const auto probability = probability_above(current.Z, fit))
        current.exceeds_adapted.emplace_back(fit.model, *probability);
    }
    if (!lies_below(result.current.front().Z, fit.at("M"))) continue;
    above.push_back(display_name(fit.model));
    fit.warnings.push_back(warning(above.back()));
  }
  if (!above.empty())
    result.warnings.push_back(warning(above.size() == 2 ? "both models" : above.front()));
}

std::vector<AcrossGroups> across_groups(const std::vector<GroupResult>& groups) {
  std::vector<AcrossGroups> summaries;
  for (const char* model : {"vgo", "fgo"}) {
    Points survival;
    for (const GroupResult& group : groups) {
      for (const ModelFit& fit : group.fits) {
        if (fit.model != model || fit.error || group.current.empty()) continue;
        survival.add(fit.at("s").estimate.value(), group.current.front().s.estimate.value());
      }
    }
    if (survival.n() < 2) continue;
    summaries.push_back({model, static_cast<int>(survival.n()), correlation(survival),
                         slope_through_origin(survival)});
  }
  return summaries;
}

}  // namespace biphase
