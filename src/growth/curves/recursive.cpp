// The curves of Minte-Vera et al. (2016) that have no closed form.

#include <cmath>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "support/ode.hpp"
#include "support/solvers.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

// Runs state = next(state, age) from age 0, and interpolates linearly between whole ages.
template <class Next>
void yearly(double state, Next next, std::span<const double> ages, std::span<double> states) {
  double before = state;
  int age = 0;
  for (std::size_t i = 0; i < ages.size(); ++i) {
    for (; age < ages[i]; ++age) {
      before = state;
      state = next(state, age);
    }
    states[i] = state - (age - ages[i]) * (state - before);
  }
}

Parameter birth_length() { return positive_size("L0", "length at age 0", 5, {0.02, 0.6}); }

Parameter weight_exponent(const CurveSettings& settings) {
  Parameter d = constant("d", "exponent of weight on length", settings.weight_exponent);
  d.domain = {0.5, 6};
  return d;
}

double delayed_gain(Values x, int age) {
  const auto [L0, mu0, D, k, d] = unpack<5>(x);
  return std::log1p(mu0 * std::exp(-D * (age - saturating(k, age)))) / d;
}

double delayed_asymptote(Values x) {
  double sum = 0;
  // Once the delay has passed and gains are small, the rest is a geometric series.
  for (int age = 0;; ++age) {
    const double gain = delayed_gain(x, age);
    if (gain < 1e-15 || (gain < 1e-6 && x[3] * age > 12) || sum > 50) {
      return x[0] * std::exp(sum + gain / -std::expm1(-x[2]));
    }
    sum += gain;
  }
}

// The recursion is on w = (v/v0 - 1)/(1 - beta), which passes smoothly through beta = 1.
void quince_boukal_sizes(Values x, std::span<const double> ages, std::span<double> sizes) {
  const double L0 = x[0];
  const double cost = x[2] / x[6];
  const double e = 1 - x[5];
  const double d = x[7];
  const double gain = x[1] / std::pow(L0, e * d);
  const auto next = [&](double w, int age) {
    const double spawning = cost * share_mature(age + 1, x[3], x[4]);
    return e * spawning > -1 ? (w + gain - spawning) / (1 + e * spawning) : kNaN;
  };
  yearly(0, next, ages, sizes);
  for (double& w : sizes) w = L0 * std::exp(log_root(e, w) / d);
}

}  // namespace

Curve gompertz_delayed(const CurveSettings& settings) {
  return {
      .title = "Gompertz with delayed development",
      .equation = "L(a+1) = L(a) (1 + mu0 exp(-D (a - (1 - exp(-k a))/k)))^(1/d), from L(0) = L0",
      .source = "Thornley and France 2007, as in Minte-Vera et al. 2016",
      .parameters = {birth_length(),
                     positive("mu0", "relative gain in weight in the first year", 2, {0.001, 1e4},
                              {0.2, 10}),
                     positive("D", "rate at which that gain fades", 0.35, {0.001, 20}, {0.05, 1.5}),
                     positive("k", "rate at which the fading sets in", 1, {0.001, 20}, {0.1, 10}),
                     weight_exponent(settings)},
      .sizes =
          [](Values x, std::span<const double> ages, std::span<double> sizes) {
            yearly(
                x[0], [x](double L, int age) { return L * std::exp(delayed_gain(x, age)); }, ages,
                sizes);
          },
      .derived = {asymptote(delayed_asymptote)}};
}

Curve quince_boukal(const CurveSettings& settings) {
  const Parameter gain = hidden(growth_in_v("gain", "growth rate h/(1-beta)", 15, {0.06, 2}));
  Parameter beta = production_exponent(settings);
  beta.domain = beta.search = {0.05, 1.5};
  Parameter q = constant("q", "conversion of somatic to gonad weight", 1);
  q.domain = kPositive;
  Curve curve{
      .title = "Quince-Boukal",
      .equation =
          "v(a+1) = (v(a) + h)/(1 + (1-beta) r P(a+1)/q), with v = L^((1-beta) d) and P the "
          "maturity ogive",
      .source = "Boukal et al. 2014, as in Minte-Vera et al. 2016",
      .parameters = {birth_length(), gain, rate("r", "relative investment in reproduction", 0.3),
                     age_at_half_maturity(settings), maturity_width(settings), beta, q,
                     weight_exponent(settings)},
      .sizes = quince_boukal_sizes,
      .derived = {{.name = "h",
                   .meaning = "growth in v over a whole season",
                   .value = [](Values x) { return x[1] * (1 - x[5]); },
                   .inverses = {{"gain", [](Values x, double h) { return h / (1 - x[5]); }}},
                   .is_parameter = true},
                  asymptote([](Values x) {
                    return x[5] < 1 ? std::pow(x[1] * x[6] / x[2], 1 / ((1 - x[5]) * x[7]))
                                    : kInfinity;
                  })},
      .v_exponent = [](Values x) { return (1 - x[5]) * x[7]; },
      .can_shrink = true};
  if (const auto b = settings.weight_coefficient) {
    curve.derived.push_back({.name = "c",
                             .meaning = "coefficient of net production on weight",
                             .value = [b](Values x) { return x[1] * std::pow(*b, 1 - x[5]); },
                             .scale = Scale::log});
  }
  return curve;
}

Curve cost_of_reproduction(const CurveSettings& settings) {
  Parameter cost = rate("r", "cost of reproduction", 2e-5, {0, 0.3});
  cost.dimension = Dimension::per_size_squared;
  const Parameter theta = rate("theta", "cost of upkeep", 0.1, {0, 0.4});
  const auto final_length = [](Values x) {
    const double alpha = x[1];
    const auto growth = [&](double L) { return alpha - x[2] * L - x[3] * L * L * L; };
    const double most = std::min(alpha / x[2], std::cbrt(alpha / x[3]));
    return std::isinf(most) ? most : find_falling_root(growth, most, most / 2, 0, most);
  };
  return {
      .title = "cost of reproduction",
      .equation = "dL/da = alpha - theta L - r P(a) L^3, from L(0) = L0, with P the maturity ogive",
      .source = "Minte-Vera et al. 2016",
      .parameters = {birth_length(),
                     positive_size("alpha", "growth per year before costs", 8, {0.02, 0.6}), theta,
                     cost, age_at_half_maturity(settings), maturity_width(settings)},
      .sizes =
          [](Values x, std::span<const double> ages, std::span<double> sizes) {
            // In units of alpha, so that the tolerance does not depend on the unit of length.
            const double cubic = x[3] * x[1] * x[1];
            integrate(
                [&](double age, double y) {
                  return 1 - x[2] * y - cubic * share_mature(age, x[4], x[5]) * y * y * y;
                },
                0, x[0] / x[1], ages, sizes);
            for (double& size : sizes) size *= x[1];
          },
      .derived = {asymptote(final_length)},
      .nests = {{"vb", [](const Lookup& of) -> NamedValues {
                   return {{"L0", std::max(of("v0"), 0.0)},
                           {"alpha", of("h")},
                           {"theta", of("k")},
                           {"r", 0}};
                 }}}};
}

}  // namespace biphase::curves
