#include "theory/fgo.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/biphasic.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

struct SumAndSlope {
  double sum = 0;
  double slope = 0;
};

// With a = 1/v_inf = g'(1-beta), an adult has v_n = (v_(n-1) + 1)/(1 + a) and 1 - p_n = a v_n.
// Its fitness is a^-omega times the sum of s^n (a v_n)^(omega+1), returned with its slope in a.
SumAndSlope gonad_sum(double s, double omega, double v_T, double a) {
  const double chi = 1 / (1 + a);
  const double near_final_size = std::min(0.3, 1 / (omega + 1));
  SumAndSlope total;
  double alive = s;
  double v = chi * (v_T + 1);
  double dv = -chi * v;
  while (1 - a * v > near_final_size) {
    const double term = alive * std::pow(a * v, omega);
    total.sum += term * a * v;
    total.slope += term * (omega + 1) * (v + a * dv);
    alive *= s;
    if (alive < 1e-18 * (1 - s) * total.sum) return total;
    v = chi * (v + 1);
    dv = chi * (dv - v);
  }
  // From here a v_n = 1 - q chi^n. In the binomial series each power of q sums geometrically.
  const double q = 1 - a * v;
  const double dq = -(v + a * dv);
  total.sum += alive / (1 - s);
  double ratio = s;
  double factor = -alive * (omega + 1);  // alive * binomial(omega+1, k) * (-1)^k * q^(k-1)
  for (int k = 1; std::abs(factor) > 1e-18 * alive; ++k) {
    ratio *= chi;
    const double years = 1 / (1 - ratio);
    total.sum += factor * q * years;
    total.slope += factor * k * years * (dq - q * chi * ratio * years);
    factor *= -q * (omega + 1 - k) / (k + 1);
  }
  return total;
}

// The first T at which the next year ends with a positive size.
int earliest_maturation(double v0) { return static_cast<int>(std::max(0.0, std::floor(-v0))); }

}  // namespace

FixedShareAdult best_fixed_share(double survival, double beta, double v_T) {
  const double omega = omega_of(beta);
  // The search is over a relative to VGO's 1/v_inf, which the optimum lies close to.
  const double unit = (1 - survival) / omega;
  const auto elasticity = [&](double log_ratio) {
    const double a = unit * std::exp(log_ratio - 1);
    const SumAndSlope gonads = gonad_sum(survival, omega, v_T, a);
    return a * gonads.slope / gonads.sum - omega;
  };
  const double no_growth = v_T > 0 ? 1 - std::log(v_T * unit) : 50;
  const double log_ratio = find_falling_root(elasticity, 1, 0.1, -50, no_growth);
  const double v_inf = log_ratio == no_growth ? v_T : 1 / (unit * std::exp(log_ratio - 1));
  return {v_inf,
          omega * std::log(v_inf) + std::log(gonad_sum(survival, omega, v_T, 1 / v_inf).sum)};
}

int fgo_last_juvenile_age(double survival, double beta, double v0) {
  const auto log_fitness = [&](int T) {
    return best_fixed_share(survival, beta, v0 + T).log_fitness;
  };
  const double year_cost = std::log(survival);
  const int earliest = earliest_maturation(v0);
  const int start = std::max(earliest, VgoPath(survival, beta).last_juvenile_age(v0));
  int T = start;
  double here = log_fitness(T);
  for (double later = log_fitness(T + 1); later + year_cost > here; later = log_fitness(T + 1)) {
    here = later;
    ++T;
  }
  while (T <= start && T > earliest) {
    const double earlier = log_fitness(T - 1);
    if (earlier < here + year_cost) break;
    here = earlier;
    --T;
  }
  return T;
}

double fgo_switching_size(double survival, double beta) {
  const auto gain_from_waiting = [&](double v) {
    return std::log(survival) + best_fixed_share(survival, beta, v).log_fitness -
           best_fixed_share(survival, beta, v - 1).log_fitness;
  };
  const VgoPath vgo(survival, beta);
  const double adult_growth = vgo.v_inf() - vgo.v_c();
  return find_falling_root(gain_from_waiting, vgo.v_c() + adult_growth / 3, adult_growth / 3, 1e-9,
                           kInfinity);
}

Strategy solve_fgo(const Conditions& conditions, int max_age,
                   std::optional<int> last_juvenile_age) {
  validate(conditions);
  return fgo_strategy(conditions, max_age, last_juvenile_age);
}

Strategy fgo_strategy(const Conditions& conditions, int max_age,
                      std::optional<int> last_juvenile_age) {
  const double v0 = conditions.v0 / conditions.h;
  const int T = last_juvenile_age ? *last_juvenile_age
                                  : fgo_last_juvenile_age(conditions.survival, conditions.beta, v0);
  require_within("T", T, {static_cast<double>(earliest_maturation(v0)), kAgeRange.upper});
  const FixedShareAdult adult = best_fixed_share(conditions.survival, conditions.beta, v0 + T);
  Strategy strategy = fixed_share_life(conditions, T, adult.v_inf, max_age);
  set_fitness(strategy, T, conditions.survival, adult.log_fitness);
  return strategy;
}

}  // namespace biphase
