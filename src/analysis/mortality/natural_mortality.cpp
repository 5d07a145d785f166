#include "analysis/mortality/natural_mortality.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <fmt/format.h>
#include <gsl/gsl_cdf.h>

#include "analysis/fitting/fit_values.hpp"
#include "inference/mortality/pooling.hpp"
#include "inference/numerics/grid_density.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr double kConflict = 2.58;  // In SDs, which chance exceeds once in a hundred.

// A prediction errs as one of the calibrated rules does, and independently by its own SD.
struct Witness {
  MortalityPrediction prediction;
  std::optional<MortalityRule> rule;
  double own_sd = 0;
};

using Covariances = std::vector<std::vector<double>>;

Covariances covariances_of(const std::vector<Witness>& all, const Calibration& errors) {
  Covariances covariances;
  for (const Witness& a : all) {
    std::vector<double>& row = covariances.emplace_back();
    for (const Witness& b : all) {
      row.push_back(&a == &b ? a.own_sd * a.own_sd : 0);
      if (!a.rule || !b.rule) continue;
      row.back() += errors.sd.at(*a.rule) * errors.sd.at(*b.rule) *
                    errors.correlation.at(*a.rule).at(*b.rule);
    }
  }
  return covariances;
}

std::optional<Estimate> sound_mortality(const NaturalEvidence& evidence,
                                        const GroupResult& result) {
  if (!evidence.Z) return {};
  const Estimate& Z = *evidence.Z;
  if (Z.status == "fixed") return Z;
  for (const Notice& warning : result.warnings) {
    if (bears_on(warning, kOnZ)) return {};
  }
  return Z.lower > 0 && Z.upper ? std::optional(Z) : std::nullopt;
}

std::vector<Witness> witnesses_of(const NaturalEvidence& evidence, const GroupResult& result,
                                  const std::optional<Estimate>& Z, const Calibration& errors) {
  std::vector<Witness> all;
  const auto add = [&](std::string name, double from, double M, std::optional<MortalityRule> rule,
                       double own_sd) -> MortalityPrediction& {
    const double correction = rule ? std::exp(-errors.bias.at(*rule)) : 1;
    all.push_back({{.name = std::move(name), .from = from, .M = {M}, .correction = correction},
                   rule,
                   own_sd});
    return all.back().prediction;
  };
  bool has_age = false;
  const auto add_age = [&](const std::string& whose, double age, MortalityRule rule,
                           double own_sd) -> MortalityPrediction& {
    MortalityPrediction& added =
        add(std::exchange(has_age, true) ? whose + "_longevity" : "longevity", age,
            kMortalityTimesAge / age, rule, own_sd);
    added.age_of = whose;
    return added;
  };
  if (const auto& adapted = result.adapted) {
    add("adapted", *adapted->M.estimate, *adapted->M.estimate, kByAdapted,
        adapted->method == "near_optimal" ? adapted->log_sd : 0);
  }
  if (evidence.stock_age) add_age("stock", *evidence.stock_age, kByStockAge, 0);
  if (evidence.record_age) add_age("record", *evidence.record_age, kByRecordAge, 0);
  const bool is_measured = evidence.unfished && Z;
  // The sample's oldest tells nothing more than the stock's does, or than an unfished Z.
  if (evidence.n_aged > 0 && result.oldest_age && !evidence.stock_age && !is_measured) {
    const double oldest = *result.oldest_age;
    add_age("sample", oldest, kByStockAge, errors.sample_sd).correction *=
        std::exp(evidence.unfished ? 0 : -errors.sample_bias) * oldest /
        oldest_of_thousand(oldest, evidence.n_aged, Z ? Z->estimate : std::nullopt,
                           errors.sample_gain);
  }
  if (const auto& K = evidence.K)
    add("growth", *K->estimate, kMortalityOverK * *K->estimate, kByGrowth, log_sd_of(*K));
  if (is_measured)
    add("current", *Z->estimate, *Z->estimate, {}, std::hypot(log_sd_of(*Z), errors.direct_sd));
  return all;
}

// Each prediction is held against the one that counts for most.
void check_agreement(const std::vector<MortalityPrediction>& all, const Covariances& covariances,
                     std::vector<Notice>& warnings) {
  std::size_t chief = 0;
  for (std::size_t i = 0; i < all.size(); ++i)
    chief = all[i].weight > all[chief].weight ? i : chief;
  std::vector<std::string> conflicts;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const double gap = std::abs(std::log(*all[i].M.estimate / *all[chief].M.estimate));
    const double sd =
        std::sqrt(covariances[i][i] + covariances[chief][chief] - 2 * covariances[i][chief]);
    if (i != chief && gap > kConflict * sd)
      conflicts.push_back(
          fmt::format("{} from {}", significant(*all[i].M.estimate, 2), source_of(all[i])));
  }
  if (conflicts.empty()) return;
  add_warning(warnings, "predictions_conflict",
              "The predictions of natural M differ by more than their usual errors: {} from {}, "
              "but {}. Check those values, and report them beside the pool.",
              significant(*all[chief].M.estimate, 2), source_of(all[chief]),
              list_in_words(conflicts));
}

// M is part of Z, so each M counts by the chance that the true Z is greater. A catch curve errs as
// a direct estimate does, and a Z that is given is taken at its word.
void bound_by(const Estimate& Z, const Calibration& errors, GroupResult& result) {
  NaturalMortality& natural = result.natural.value();
  const double centre = std::log(natural.M.estimate.value());
  const double top = std::log(Z.estimate.value());
  const double blur = Z.status == "fixed" ? 0 : std::hypot(log_sd_of(Z), errors.direct_sd);
  const double sd = natural.log_sd;
  if (top - centre > 3.5 * std::hypot(sd, blur)) return;
  const GridDensity bounded(
      [&](double log_M) {
        return -std::pow((log_M - centre) / sd, 2) / 2 +
               (blur > 0 ? std::log(gsl_cdf_ugaussian_P((top - log_M) / blur)) : 0);
      },
      {std::min(centre, top) - 6 * sd, std::min(centre + 6 * sd, top + 30 * blur)}, 200);
  natural.unbounded = natural.M;
  natural.log_sd = bounded.sd();
  const double M = std::exp(bounded.quantile(0.5));
  natural.M = {M,
               {},
               std::exp(bounded.quantile(current_level().lower_tail)),
               std::exp(bounded.quantile(current_level().upper_tail)),
               "prediction"};
  if (centre - top < std::hypot(sd, blur)) return;
  add_warning(result.warnings, "natural_above_z",
              "The other evidence gives a natural M of {}, well above Z, of which M is only a "
              "part. So the answer rests on Z: make sure that it is sound.",
              significant(std::exp(centre), 2));
}

void check_evidence(const NaturalEvidence& evidence, bool has_sound_Z, GroupResult& result) {
  const auto given = evidence.stock_age ? evidence.stock_age : evidence.record_age;
  if (given && result.oldest_age > given) {
    add_warning(result.warnings, "older_than_record",
                "The sample has an animal aged {:.3g}, older than the {} of {:g} that was used. If "
                "that age is sound, give it instead.",
                *result.oldest_age, evidence.stock_age ? "--stock-oldest-age" : "--oldest-age",
                *given);
  }
  if (evidence.unfished && !has_sound_Z) {
    add_warning(result.warnings, "unfished_without_z",
                "The stock is unfished, but there is no sound Z to measure M by. Give one as "
                "--current-mortality, or in a table as a column Z.");
  }
}

}  // namespace

std::string source_of(const MortalityPrediction& rule) {
  if (rule.name == "adapted") return "the adapted M";
  if (rule.name == "current") return "Z, unfished";
  if (rule.name == "growth") return "K";
  return rule.age_of == "record" ? "the species' record age"
                                 : fmt::format("the {}'s oldest age", rule.age_of);
}

// Of n animals dying at the rate Z, the oldest lives (ln n + 0.58)/Z years.
double oldest_age_slope(double oldest, double n, std::optional<double> Z) {
  const double from_birth = std::log(n) + std::numbers::egamma;
  return 1 / std::max(Z ? *Z * oldest : from_birth, from_birth / 2);
}

double oldest_of_thousand(double oldest, double n, std::optional<double> Z, double gain) {
  n = std::clamp(n, 30.0, 30'000.0);  // Far more are a raised catch, and no sample.
  return oldest * std::pow(1000 / n, gain * oldest_age_slope(oldest, n, Z));
}

void add_natural_mortality(const NaturalEvidence& evidence, GroupResult& result,
                           const Calibration& errors) {
  const std::optional<Estimate> Z = sound_mortality(evidence, result);
  check_evidence(evidence, Z.has_value(), result);
  const std::vector<Witness> witnesses = witnesses_of(evidence, result, Z, errors);
  if (witnesses.empty()) return;
  const Covariances covariances = covariances_of(witnesses, errors);
  const Pool pool = best_pool(covariances);
  NaturalMortality& natural = result.natural.emplace(NaturalMortality{
      .log_sd = pool.sd, .oldest_age_given = evidence.stock_age || evidence.record_age});
  double log_M = 0;
  for (std::size_t i = 0; i < witnesses.size(); ++i) {
    MortalityPrediction& rule = natural.estimators.emplace_back(witnesses[i].prediction);
    if (rule.name == "longevity")
      natural.hamel_cope = lognormal_estimate(*rule.M.estimate, kHamelCopeSd, "prior");
    rule.log_sd = std::sqrt(covariances[i][i]);
    rule.M = lognormal_estimate(rule.correction * *rule.M.estimate, rule.log_sd, "prediction");
    rule.weight = pool.weights[i];
    log_M += rule.weight * std::log(*rule.M.estimate);
  }
  natural.M = lognormal_estimate(std::exp(log_M), pool.sd, "prediction");
  check_agreement(natural.estimators, covariances, result.warnings);
  if (Z && !evidence.unfished) bound_by(*Z, errors, result);
}

}  // namespace biphase
