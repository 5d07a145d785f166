#include "analysis/mortality/current_mortality.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <gsl/gsl_cdf.h>

#include "analysis/fitting/fit_values.hpp"
#include "analysis/fitting/ogives.hpp"
#include "analysis/sampling/sampling_cautions.hpp"
#include "data/sample/sample_columns.hpp"
#include "data/sample/sample_rows.hpp"
#include "growth/table.hpp"
#include "inference/catch_curves/catch_curve.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/numerics/regression.hpp"
#include "inference/sampling/corrected_catch.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

constexpr double kFewOldAnimals = 30;
constexpr double kMostBiasByChoice = 0.05;  // As a share of Z.
constexpr double kChanceOfStray = 0.001;    // That a sample holds an animal so old.
constexpr double kLeastDecline = 0.01;

// Chapman and Robson's Z rests on the mean age, which one stray animal can move.
void check_oldest_age(const CatchAtAge& caught, const CurrentSurvival& current,
                      GroupResult& result) {
  const int first_age = current.recruitment_age.value();
  const int oldest = caught.last_exact_age();
  if (caught.last_age || oldest + 1 < static_cast<int>(caught.exact.size()) ||
      oldest < first_age + 3 || caught.exact[static_cast<std::size_t>(oldest) - 1] > 0)
    return;
  CatchAtAge others = caught;
  others.exact.back() = 0;
  const auto first = others.exact.begin() + first_age;
  const double n = std::accumulate(first, others.exact.end(), 0.0);
  if (n < 3 || n == *first) return;
  const double with = current.Z.estimate.value();
  const double without = chapman_robson(others, first_age).Z.estimate.value();
  const double expected = n * std::exp(-without * (oldest - first_age));
  if (expected > kChanceOfStray || with > (1 - kMostBiasByChoice) * without) return;
  add_warning(
      result.warnings, "isolated_age",
      "The oldest age, {}, lies far beyond the rest, and alone takes Chapman-Robson's Z from "
      "{:.3f} to {:.3f}. Check that age; an upper limit of age in --where leaves it out.",
      oldest, without, with);
}

void check_catch_curve(const CatchAtAge& caught, GroupResult& result) {
  const CurrentSurvival& current = result.current.front();
  if (current.n < kFewOldAnimals) {
    add_warning(result.warnings, "few_old_animals",
                "The catch curve rests on only {:.0f} animals, so its Z is rough and its interval "
                "approximate.",
                current.n);
  }
  check_oldest_age(caught, current, result);
  const double too_young = std::accumulate(
      caught.at_least.begin(), caught.at_least.begin() + current.recruitment_age.value_or(0), 0.0);
  if (too_young > 0) {
    add_warning(result.warnings, "plus_group_unused",
                "The catch curve leaves out {:.0f} animals whose plus group starts below the "
                "recruitment age, which makes Z too high. Give a lower --recruitment-age.",
                too_young);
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
  const bool older_left_out = static_cast<double>(sample.unselected.exact.size()) > oldest + 1;
  if (oldest <= result.oldest_age.value_or(0) || only_a_minimum || older_left_out) return;
  result.oldest_age = oldest;
  result.longevity_mortality = 4.899 * std::pow(oldest, -0.916);
}

// A gear that misses the large animals misses the old too.
bool hides_oldest(const Design& design, const CorrectedSample* corrected) {
  if (!design.gear || corrected == nullptr) return false;
  const double size = corrected->reference.value().best.prediction.sizes.back();
  const Selectivity& gear = *design.gear;
  return (gear.max_size && size > *gear.max_size) ||
         (gear.peak && size > *gear.peak && selectivity_at(gear, size) < 0.5);
}

// Numbers that rise with age show no mortality at all.
void add_if_falling(const CurrentSurvival& current, GroupResult& result) {
  if (current.Z.estimate > 0) return result.current.push_back(current);
  add_warning(result.warnings, "rising_catch_curve",
              "By the {} method, numbers do not fall with age, so it gives no Z. Doubt the others "
              "too, and check the recruitment age.",
              current.method);
}

void add_regression(const CatchAtAge& caught, const CurrentSurvival& pilot, GroupResult& result) {
  if (const auto regression = catch_curve_regression(caught, pilot))
    return add_if_falling(*regression, result);
  if (has_code(result.warnings, "few_old_animals")) return;
  add_warning(
      result.warnings, "few_old_animals",
      "There is no regression catch curve to check Chapman-Robson's Z: it needs 3 age classes from "
      "the recruitment age on that hold animals, and can expect more than one each.");
}

void add_cohort_model(const Sample& ages, const CatchAtAge& caught, const CurrentSurvival& pilot,
                      GroupResult& result) {
  if (const auto cohort = cohort_survival(ages, caught, pilot))
    return add_if_falling(*cohort, result);
  add_warning(result.warnings, "no_cohort_model",
              "The cohort model needs at least 10 animals with a year, in 3 age classes from the "
              "recruitment age on, and at most 800 years and cohorts.");
}

// Rows chosen by age, size or maturity are no random sample of ages. A plain upper limit of age can
// be allowed for; any other choice must leave Z much as it would be without it.
// Returns whether the classes that remain are as good as whole.
bool allow_for_unselected(const NumbersAtAge& unselected, int first_age, CatchAtAge& caught) {
  auto gap = static_cast<std::size_t>(first_age);
  while (gap < unselected.exact.size() && unselected.exact[gap] + unselected.at_least[gap] == 0)
    ++gap;
  if (gap >= unselected.exact.size()) return true;
  const bool plus_groups = caught.last_exact_age() + 1 < static_cast<int>(caught.exact.size());
  if (gap + 1 >= caught.exact.size() && !plus_groups && static_cast<int>(gap) > first_age + 1) {
    caught.cut_off_after(static_cast<int>(gap) - 1);
    return true;
  }

  CatchAtAge all = caught;
  add_to(all, unselected);
  const CurrentSurvival with_choice = chapman_robson(caught, first_age);
  const CurrentSurvival without = chapman_robson(all, first_age);
  const double chosen = with_choice.Z.estimate.value();
  const double whole = without.Z.estimate.value();
  if (std::abs(chosen / whole - 1) <= kMostBiasByChoice) return with_choice.n >= 0.99 * without.n;
  refuse("ages_not_random",
         "There is no current Z: choosing rows by age, size or maturity would move it from {:.3f} "
         "to {:.3f}. Take Z from a run without that choice, and give it to --current-mortality.",
         whole, chosen);
}

// An interval that runs down to no mortality at all still says how high Z can be.
Estimate decline_in(const Solution& solution) {
  Estimate Z = solution.profiled(solution.quantity("Z"));
  if (Z.status != "open_lower") return Z;
  return {Z.estimate, Z.se, 0, Z.upper, Z.interval};
}

// This Z leans on the shape of the curve, so it comes from one that is free to bend sharply.
Estimate conditional_mortality(const CorrectedSample& corrected) {
  const Solution& reference = corrected.reference.value();
  if (reference.problem.space().given().contains("Z") || corrected.data.sizes->ages.size() < 8)
    return decline_in(reference);
  Fitter fitter(corrected.data, {.estimation = Estimation::full});
  Estimate Z;
  try {
    Z = decline_in(fitter.fit("gb-free"));
  } catch (const InputError&) {
    return {};  // The caller says that there is no Z.
  }
  if (Z.estimate > kLeastDecline || !Z.upper) return Z;
  // That curve can explain the ages by no deaths and endless growth, to sizes that nobody caught.
  Estimate smooth = decline_in(reference);
  if (smooth.upper)
    smooth = {smooth.estimate, {}, 0, std::max(*smooth.upper, *Z.upper), Z.interval};
  return smooth;
}

void add_conditional_survival(const CorrectedSample& corrected, GroupResult& result) {
  const Estimate Z = conditional_mortality(corrected);
  if (Z.status != "fixed" && !(Z.estimate > kLeastDecline && Z.lower && Z.upper)) {
    return add_warning(result.warnings, "no_current_mortality",
                       "There is no current Z: ages given lengths do not determine it here. Give "
                       "--length-sample, --age-sample or --current-mortality.");
  }
  result.current.push_back(survival_from(Z, {.method = "conditional", .n = corrected.n_aged}));
}

int recruitment_age_of(const CatchAtAge& caught, const MortalityOptions& options,
                       const GroupResult& result) {
  return options.recruitment_age.value_or(
      default_recruitment_age(caught, ogive_value(result, "A50")));
}

// Those below a least size are in the selectivity already.
NumbersAtAge unselected_beside(const Design& design, const Sample& ages, std::size_t classes) {
  NumbersAtAge unselected = ages.unselected;
  for (std::size_t age = 0;
       design.gear && ages.least_size > 0 && age < std::min(classes, unselected.exact.size());
       ++age)
    unselected.exact[age] = unselected.at_least[age] = 0;
  return unselected;
}

// An interval stands for two half normals that meet at the estimate.
std::optional<double> value_at_score(const Estimate& estimate, double z) {
  if (estimate.status == "fixed") return estimate.estimate;
  if (!estimate.estimate || !estimate.lower || !estimate.upper) return {};
  return *estimate.estimate +
         z / current_level().z *
             (z < 0 ? *estimate.estimate - *estimate.lower : *estimate.upper - *estimate.estimate);
}

std::optional<double> probability_above(const Estimate& Z, const ModelFit& fit) {
  if (!value_at_score(Z, 0) || !value_at_score(fit.at("M"), 0)) return {};
  std::vector<double> adapted = draws_of(fit, "M");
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

CurrentSurvival given_survival(double Z) {
  return survival_from({.estimate = Z, .status = "fixed"}, {.method = "given"});
}

void add_current_survival(const Sample& sample, const Sample* ages, const Design& own_design,
                          const CorrectedSample* corrected, const MortalityOptions& options,
                          GroupResult& result) {
  if (options.current_mortality)
    result.current.push_back(given_survival(*options.current_mortality));
  if (!hides_oldest(own_design, corrected)) add_longevity(sample, result);
  if (ages == nullptr) {
    add_warning(result.warnings, "no_current_mortality",
                "The age sample has no rows for this group, so there is no Z.");
    return;
  }
  if (ages != &sample) add_longevity(*ages, result);
  const Design design = ages == &sample ? own_design : Design{};
  if (design.by_length && corrected != nullptr && !corrected->key)
    return add_conditional_survival(*corrected, result);
  CatchAtAge caught(*ages);
  if (caught.exact.empty()) return;
  int first_age = recruitment_age_of(caught, options, result);
  result.catch_at_age = caught.exact;
  if (!design.is_random()) {
    const CorrectedCatch numbers(sample, design, corrected);
    first_age = recruitment_age_of(numbers.caught(), options, result);
    caught = numbers.as_if_random(first_age);
    result.catch_at_age = numbers.in_population().exact;
  }
  bool whole_classes = true;
  try {
    whole_classes = allow_for_unselected(unselected_beside(design, *ages, caught.exact.size()),
                                         first_age, caught);
    result.current.push_back(chapman_robson(caught, first_age));
  } catch (const InputError& error) {
    if (options.current_mortality) return;
    result.warnings.push_back(error.notice());
    if (sample.length.empty()) result.error = error.notice();
    return;
  }
  if (!options.current_mortality) {
    check_catch_curve(caught, result);
    check_choice_for_ageing(*ages, design, result.warnings);
  }
  if (!whole_classes) {
    return add_warning(
        result.warnings, "classes_thinned",
        "The choice of rows thins some age classes. That hardly moves Chapman-Robson's Z, but the "
        "other methods rest on each class, and are left out.");
  }
  const CurrentSurvival pilot = result.current.back();
  // True ages that are worked out from readings are too ragged for a regression.
  if (design.ageing_cv == 0) add_regression(caught, pilot, result);
  if (!ages->year.empty() && design.is_random()) add_cohort_model(*ages, caught, pilot, result);
  for (CurrentSurvival& current : result.current) {
    if (current.recruitment_age) current.last_age = caught.last_age;
  }
}

void compare_with_current(GroupResult& result) {
  if (result.current.empty()) return;
  const auto warning = [](const std::string& whose) {
    return notice_of(
        "z_below_adapted",
        "Current Z is below the M of the exact fit of {}, which fishing cannot explain. Either the "
        "model is not exactly true, or the ages are not a random sample.",
        whose);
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

std::optional<AcrossGroups> survival_across_groups(const std::vector<GroupResult>& groups,
                                                   const std::string& model) {
  Points survival;
  for (const GroupResult& group : groups) {
    if (group.current.empty()) continue;
    const double current = group.current.front().s.estimate.value();
    if (model == "adapted" && group.adapted) survival.add(group.adapted->optimum.survival, current);
    for (const ModelFit& fit : group.fits) {
      if (fit.model == model && has_determined_mortality(fit))
        survival.add(fit.at("s").estimate.value(), current);
    }
  }
  if (survival.n() < 2) return {};
  return AcrossGroups{model, static_cast<int>(survival.n()), correlation(survival),
                      slope_through_origin(survival)};
}

}  // namespace biphase
