#include "inference/catch_curves/catch_curve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "data/sample/sample_columns.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

// In a class that expects fewer animals than this, one stray would rule Pearson's statistic.
constexpr double kLeastExpected = 2;

// Pearson's statistic over its degrees of freedom, against a geometric decline with survival s.
// Neighbouring ages are pooled until they expect enough, and the last class has all that remain.
std::optional<double> overdispersion(const CatchAtAge& caught, std::size_t first, double n,
                                     double s) {
  const double share_cut_off =
      caught.last_age ? std::pow(s, *caught.last_age + 1 - static_cast<int>(first)) : 0;
  const auto expected_from = [&](std::size_t age) {
    return n * (std::pow(s, static_cast<double>(age - first)) - share_cut_off) /
           (1 - share_cut_off);
  };
  // The last class starts no later than a plus group, or the first age past the oldest seen.
  const auto end = static_cast<std::size_t>(
      std::find_if(caught.at_least.begin() + static_cast<std::ptrdiff_t>(first),
                   caught.at_least.end(), [](double count) { return count > 0; }) -
      caught.at_least.begin());
  double statistic = 0;
  double classes = 1;
  double observed = 0;
  double remaining = n;
  std::size_t start = first;
  for (std::size_t age = first; age < end && expected_from(age + 1) >= kLeastExpected; ++age) {
    observed += caught.exact[age];
    const double expected = expected_from(start) - expected_from(age + 1);
    if (expected < kLeastExpected) continue;
    statistic += std::pow(observed - expected, 2) / expected;
    ++classes;
    remaining -= std::exchange(observed, 0);
    start = age + 1;
  }
  if (classes < 3) return {};
  statistic += std::pow(remaining - expected_from(start), 2) / expected_from(start);
  return statistic / (classes - 2);
}

// A geometric decline in numbers, as the data show it.
struct Decline {
  double s = 0;
  double variance = 0;          // Of s.
  RealFunction log_likelihood;  // Of Z. Its peak is at s.
};

// With a plus group no estimate is unbiased, and Robson and Chapman (1961) use maximum likelihood.
// Without one, their estimate is the peak of the same likelihood with one death fewer.
Decline endless_decline(double deaths, double years, bool plus_group) {
  const double counted = plus_group ? deaths : deaths - 1;
  const double trials = counted + years;
  const double s = years / trials;
  return {s, plus_group ? s * (1 - s) / trials : s * (s - (years - 1) / (trials - 1)),
          [=](double Z) { return counted * std::log(-std::expm1(-Z)) - Z * years; }};
}

Decline cut_off_decline(int classes, double deaths, double years) {
  const auto sum = [classes](double Z, int power) {
    double total = 0;
    for (int age = 0; age < classes; ++age) total += std::pow(age, power) * std::exp(-Z * age);
    return total;
  };
  const double mean_age = years / deaths;
  const double Z = find_falling_root(
      [&](double trial) { return sum(trial, 1) / sum(trial, 0) - mean_age; }, 0.2, 0.2, 0, 50);
  return {std::exp(-Z), std::exp(-2 * Z) / (deaths * (sum(Z, 2) / sum(Z, 0) - mean_age * mean_age)),
          [=](double trial) { return -deaths * std::log(sum(trial, 0)) - trial * years; }};
}

// The profile interval of a likelihood that is flattened by the overdispersion.
Estimate mortality_in(const Decline& decline, double dispersion) {
  const double Z = -std::log(decline.s);
  const double se = std::sqrt(decline.variance * dispersion) / decline.s;
  const double floor =
      decline.log_likelihood(Z) - dispersion * current_level().z * current_level().z / 2;
  const auto margin = [&](double trial) { return decline.log_likelihood(trial) - floor; };
  // The lower end is sought in ln Z, as the likelihood may have no value at 0.
  const double lowest = std::log(std::numeric_limits<double>::epsilon());
  const double log_lower = find_falling_root([&](double trial) { return -margin(std::exp(trial)); },
                                             std::log(Z), 0.1, lowest, std::log(Z));
  return {.estimate = Z,
          .se = se,
          .lower = log_lower > lowest ? std::exp(log_lower) : 0,
          .upper = find_falling_root(margin, Z, Z / 10, Z, kInfinity),
          .interval = "profile"};
}

}  // namespace

CatchAtAge::CatchAtAge(const Sample& sample) : NumbersAtAge(numbers_at_age(sample)) {}

void CatchAtAge::cut_off_after(int age) {
  last_age = age;
  exact.resize(static_cast<std::size_t>(age) + 1);
  at_least.resize(exact.size());
}

int CatchAtAge::last_exact_age() const {
  return static_cast<int>(
             std::find_if(at_least.begin(), at_least.end(), [](double n) { return n > 0; }) -
             at_least.begin()) -
         1;
}

CurrentSurvival survival_from(const Estimate& Z, CurrentSurvival result) {
  result.s = result.Z = Z;
  result.s.estimate = std::exp(-Z.estimate.value());
  if (Z.se) result.s.se = *Z.se * *result.s.estimate;
  if (Z.lower && Z.upper) {
    result.Z.lower = std::max(0.0, *Z.lower);
    result.s.lower = std::exp(-*Z.upper);
    result.s.upper = std::exp(-*result.Z.lower);
  }
  return result;
}

int default_recruitment_age(const CatchAtAge& caught, std::optional<double> t50) {
  const auto mode = std::max_element(caught.exact.rbegin(), caught.exact.rend());
  const auto after_mode = static_cast<int>(caught.exact.rend() - mode);
  return t50 ? std::max(after_mode, static_cast<int>(std::ceil(*t50))) : after_mode;
}

CurrentSurvival chapman_robson(const CatchAtAge& caught, int recruitment_age) {
  const auto youngest =
      std::find_if(caught.exact.begin(), caught.exact.end(), [](double n) { return n > 0; });
  const auto past_ones =
      std::find_if(youngest, caught.exact.end(), [](double n) { return n != 1; });
  if (past_ones - youngest >= 5 && std::reduce(past_ones, caught.exact.end()) == 0) {
    refuse("no_current_mortality",
           "Current mortality cannot be estimated: each age has one row, as in a table of means or "
           "a tally with no counts. Name the numbers caught with --count, or give "
           "--current-mortality.");
  }
  const auto first = static_cast<std::size_t>(recruitment_age);
  double deaths = 0;
  double censored = 0;
  double years = 0;
  for (std::size_t age = first; age < caught.exact.size(); ++age) {
    deaths += caught.exact[age];
    censored += caught.at_least[age];
    years += static_cast<double>(age - first) * (caught.exact[age] + caught.at_least[age]);
  }
  if (deaths < 3 || years == 0) {
    refuse("no_current_mortality",
           "Current mortality cannot be estimated: it needs at least 3 animals of known age from "
           "age {} on, in more than one age class. Give a lower --recruitment-age, or "
           "--current-mortality.",
           recruitment_age);
  }
  const Decline decline =
      caught.last_age ? cut_off_decline(*caught.last_age + 1 - recruitment_age, deaths, years)
                      : endless_decline(deaths, years, censored > 0);
  if (decline.s >= 1) {
    refuse("no_current_mortality",
           "Current mortality cannot be estimated: numbers do not fall from age {} to {}. Keep "
           "older animals, or give --current-mortality.",
           recruitment_age, caught.exact.size() - 1);
  }
  const auto dispersion = caught.overdispersion
                              ? caught.overdispersion
                              : overdispersion(caught, first, deaths + censored, decline.s);
  CurrentSurvival result =
      survival_from(mortality_in(decline, std::max(1.0, dispersion.value_or(1))),
                    {.method = "chapman_robson",
                     .recruitment_age = recruitment_age,
                     .n = deaths + censored,
                     .overdispersion = dispersion});
  result.s.estimate = decline.s;
  return result;
}

}  // namespace biphase
