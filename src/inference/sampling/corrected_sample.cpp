#include "inference/sampling/corrected_sample.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "data/sample/sample_columns.hpp"
#include "inference/likelihood/fitted_rows.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/sampling/length_steps.hpp"
#include "inference/sampling/mixed_cells.hpp"
#include "inference/sampling/population_maturity.hpp"
#include "inference/sampling/year_departures.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

constexpr double kLeastSelectivity = 1e-6;

void count_animals(const Sample& sample, CorrectedSample& corrected) {
  std::size_t impossible = 0;
  Range lengths = kEmptyRange;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!is_measured(sample, row) || (std::isnan(sample.age[row]) && !corrected.design.by_length))
      continue;
    (std::isnan(sample.age[row]) ? corrected.n_unaged : corrected.n_aged) +=
        count_in_row(sample, row);
    const double size = size_column(sample)[row];
    if (!corrected.design.gear || selectivity_at(*corrected.design.gear, size) >= kLeastSelectivity)
      continue;
    ++impossible;
    lengths.widen_to(size);
  }
  if (impossible == 0) return;
  refuse(
      "zero_selectivity",
      "The selectivity is 0, or next to it, where animals were caught: in {} row{}, of length {}. "
      "Check the selectivity and its unit, or leave those out with --min-length and --max-length.",
      impossible, impossible > 1 ? "s" : "",
      lengths.width() > 0 ? fmt::format("{:g} to {:g}", lengths.lower, lengths.upper)
                          : fmt::format("{:g}", lengths.lower));
}

// The sums by age of those that are not in the mixture, at its ages as well as theirs.
SizeData sizes_beside(const AgeMixture& mixture, const SizeData& raw) {
  SizeData sizes = raw;
  if (mixture.ages_err || mixture.conditional) sizes.classes.clear();
  if (mixture.ages_err) sizes.ages.clear();
  sizes.ages.insert(sizes.ages.end(), mixture.ages.begin(), mixture.ages.end());
  std::sort(sizes.ages.begin(), sizes.ages.end());
  sizes.ages.erase(std::unique(sizes.ages.begin(), sizes.ages.end()), sizes.ages.end());
  for (SizeClass& own : sizes.classes)
    own.age_index = place_of_age(sizes.ages, raw.ages[own.age_index]);
  return sizes;
}

ProblemData corrected_likelihood(const GrowthData& raw, const Design& design, AgeMixture& mixture) {
  SizeData sizes = sizes_beside(mixture, *raw.sizes);
  // Sheppard's correction. Without it, a curve through the middles of the classes would seem exact.
  const LengthSteps steps = design.by_length ? length_steps(*raw.sample) : LengthSteps{};
  sizes.rounding = steps.aged / std::sqrt(12.0);
  if (steps.unaged_are_coarser())
    mixture.unaged_rounding =
        std::sqrt((steps.unaged * steps.unaged - steps.aged * steps.aged) / 12);
  if (sizes.scatter == Scatter::lognormal) sizes.rounding /= sizes.largest_mean;
  if (design.gear) {
    allow_for_selectivity(*design.gear, *raw.sample, sizes);
  } else if (sizes.least_size > 0 && !mixture.cells.empty()) {
    allow_for_selectivity({.size_limit = sizes.least_size}, *raw.sample, sizes);
  }
  return {.sizes = shared(std::move(sizes)),
          .mixture = mixture.cells.empty() ? nullptr : shared(mixture),
          .proxy_sizes = raw.sizes};
}

Solution reference_curve(const GrowthData& data, const NamedValues& given, bool with_maturity) {
  ModelOptions options{.estimation = Estimation::full, .free_maturity = with_maturity};
  if (given.contains("Z")) options.given = {{"Z", given.at("Z")}};
  Fitter fitter(data, options);
  try {
    return fitter.fit(data.sizes->ages.size() > 5 ? "richards" : "gompertz");
  } catch (const InputError& error) {
    if (error.notice().code != "failed_fit") throw;
    const std::string message = error.what();
    throw InputError("failed_fit",
                     "The correction for the sampling" + message.substr(message.find(" failed:")));
  }
}

// A random sample with the same numbers aged, and sizes just as predicted.
SizeData ideal_sizes(const SizeData& sizes, const AgeMixture& aged,
                     const std::vector<LikelyAnimals>& likely, const Prediction& at) {
  SizeData ideal{.ages = sizes.ages,
                 .largest_mean = sizes.largest_mean,
                 .scatter = sizes.scatter == Scatter::student ? Scatter::cv : sizes.scatter};
  for (std::size_t i = 0; i < likely.size(); ++i) {
    if (likely[i].count < 1e-3) continue;
    const std::size_t place = place_of_age(sizes.ages, aged.ages[i]);
    const double mean = at.sizes[place];
    ideal.classes.push_back({place, likely[i].count, on_error_scale(sizes.scatter, mean),
                             likely[i].count * std::pow(at.spread.sigma(mean), 2)});
    ideal.count += likely[i].count;
  }
  return ideal;
}

std::vector<YearClass> years_of(const Solution& reference, const AgeMixture& aged,
                                const std::vector<LikelyAnimals>& likely,
                                const YearDepartures& departures) {
  std::map<double, SizeClass> ages;
  for (std::size_t i = 0; i < likely.size(); ++i) {
    if (likely[i].count > 0)
      merge_into(ages[whole_years(aged.ages[i])], {.count = likely[i].count, .mean = aged.ages[i]});
  }
  const std::map<double, double> variances = departures.variances();
  std::vector<YearClass> years;
  for (const auto& year : ages) {
    const SizeClass& own = year.second;
    if (own.count < 0.5) continue;
    const double mean = reference.size_at(own.mean);
    const double sigma = departures.prediction().spread.sigma(mean);
    const double if_random =
        std::pow(reference.problem.sizes().scatter == Scatter::lognormal ? sigma : sigma / mean,
                 2) /
        own.count;
    // The prior drew the departure toward 0, which the near-optimal model must not do twice.
    const double shrunk_by = 1 + if_random / std::pow(kDepartureSd, 2);
    // Animals that were chosen by length or misread say less of their age's mean.
    const double by_design = std::max(0.0, variances.at(year.first) - if_random / shrunk_by);
    years.push_back({own.mean, own.count,
                     std::log(mean) + departures.at_age(year.first) * shrunk_by,
                     if_random + by_design});
  }
  return years;
}

}  // namespace

CorrectedSample correct_sample(const GrowthData& raw, const Design& design,
                               const NamedValues& given) {
  CorrectedSample corrected{design, raw};
  count_animals(*raw.sample, corrected);
  if (design.by_length && has_many_unaged(*raw.sample))
    corrected.key.emplace(*raw.sample, design.length_class);
  MixedSample mixed = mix_sample(*raw.sample, design, corrected.key ? &*corrected.key : nullptr);
  ProblemData likelihood = corrected_likelihood(raw, design, mixed.uncertain);
  corrected.data.corrected = shared(likelihood);

  const MaturityCell staged = total_of(*raw.by_age);
  const bool with_maturity = staged.mature > 0 && staged.mature < staged.count;
  const Solution& reference =
      corrected.reference.emplace(reference_curve(corrected.data, given, with_maturity));
  const YearDepartures departures(reference);
  const Prediction& at = departures.prediction();
  const SizeData& sizes = *likelihood.sizes;
  const std::vector<LikelyAnimals> likely =
      likely_animals(mixed.aged, sizes, at, with_maturity && mixed.aged.ages_err);
  corrected.years = years_of(reference, mixed.aged, likely, departures);
  if (with_maturity) {
    corrected.data.by_age = shared(maturity_in_population(corrected, mixed.aged, departures));
  }

  likelihood.proxy_sizes = shared(ideal_sizes(sizes, mixed.aged, likely, at));
  if (likelihood.mixture) {
    if (!at.age_shares.empty()) mixed.uncertain.evidence.start = at.age_shares;
    mixed.uncertain.typical_decline = at.decline;
    likelihood.mixture = shared(std::move(mixed.uncertain));
  }
  corrected.data.corrected = shared(std::move(likelihood));
  return corrected;
}

}  // namespace biphase
