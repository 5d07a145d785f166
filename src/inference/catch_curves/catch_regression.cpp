#include <algorithm>
#include <cmath>
#include <numeric>

#include "inference/catch_curves/catch_curve.hpp"
#include "support/distributions.hpp"
#include "support/level.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

// Student's t on one or two degrees of freedom allows for any scatter at all. Year classes seldom
// vary by more than this, as a squared CV.
constexpr double kWidestLikelyScatter = 1;

struct AgeClass {
  double age;  // From the weighted mean.
  double count;
  double weight;  // These sum to 1.
};

// The weights come from expected numbers, so a class is never in or out by its own luck.
std::vector<AgeClass> weighted_classes(const std::vector<double>& counts, double s) {
  double expected = std::accumulate(counts.begin(), counts.end(), 0.0) * (1 - s) /
                    (1 - std::pow(s, static_cast<double>(counts.size())));
  std::vector<AgeClass> classes;
  double total = 0;
  for (std::size_t age = 0; age < counts.size() && expected > 1; ++age) {
    classes.push_back({static_cast<double>(age), counts[age], std::log(expected)});
    total += std::log(expected);
    expected *= s;
  }
  double mean_age = 0;
  for (AgeClass& each : classes) {
    each.weight /= total;
    mean_age += each.weight * each.age;
  }
  for (AgeClass& each : classes) each.age -= mean_age;
  return classes;
}

bool has_slope(const std::vector<AgeClass>& classes) {
  Range ages = kEmptyRange;
  int filled = 0;
  for (const AgeClass& each : classes) {
    if (each.count == 0) continue;
    ages.widen_to(each.age);
    ++filled;
  }
  return filled >= 3 && ages.lower < 0 && ages.upper > 0;
}

// The weighted mean of age^power times the count, with a decline of Z taken out.
double levelled_moment(const std::vector<AgeClass>& classes, double Z, int power) {
  double sum = 0;
  for (const AgeClass& each : classes)
    sum += each.weight * std::pow(each.age, power) * each.count * std::exp(Z * each.age);
  return sum;
}

// A count varies by Poisson's error, which is known, and by the strength of its year class, which
// is judged from the scatter that remains.
Estimate with_interval(const std::vector<AgeClass>& classes, double Z) {
  const double height = levelled_moment(classes, Z, 0);
  double spread = 0;
  for (const AgeClass& each : classes) spread += each.weight * each.age * each.age;
  double poisson_variance = 0;
  double variance_per_scatter = 0;
  double excess = 0;
  double free_weight = 0;
  for (const AgeClass& each : classes) {
    const double fitted = height * std::exp(-Z * each.age);
    const double pull = each.weight * each.age / spread;
    const double unfitted = 1 - each.weight - pull * each.age;
    poisson_variance += pull * pull / fitted;
    variance_per_scatter += pull * pull;
    excess += each.weight * (std::pow(each.count / fitted - 1, 2) - unfitted / fitted);
    free_weight += each.weight * unfitted;
  }
  const double scatter = std::max(0.0, excess / free_weight);
  const double t =
      student_quantile(current_level().upper_tail, static_cast<double>(classes.size()) - 2);
  const double allowed = std::min(scatter * std::pow(t / current_level().z, 2),
                                  std::max(scatter, kWidestLikelyScatter));
  const double reach =
      current_level().z * std::sqrt(poisson_variance + allowed * variance_per_scatter);
  return {.estimate = Z,
          .se = std::sqrt(poisson_variance + scatter * variance_per_scatter),
          .lower = Z - reach,
          .upper = Z + reach,
          .interval = "t"};
}

}  // namespace

// The residual is count/fitted - 1. To first order that is ln(count/fitted), but it has a mean of 0
// however small the class, and a value where the class is empty.
std::optional<CurrentSurvival> catch_curve_regression(const CatchAtAge& caught,
                                                      const CurrentSurvival& pilot) {
  const int first_age = pilot.recruitment_age.value();
  if (caught.last_exact_age() < first_age + 2) return {};
  const std::vector<double> counts(caught.exact.begin() + first_age,
                                   caught.exact.begin() + caught.last_exact_age() + 1);
  const std::vector<AgeClass> classes = weighted_classes(counts, pilot.s.estimate.value());
  if (!has_slope(classes)) return {};
  const double Z =
      find_falling_root([&](double trial) { return -levelled_moment(classes, trial, 1); },
                        pilot.Z.estimate.value(), 0.05, -kInfinity, kInfinity);
  const double n = std::accumulate(counts.begin(), counts.end(), 0.0);
  return survival_from(with_interval(classes, Z),
                       {.method = "regression", .recruitment_age = first_age, .n = n});
}

}  // namespace biphase
