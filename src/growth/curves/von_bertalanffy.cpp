#include <cmath>
#include <numbers>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

// The search moves the size at the youngest age, which the data show, in place of v0.
Parameter first_size() {
  return {.name = "v_first",
          .meaning = "size at the youngest age",
          .typical = 13,
          .search = {1e-9, 10},
          .starts = {0.05, 0.8},
          .scale = Scale::log,
          .dimension = Dimension::v,
          .reported = false};
}

// With h = k v_inf in place of v_inf, a straight line is the ordinary point k = 0.
double grown(double v, double h, double k, double years) {
  return v + (h - k * v) * saturating(k, years);
}

// The years at which `grown` is 0. They lie in the past, and so are negative.
double years_to_zero(double v, double h, double k) {
  return k == 0 ? -v / h : std::log1p(-k * v / h) / k;
}

// Most ages are a year after the last, and need no exponential of their own.
void vb_lengths(Values x, double first, std::span<const double> ages, std::span<double> lengths) {
  const auto [h, v_first, k, beta] = unpack<4>(x);
  const double gain = grown(0, h, k, 1);
  const double kept = std::exp(-k);
  double v = 0;
  for (std::size_t i = 0; i < ages.size(); ++i) {
    const bool follows = i > 0 && ages[i - 1] >= first && ages[i] == ages[i - 1] + 1;
    v = follows ? kept * v + gain : grown(v_first, h, k, ages[i] - first);
    lengths[i] = length_of(v, beta);
  }
}

// Somers' curve is von Bertalanffy's on a clock that runs fast in summer and slow in winter.
double seasonal_clock(double age, double C, double ts) {
  constexpr double kTurn = 2 * std::numbers::pi;
  return age + C * std::sin(kTurn * (age - ts)) / kTurn;
}

// The last age at which that clock shows `time`. Above C = 1 it also runs backwards.
double age_on_clock(double time, double C, double ts) {
  if (!std::isfinite(time)) return kNaN;
  const auto lead = [=](double age) { return seasonal_clock(age, C, ts) - time; };
  double age = time + C / 6 + 0.01;
  while (lead(age - 0.01) > 0 && age > time - C) age -= 0.01;
  if (!(lead(age) > 0 && lead(age - 0.01) <= 0)) return time;  // Beyond the digits of a double.
  return find_root(lead, {age - 0.01, lead(age - 0.01)}, {age, lead(age)});
}

}  // namespace

Curve vb(const CurveSettings& settings) {
  const double first = settings.youngest;
  const auto t0 = [first](Values x) {
    const auto [h, v_first, k] = unpack<3>(x);
    return first + years_to_zero(v_first, h, k);
  };
  const auto birth_size = [first](Values x) { return grown(x[1], x[0], x[2], -first); };
  return {
      .title = "von Bertalanffy",
      .equation = "v = v_inf - (v_inf - v0) exp(-k a), with v_inf = h/k and v = L^(3(1-beta))",
      .source = "von Bertalanffy 1938",
      .parameters = {juvenile_growth(10), first_size(),
                     rate("k", "rate of approach to the final size", 0.2),
                     production_exponent(settings)},
      .sizes = [first](Values x, std::span<const double> ages,
                       std::span<double> lengths) { vb_lengths(x, first, ages, lengths); },
      .derived = {{.name = "v0",
                   .meaning = "size v at age 0",
                   .value = birth_size,
                   .inverses = {{"v_first",
                                 [first](Values x, double v0) {
                                   return grown(v0, x[0], x[2], first);
                                 }}},
                   .is_parameter = true,
                   .typical = 5},
                  {.name = "K",
                   .meaning = "growth coefficient, the same as k",
                   .value = [](Values x) { return x[2]; },
                   .inverses = {{"k", [](Values, double K) { return K; }}}},
                  asymptotic_length([](Values x) { return x[0] / x[2]; }, 3,
                                    {{"h", [](Values x, double v_inf) { return x[2] * v_inf; }},
                                     {"k", [](Values x, double v_inf) { return x[0] / v_inf; }}}),
                  {.name = "t0",
                   .meaning = "age at zero length",
                   .value = t0,
                   .inverses = {{"v_first",
                                 [first](Values x, double zero) {
                                   return grown(0, x[0], x[2], first - zero);
                                 }}}},
                  {.name = "L0",
                   .meaning = "length at age 0",
                   .value =
                       [birth_size](Values x) {
                         const double v0 = birth_size(x);
                         return x[3] == 2.0 / 3 ? v0 : length_of(v0, x[3]);
                       },
                   .inverses = {{"v_first",
                                 [first](Values x, double L0) {
                                   return grown(size_of(L0, x[3]), x[0], x[2], first);
                                 }}}}},
      .v_exponent = length_exponent(3)};
}

Curve vb_assessment(const CurveSettings& settings) {
  const auto slope_at_first = [](Values x) {
    const auto [L1, L2, K, A1, A2] = unpack<5>(x);
    return A2 > A1 ? (L2 - L1) / saturating(K, A2 - A1) : kNaN;
  };
  const auto length = [slope_at_first](Values x, double age) {
    return x[0] + slope_at_first(x) * saturating(x[2], age - x[3]);
  };
  Quantity Linf = asymptote([slope_at_first](Values x) { return x[0] + slope_at_first(x) / x[2]; });
  Linf.inverses = {{"L2", [](Values x, double limit) {
                      return limit - (limit - x[0]) * std::exp(-x[2] * (x[4] - x[3]));
                    }}};
  return {.title = "von Bertalanffy, in the form that assessments take",
          .equation =
              "L = L1 + (L2 - L1) (1 - exp(-K (a - A1)))/(1 - exp(-K (A2 - A1))); the cv is linear "
              "in L from L1 to L2",
          .source = "Schnute and Fournier 1980",
          .parameters = {positive_size("L1", "length at age A1", 13, {0.05, 0.7}),
                         positive_size("L2", "length at age A2", 50, {0.7, 1.2}),
                         rate("K", "growth coefficient", 0.2),
                         constant("A1", "a young age", settings.youngest),
                         constant("A2", "an old age", settings.oldest)},
          .sizes = pointwise(length),
          .derived = {Linf,
                      {.name = "t0",
                       .meaning = "age at zero length",
                       .value =
                           [slope_at_first](Values x) {
                             return x[3] - log_root(x[2], x[0] / slope_at_first(x));
                           },
                       .inverses = {{"L1",
                                     [](Values x, double t0) {
                                       return x[1] * saturating(x[2], x[3] - t0) /
                                              saturating(x[2], x[4] - t0);
                                     }}}},
                      {.name = "L0",
                       .meaning = "length at age 0",
                       .value = [length](Values x) { return length(x, 0); },
                       .inverses = {{"L1",
                                     [](Values x, double L0) {
                                       return L0 + (x[1] - L0) * saturating(x[2], x[3]) /
                                                       saturating(x[2], x[4]);
                                     }}}}},
          .reference_sizes = [](Values x) {
            return Range{x[0], x[1]};
          }};
}

Curve somers(const CurveSettings& settings) {
  const double first = settings.youngest;
  const auto since_first = [first](Values x, double age) {
    return seasonal_clock(age, x[3], x[4]) - seasonal_clock(first, x[3], x[4]);
  };
  const auto t0 = [first](Values x) {
    const auto [h, L_first, K, C, ts] = unpack<5>(x);
    return age_on_clock(seasonal_clock(first, C, ts) + years_to_zero(L_first, h, K), C, ts);
  };
  Quantity Linf = asymptote([](Values x) { return x[0] / x[2]; });
  Linf.inverses = {{"h", [](Values x, double limit) { return limit * x[2]; }}};
  Linf.is_parameter = true;
  return {.title = "seasonal von Bertalanffy",
          .equation =
              "L = Linf (1 - exp(-K (a - t0) - S(a) + S(t0))), with S(a) = C K sin(2 pi (a - "
              "ts))/(2 pi)",
          .source = "Somers 1988",
          .parameters = {hidden(positive_size("h", "K times Linf", 10, {0.02, 1.5})),
                         hidden(positive_size("L_first", "length at the youngest age", 13,
                                              {0.05, 0.8})),
                         rate("K", "growth coefficient", 0.2),
                         rate("C", "strength of the seasons; at 1, growth stops for an instant",
                              0.7, {0.1, 2}),
                         {.name = "ts",
                          .meaning = "part of the year of age at which growth is fastest",
                          .typical = 0.25,
                          .search = {-1, 2},
                          .starts = {0, 1},
                          .cyclic = true}},
          .sizes = pointwise([since_first](Values x, double age) {
            return grown(x[1], x[0], x[2], since_first(x, age));
          }),
          .derived = {Linf,
                      {.name = "t0",
                       .meaning = "age at zero length",
                       .value = t0,
                       .inverses = {{"L_first",
                                     [since_first](Values x, double zero) {
                                       return grown(0, x[0], x[2], -since_first(x, zero));
                                     }}},
                       .is_parameter = true},
                      {.name = "winter_point",
                       .meaning = "ts + 1/2, when growth is slowest; 1.2 means 0.2",
                       .value = [](Values x) { return x[4] + 0.5; }}},
          .seasonal = true};
}

Curve juvenile(const CurveSettings& settings) {
  const double first = settings.youngest;
  Parameter beta = production_exponent(settings);
  beta.use = Use::fitted;
  return {.title = "juvenile growth, which estimates beta",
          .equation = "L = (v0 + h a)^(1/(3(1-beta))), fitted to immature animals alone",
          .source = "Quince et al. 2008 II",
          .parameters = {juvenile_growth(5), first_size(), beta},
          .sizes = pointwise([first](Values x, double age) {
            return length_of(x[1] + x[0] * (age - first), x[2]);
          }),
          .derived = {{.name = "v0",
                       .meaning = "size v at age 0",
                       .value = [first](Values x) { return x[1] - x[0] * first; },
                       .inverses = {{"v_first",
                                     [first](Values x, double v0) { return v0 + x[0] * first; }}},
                       .is_parameter = true,
                       .typical = 5}},
          .v_exponent = length_exponent(2),
          .immature_only = true};
}

}  // namespace biphase::curves
