#include "inference/catch_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "data/sample_columns.hpp"
#include "data/sample_rows.hpp"
#include "inference/regression.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

// Pearson's statistic over its degrees of freedom, against a geometric decline with survival s.
std::optional<double> overdispersion(const CatchAtAge& caught, std::size_t first, double n,
                                     double s) {
  double statistic = 0;
  double classes = 0;
  double expected_alive =
      caught.last_age ? n / (1 - std::pow(s, *caught.last_age + 1 - static_cast<int>(first))) : n;
  double still_to_come = n;
  for (std::size_t age = first; age < caught.exact.size(); ++age) {
    // From the first plus group on, the ages make one class.
    const bool pooled = caught.at_least[age] > 0;
    const double expected = pooled ? expected_alive : expected_alive * (1 - s);
    const double observed = pooled ? still_to_come : caught.exact[age];
    statistic += (observed - expected) * (observed - expected) / std::max(expected, 1e-300);
    ++classes;
    if (pooled) break;
    expected_alive *= s;
    still_to_come -= observed;
  }
  if (classes < 3) return {};
  return statistic / (classes - 2);
}

void set_intervals(CurrentSurvival& result, double s, double se) {
  const double lower = s - kNormalQuantile * se;
  const double upper = s + kNormalQuantile * se;
  result.s = {.estimate = s,
              .se = se,
              .lower = std::max(0.0, lower),
              .upper = std::min(1.0, upper),
              .interval = "normal"};
  result.Z = {.estimate = -std::log(s),
              .se = se / s,
              .lower = upper < 1 ? -std::log(upper) : 0,
              .interval = "normal"};
  if (lower > 0) result.Z.upper = -std::log(lower);
  if (lower <= 0) result.Z.status = "open_upper";
}

// The survival, and its variance, of a geometric decline over `classes` ages with this mean age.
std::pair<double, double> cut_off_survival(int classes, double mean_age, double n) {
  const auto moment = [classes](double Z, int power) {
    double sum = 0;
    double total = 0;
    for (int age = 0; age < classes; ++age) {
      sum += std::pow(age, power) * std::exp(-Z * age);
      total += std::exp(-Z * age);
    }
    return sum / total;
  };
  const double Z =
      find_falling_root([&](double trial) { return moment(trial, 1) - mean_age; }, 0.2, 0.2, 0, 50);
  return {std::exp(-Z), std::exp(-2 * Z) / (n * (moment(Z, 2) - mean_age * mean_age))};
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

CurrentSurvival survival_from(const Estimate& Z) {
  CurrentSurvival result{.s = Z, .Z = Z};
  result.s.estimate = std::exp(-Z.estimate.value());
  if (Z.se) result.s.se = *Z.se * *result.s.estimate;
  if (Z.lower && Z.upper) {
    result.Z.lower = std::max(0.0, *Z.lower);
    result.s.lower = std::exp(-*Z.upper);
    result.s.upper = std::exp(-*result.Z.lower);
  }
  return result;
}

std::optional<CurrentSurvival> catch_curve_regression(const CatchAtAge& caught,
                                                      int recruitment_age) {
  Points points;
  double n = 0;
  for (int age = recruitment_age; age <= caught.last_exact_age(); ++age) {
    const double count = caught.exact[static_cast<std::size_t>(age)];
    if (count > 0) points.add(-age, std::log(count));
    n += count;
  }
  const double freedom = points.n() - 2;
  const auto plain = fit_line(points, freedom);
  if (!plain) return {};
  double least = kInfinity;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    points.count[i] =
        plain->intercept.estimate.value() + plain->slope.estimate.value() * points.x[i];
    if (points.count[i] > 0) least = std::min(least, points.count[i]);
  }
  if (std::isinf(least)) return {};
  for (double& weight : points.count) weight = std::max(weight, least);
  CurrentSurvival result = survival_from(fit_line(points, freedom).value().slope);
  result.method = "regression";
  result.recruitment_age = recruitment_age;
  result.n = n;
  return result;
}

int default_recruitment_age(const CatchAtAge& caught, std::optional<double> t50) {
  const auto mode = std::max_element(caught.exact.rbegin(), caught.exact.rend());
  const auto after_mode = static_cast<int>(caught.exact.rend() - mode);
  return t50 ? std::max(after_mode, static_cast<int>(std::ceil(*t50))) : after_mode;
}

CurrentSurvival chapman_robson(const CatchAtAge& caught, int recruitment_age) {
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
    throw InputError("no_current_mortality",
                     fmt::format("Current mortality cannot be estimated: it needs at least 3 "
                                 "animals of known age from age {} on, in more than one age class. "
                                 "Give a lower --recruitment-age, or --current-mortality.",
                                 recruitment_age));
  }
  // With a plus group no estimate is unbiased, and Robson and Chapman (1961) use maximum
  // likelihood.
  const double trials = deaths + years - (censored > 0 ? 0 : 1);
  double s = years / trials;
  double variance = censored > 0 ? s * (1 - s) / trials : s * (s - (years - 1) / (trials - 1));
  if (caught.last_age) {
    std::tie(s, variance) =
        cut_off_survival(*caught.last_age + 1 - recruitment_age, years / deaths, deaths);
  }
  if (s >= 1) {
    throw InputError("no_current_mortality",
                     fmt::format("Current mortality cannot be estimated: numbers do not fall from "
                                 "age {} to {}. Keep older animals, or give --current-mortality.",
                                 recruitment_age, caught.exact.size() - 1));
  }
  CurrentSurvival result{.method = "chapman_robson",
                         .recruitment_age = recruitment_age,
                         .n = deaths + censored,
                         .overdispersion = overdispersion(caught, first, deaths + censored, s)};
  set_intervals(result, s, std::sqrt(variance * std::max(1.0, result.overdispersion.value_or(1))));
  return result;
}

// The two-sample Kolmogorov-Smirnov test at the 0.1% level, with a floor on the size of the gap.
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

}  // namespace biphase
