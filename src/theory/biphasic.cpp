#include "theory/biphasic.hpp"

#include <algorithm>

#include "support/notices.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

void validate_for_rule(Conditions conditions) {
  if (conditions.survival == 0) conditions.survival = kSurvivalRange.upper;
  validate(conditions);
}

bool is_feasible(double p, double v) { return p == 1 || (p < 1 && v > 0); }

Strategy biphasic_life(const Conditions& conditions, const BiphasicCurve& curve, int max_age) {
  const int T = static_cast<int>(curve.T);
  Strategy strategy = juvenile_years(conditions, T, max_age);
  double v = curve.v0 + T;
  double p = curve.alpha;
  for (int age = T + 1; age <= max_age; ++age) {
    v += p;
    append_year(strategy, conditions, v, is_feasible(p, v) ? p : kNaN);
    p *= curve.chi;
  }
  // alpha = 1 makes one more year juvenile.
  if (std::abs(curve.alpha - 1) <= kJuvenileTolerance) {
    ++strategy.last_juvenile_age;
    ++strategy.first_spawning_age;
  }
  strategy.v_maturity = conditions.h * curve.at(strategy.first_spawning_age);
  strategy.v_inf = conditions.h * curve.v_inf();
  return strategy;
}

void add_fitness(Strategy& strategy, const Conditions& conditions, const BiphasicCurve& curve) {
  const double s = conditions.survival;
  if (s == 0) return;
  const double omega = omega_of(conditions.beta);
  const double final_gonads = std::pow(curve.v_inf(), omega);
  double sum = 0;
  double alive = s;
  double v = curve.v0 + curve.T;
  for (double p = curve.alpha; p > 1e-17 && alive * final_gonads > 1e-17 * (1 - s) * sum;
       p *= curve.chi) {
    v += p;
    if (p < 1) sum += alive * (1 - p) * std::pow(v, omega);
    alive *= s;
  }
  sum += alive * final_gonads / (1 - s);
  set_fitness(strategy, static_cast<int>(curve.T), s, std::log(sum));
}

void require_positive_spawner(const Conditions& conditions, const BiphasicCurve& curve) {
  if (is_feasible(curve.alpha, curve.at(curve.T + 1)) && curve.at(curve.T + 2) > 0) return;
  refuse("out_of_range",
         "With v0 = {:g} and T = {:g} the animal would spawn before it has a positive size. Give a "
         "later T or a larger v0.",
         conditions.v0, curve.T);
}

}  // namespace

void BiphasicCurve::at(std::span<const double> ages, std::span<double> sizes) const {
  const double log_chi = std::log(chi);
  double adult_growth = 0;
  for (std::size_t i = 0; i < ages.size(); ++i) {
    const double years = ages[i] - T;
    if (years <= 0)
      adult_growth = 0;
    else if (i > 0 && ages[i - 1] > T && ages[i] - ages[i - 1] == 1)
      adult_growth = alpha + chi * adult_growth;
    else
      adult_growth = chi == 1 ? alpha * years : alpha * std::expm1(years * log_chi) / (chi - 1);
    sizes[i] = v0 + std::min(ages[i], T) + adult_growth;
  }
}

Strategy fixed_share_life(const Conditions& conditions, int T, double v_inf, int max_age) {
  const auto curve = BiphasicCurve::fixed_share(conditions.v0 / conditions.h, T, v_inf);
  Strategy strategy = biphasic_life(
      conditions, {curve.v0, curve.T, std::max(0.0, curve.alpha), curve.chi}, max_age);
  strategy.v_c = 0;
  strategy.g_prime = 1 / ((1 - conditions.beta) * v_inf);
  return strategy;
}

Strategy follow(const GenericBiphasic& rule, const Conditions& conditions, int max_age) {
  validate_for_rule(conditions);
  require_within("T", rule.last_juvenile_age, kAgeRange);
  require_within("alpha", rule.alpha, {0, 1});
  require_within("chi", rule.chi, {0, 1 - 1e-9});
  const BiphasicCurve curve{conditions.v0 / conditions.h,
                            static_cast<double>(rule.last_juvenile_age), rule.alpha, rule.chi};
  require_positive_spawner(conditions, curve);
  Strategy strategy = biphasic_life(conditions, curve, max_age);
  strategy.v_c = conditions.h * (curve.v_inf() - rule.chi / (1 - rule.chi));
  add_fitness(strategy, conditions, curve);
  return strategy;
}

Strategy follow(const FixedGonadShare& rule, const Conditions& conditions, int max_age) {
  validate_for_rule(conditions);
  require_within("T", rule.last_juvenile_age, kAgeRange);
  require_within("g_prime", rule.g_prime, {1e-8, 1e8});
  const double v_inf = 1 / (rule.g_prime * (1 - conditions.beta));
  const auto curve =
      BiphasicCurve::fixed_share(conditions.v0 / conditions.h, rule.last_juvenile_age, v_inf);
  const double v_T = curve.v0 + curve.T;
  if (v_T > v_inf * (1 + 1e-12)) {
    refuse("out_of_range",
           "g_prime = {:g} takes more than a whole season's production from an animal that matures "
           "after T = {}. Give an earlier T, or a g_prime of at most {:.6g}.",
           rule.g_prime, rule.last_juvenile_age, 1 / ((1 - conditions.beta) * v_T));
  }
  require_positive_spawner(conditions, curve);
  Strategy strategy = fixed_share_life(conditions, rule.last_juvenile_age, v_inf, max_age);
  strategy.g_prime = rule.g_prime;
  add_fitness(strategy, conditions, curve);
  return strategy;
}

Strategy follow(const VonBertalanffy& rule, const Conditions& conditions, int max_age) {
  validate_for_rule(conditions);
  require_within("k", rule.k, {1e-8, 100});
  const double v0 = conditions.v0 / conditions.h;
  if (v0 * rule.k > 1) {
    refuse("out_of_range",
           "v0 = {:g} is above the final size h/k = {:g}, so the animal would shrink. Give a "
           "smaller v0 or k, or a larger h.",
           conditions.v0, conditions.h / rule.k);
  }
  const BiphasicCurve curve{v0, 0, (1 - rule.k * v0) * saturating(rule.k, 1), std::exp(-rule.k)};
  Strategy strategy = biphasic_life(conditions, curve, max_age);
  if (is_feasible(curve.alpha, curve.at(1))) add_fitness(strategy, conditions, curve);
  return strategy;
}

}  // namespace biphase
