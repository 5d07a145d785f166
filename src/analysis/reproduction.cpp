#include "biphase/analysis/reproduction.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/fitting/group.hpp"
#include "analysis/fitting/optimality.hpp"
#include "analysis/sampling/sampling_cautions.hpp"
#include "growth/table.hpp"
#include "inference/fitting/fit_warnings.hpp"
#include "inference/numerics/regression.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr double kLeastRipeShare = 0.02;

// One row, with NaN for every column that the sample lacks.
struct Fish {
  double age, length, weight, gonads, maturity, day, year, count;

  [[nodiscard]] double somatic_weight() const { return weight - gonads; }
};

std::vector<Fish> fish_of(const Sample& sample) {
  std::vector<Fish> all;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    const auto at = [row](const std::vector<double>& column) {
      return column.empty() ? kNaN : column[row];
    };
    all.push_back({is_plus_group(sample, row) ? kNaN : sample.age[row], at(sample.length),
                   at(sample.weight), at(sample.gonad_weight), at(sample.maturity), at(sample.day),
                   at(sample.year), count_in_row(sample, row)});
  }
  return all;
}

Finding finding_from(std::string part, std::string subject, const Points& points, double least,
                     std::string_view needs) {
  Finding finding{.part = std::move(part), .subject = std::move(subject), .n = points.n()};
  const bool varies =
      std::adjacent_find(points.x.begin(), points.x.end(), std::not_equal_to{}) != points.x.end();
  if (finding.n < least || !varies) {
    finding.skipped = notice_of(
        "missing_data", "It needs at least {:g} animals, not all alike, with {}; there are {:g}.",
        least, needs, finding.n);
  }
  for (std::size_t i = 0; i < points.x.size() && !finding.skipped; ++i)
    finding.points.emplace_back(points.x[i], points.y[i]);
  return finding;
}

Estimate exponentiated(Estimate estimate) {
  for (auto* value : {&estimate.estimate, &estimate.lower, &estimate.upper}) {
    if (*value) *value = std::exp(**value);
  }
  if (estimate.se) *estimate.se *= estimate.estimate.value();
  return estimate;
}

std::string direction_of(const Estimate& slope) {
  if (slope.lower > 0) return "rising";
  return slope.upper && *slope.upper < 0 ? "falling" : "flat";
}

std::vector<Notice> doubts_about(const Solution& growth, Fitter& fitter) {
  std::vector<Notice> warnings = fit_warnings(growth);
  if (!is_optimal_model(growth.name)) return warnings;
  for (const OptimalityCheck& check : check_optimality(fitter, {growth.name})) {
    if (!check.passed) warnings.push_back(not_optimal_warning(check, "predicted gonads"));
  }
  return warnings;
}

class Study {
 public:
  Study(const Group& group, const ReproductionOptions& options)
      : options_(options), fish_(fish_of(group.sample)) {
    Points somatic;
    for (const Fish& fish : fish_) {
      if (fish.length > 0 && fish.somatic_weight() > 0)
        somatic.add(std::pow(fish.length, 3), fish.somatic_weight(), fish.count);
    }
    if (somatic.n() >= 3) somatic_omega_ = slope_through_origin(somatic);
  }

  [[nodiscard]] Finding weight_length() const {
    Points plain;
    Points cubes;
    Points logs;
    for (const Fish& fish : fish_) {
      if (!(fish.length > 0 && fish.weight > 0)) continue;
      plain.add(fish.length, fish.weight, fish.count);
      cubes.add(std::pow(fish.length, 3), fish.weight, fish.count);
      logs.add(std::log(fish.length), std::log(fish.weight), fish.count);
    }
    Finding finding =
        finding_from("weight_length", "", plain, 3, "a length and a weight (--length, --weight)");
    if (finding.skipped) return finding;
    const Line line = fit_line(logs, logs.n() - 2).value();
    finding.estimates = {{"omega", "weight over length cubed", slope_through_origin(cubes).value()},
                         {"b", "coefficient in weight = b length^d", exponentiated(line.intercept)},
                         {"d", "exponent in weight = b length^d", line.slope}};
    if (somatic_omega_)
      finding.estimates.push_back({"omega_somatic", "omega without the gonads", *somatic_omega_});
    return finding;
  }

  [[nodiscard]] Finding gonads(const std::string& model, Fitter& fitter) const {
    const std::string_view needs =
        "an age, ripe gonads, a length and a weight (--age, --gonad-weight)";
    std::vector<Fish> spawners = fish_;
    std::erase_if(spawners,
                  [this](const Fish& fish) { return !is_ripe(fish) || !(fish.age >= 0.5); });
    try {
      if (spawners.size() < 5 || !somatic_omega_ || fitter.data().sizes->ages.empty())
        refuse("missing_data", "It needs at least 5 mature animals with {}.", needs);
      const Solution& growth = fitter.fit(model);
      Points points;
      for (const Fish& fish : spawners)
        points.add(predicted_gonads(growth, std::round(fish.age)), fish.gonads, fish.count);
      Finding finding = finding_from("gonads", model, points, 5, needs);
      if (finding.skipped) return finding;
      describe_gonads(points, finding);
      finding.warnings = doubts_about(growth, fitter);
      return finding;
    } catch (const InputError& error) {
      return {.part = "gonads", .subject = model, .skipped = error.notice()};
    }
  }

  [[nodiscard]] Finding g_against_length() const {
    Points points;
    double unripe = 0;
    for (const Fish& fish : fish_) {
      const double g = fish.gonads / fish.somatic_weight();
      if (!is_ripe(fish) || !(fish.length > 0) || !std::isfinite(g) || g < 0) continue;
      if (g >= kLeastRipeShare) points.add(fish.length, g, fish.count);
      if (g < kLeastRipeShare) unripe += fish.count;
    }
    Finding finding =
        finding_from("g_against_length", "", points, 10,
                     "a length, a weight, and ripe gonads of 2% of it or more (--gonad-weight)");
    if (unripe > 0) {
      add_warning(finding.warnings, "unripe_left_out",
                  "The gonad share leaves out {:g} of {:g} animals as unripe, since their gonads "
                  "are under 2% of the rest of the body.",
                  unripe, unripe + points.n());
    }
    if (finding.skipped) return finding;
    finding.estimates = {{"slope", "change in g per unit of length",
                          fit_line(points, points.n() - 2).value().slope}};
    finding.verdict = direction_of(finding.estimates.front().value);
    finding.curve = smooth(points, 40);
    return finding;
  }

  [[nodiscard]] Finding within_season(bool mature) const {
    Points points;
    std::vector<std::vector<double>> factors(2);
    for (const Fish& fish : fish_) {
      if (fish.maturity != (mature ? 1 : 0) ||
          std::isnan(fish.length + fish.age + fish.day + fish.year))
        continue;
      points.add(fish.day, fish.length, fish.count);
      factors[0].push_back(std::floor(fish.age));
      factors[1].push_back(fish.year);
    }
    Finding finding = finding_from("within_season", mature ? "ripening" : "immature", points, 10,
                                   "a length, an age, maturity and a date of capture (--date)");
    if (finding.skipped) return finding;
    const auto slope = slope_within_levels(points, factors);
    if (!slope) {
      finding.skipped = {
          "missing_data",
          "It needs animals of one age that were caught on different days of one year."};
      return finding;
    }
    // The points have become departures from the mean of their age and year.
    for (std::size_t i = 0; i < points.x.size(); ++i)
      finding.points[i] = {points.x[i], points.y[i]};
    finding.estimates = {{"growth_per_day", "at the same age and in the same year", *slope}};
    finding.verdict = direction_of(*slope);
    return finding;
  }

 private:
  [[nodiscard]] bool is_ripe(const Fish& fish) const {
    if (std::isnan(fish.gonads) || fish.maturity == 0) return false;
    if (!options_.spawning_from && !options_.spawning_to) return true;
    const int from = options_.spawning_from.value_or(1);
    const int to = options_.spawning_to.value_or(366);
    return from <= to ? fish.day >= from && fish.day <= to : fish.day >= from || fish.day <= to;
  }

  // G = gamma h Omega/(1-beta) (1-p) v^omega, with p the share of h that the curve grew that year.
  [[nodiscard]] double predicted_gonads(const Solution& growth, double age) const {
    const double beta = growth.value("beta").value();
    const double h = growth.value("h").value();
    if (age <= growth.value("T")) return 0;
    const std::vector<double> lengths = growth.sizes_at(std::array{age - 1, age});
    const double v = size_of(lengths[1], beta);
    const double before =
        lengths[0] > 0 ? size_of(lengths[0], beta) : growth.value("v0").value() + h * (age - 1);
    return options_.gamma.value_or(1) * somatic_omega_.value().estimate.value() / (1 - beta) *
           (h - (v - before)) * std::pow(v, omega_of(beta));
  }

  void describe_gonads(const Points& points, Finding& finding) const {
    if (const auto r = correlation(points))
      finding.estimates.push_back({"correlation", "of observed with predicted gonad weight", *r});
    const Line line = geometric_mean_line(points).value();
    finding.estimates.push_back({"gm_slope", "of the geometric-mean regression", line.slope});
    finding.estimates.push_back(
        {"gm_intercept", "of the geometric-mean regression", line.intercept});
    finding.estimates.push_back({options_.gamma ? "efficiency" : "efficiency_times_gamma",
                                 "slope through the origin", slope_through_origin(points).value()});
  }

  const ReproductionOptions& options_;
  std::vector<Fish> fish_;
  std::optional<Estimate> somatic_omega_;
};

ReproductionGroup analyse_group(const Group& group, const ReproductionOptions& options,
                                const Plan& plan) {
  const Sample& sample = group.sample;
  if ((options.spawning_from || options.spawning_to) && sample.day.empty()) {
    refuse("missing_column",
           "A spawning season needs dates of capture. Name their column with --date.");
  }
  const Study study(group, options);
  ReproductionGroup result{.labels = group.labels, .findings = {study.weight_length()}};
  Fitter fitter(GrowthData(sample, plan.scatter), plan.model_options);
  for (const std::string& model : plan.models)
    result.findings.push_back(study.gonads(model, fitter));
  result.findings.insert(
      result.findings.end(),
      {study.g_against_length(), study.within_season(false), study.within_season(true)});
  check_choice_for_ageing(sample, {}, result.warnings);
  if (!sample.gonad_weight.empty() && !options.spawning_from && !options.spawning_to) {
    add_warning(result.warnings, "no_spawning_season",
                "Gonads from all times of year were taken as ripe, which makes them too small. "
                "Give --spawning-from MM-DD to keep those caught near spawning.");
  }
  const std::vector<Fish> all = fish_of(sample);
  if (const auto odd = std::count_if(all.begin(), all.end(),
                                     [](const Fish& fish) { return fish.gonads >= fish.weight; });
      odd > 0) {
    add_warning(result.warnings, "gonads_too_heavy",
                "In {} rows the gonads weigh as much as the animal, and g leaves them out. Check "
                "that both weights have the same unit.",
                odd);
  }
  return result;
}

}  // namespace

ReproductionAnalysis analyse_reproduction(const Dataset& dataset,
                                          const ReproductionOptions& options) {
  if (options.gamma) require_positive("gamma", *options.gamma);
  const Plan plan = make_plan(dataset, options.fit, {"vgo", "fgo"});
  for (const std::string& model : plan.models) {
    if (has_trait(model, kGonads)) continue;
    refuse("bad_option", "{} does not predict gonads. Give --model {}.", model,
           list_in_words(models_with(kGonads), "or"));
  }
  ReproductionAnalysis analysis{dataset.input, dataset.warnings};
  bool any = false;
  for (const Group& group : dataset.groups) {
    for (const Finding& finding :
         analysis.groups.emplace_back(analyse_group(group, options, plan)).findings)
      any = any || !finding.skipped;
  }
  if (!any) {
    refuse("missing_column",
           "These data allow no analysis of reproduction. It needs lengths with weights (--length, "
           "--weight), or with ages, maturity and dates (--age, --maturity, --date).");
  }
  return analysis;
}

}  // namespace biphase
