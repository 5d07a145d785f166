#include "analysis/mortality/natural_mortality.hpp"

#include <cmath>

#include <fmt/format.h>

#include "analysis/fitting/fit_values.hpp"
#include "analysis/mortality/adapted_mortality.hpp"
#include "inference/mortality/pooling.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// The two rules are those of Hamel and Cope (2022), as is the SD of ln M about the second.
constexpr double kMortalityTimesAge = 5.40;
constexpr double kMortalityOverK = 1.55;
constexpr double kGrowthError = 0.90;
// Their 0.44 is for an age found in the very stock. A record looked up for the species, and the
// oldest in a sample, both miss by this much on real populations: see docs/validation.md.
constexpr double kLongevityError = 0.55;

// Of the errors of two rules on real populations, from the same page.
double correlation_of(const MortalityPrediction& a, const MortalityPrediction& b, bool by_record) {
  if (a.name == b.name) return 1;
  if (a.name != "longevity" && b.name != "longevity") return 0.7;
  if (a.name == "growth" || b.name == "growth") return by_record ? 0.25 : 0.4;
  return by_record ? 0.31 : 0.56;
}

MortalityPrediction predict(const char* name, double from, double M, double log_sd) {
  return {name, from, lognormal_estimate(M, log_sd, "prediction"), log_sd};
}

std::vector<MortalityPrediction> predictions(const std::optional<Estimate>& K,
                                             std::optional<double> oldest_age,
                                             const std::optional<AdaptedMortality>& adapted) {
  std::vector<MortalityPrediction> all;
  if (adapted) {
    const double M = adapted->M.estimate.value();
    all.push_back(predict("adapted", M, M, std::hypot(adapted->log_sd, kAdaptedError)));
  }
  if (oldest_age)
    all.push_back(
        predict("longevity", *oldest_age, kMortalityTimesAge / *oldest_age, kLongevityError));
  if (K) {
    all.push_back(predict("growth", *K->estimate, kMortalityOverK * *K->estimate,
                          std::hypot(log_sd_of(*K), kGrowthError)));
  }
  return all;
}

void check_agreement(const std::vector<MortalityPrediction>& all,
                     const std::vector<std::vector<double>>& covariance,
                     std::vector<Notice>& warnings) {
  const auto source = [](const MortalityPrediction& rule) {
    return rule.name == "adapted" ? "the adapted M" : rule.name;
  };
  std::vector<std::string> conflicts;
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = i + 1; j < all.size(); ++j) {
      const double gap = std::abs(std::log(*all[i].M.estimate / *all[j].M.estimate));
      const double sd = std::sqrt(covariance[i][i] + covariance[j][j] - 2 * covariance[i][j]);
      if (gap <= kNormalQuantile * sd) continue;
      conflicts.push_back(fmt::format("those from {} and {} differ {}-fold", source(all[i]),
                                      source(all[j]), significant(std::exp(gap), 2)));
    }
  }
  if (conflicts.empty()) return;
  warnings.push_back({"predictions_conflict",
                      fmt::format("The predictions of natural M conflict: {}, which their usual "
                                  "errors do not explain. Report them apart, beside the pool.",
                                  list_in_words(conflicts))});
}

void check_against_sample(std::optional<double> record_age, GroupResult& result) {
  if (record_age && result.oldest_age > record_age) {
    result.warnings.push_back(
        {"older_than_record",
         fmt::format("The sample has an animal aged {:.3g}, older than the --oldest-age of {:g} "
                     "that was used. If that age is sound it is the record, so give it instead.",
                     *result.oldest_age, *record_age)});
  }
  const Estimate& M = result.natural->M;
  if (result.current.empty() ||
      !lies_below(result.current.front().Z, {.estimate = M.estimate, .status = "fixed"}))
    return;
  result.warnings.push_back(
      {"natural_above_z",
       fmt::format("The natural M is above Z, of which it is only a part. If Z is sound, M is at "
                   "most {}, so do not take the whole interval as a prior.",
                   significant(result.current.front().Z.upper.value_or(
                                   result.current.front().Z.estimate.value()),
                               2))});
}

}  // namespace

std::optional<Estimate> growth_coefficient(const GrowthData& data) {
  try {
    Fitter fitter(data, {.estimation = Estimation::full});
    const Solution& vb = fitter.fit("vb");
    Estimate K = vb.profiled(vb.quantity("K"));
    if (K.lower > 0 && K.upper) return K;
  } catch (const InputError&) {
    // The report says that growth gives no prediction.
  }
  return {};
}

void add_natural_mortality(const std::optional<Estimate>& K, std::optional<double> record_age,
                           GroupResult& result) {
  NaturalMortality natural{
      .estimators = predictions(K, record_age ? record_age : result.oldest_age, result.adapted),
      .oldest_age_given = record_age.has_value()};
  if (natural.estimators.empty()) return;
  std::vector<std::vector<double>> covariance;
  for (const MortalityPrediction& a : natural.estimators) {
    covariance.emplace_back();
    for (const MortalityPrediction& b : natural.estimators)
      covariance.back().push_back(a.log_sd * b.log_sd *
                                  correlation_of(a, b, natural.oldest_age_given));
  }
  const Pool pool = best_pool(covariance);
  double log_M = 0;
  for (std::size_t i = 0; i < pool.weights.size(); ++i) {
    natural.estimators[i].weight = pool.weights[i];
    log_M += pool.weights[i] * std::log(natural.estimators[i].M.estimate.value());
  }
  natural.M = lognormal_estimate(std::exp(log_M), pool.sd, "prediction");
  natural.log_sd = pool.sd;
  check_agreement(natural.estimators, covariance, result.warnings);
  result.natural = std::move(natural);
  check_against_sample(record_age, result);
}

}  // namespace biphase
