#include <cmath>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "theory/allometry.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

// The search moves the size at the youngest age, which the data show, in place of v0.
Parameter first_size() {
  return {.name = "v_first",
          .meaning = "size at the youngest age",
          .typical = 13,
          .domain = {},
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

// The same at each age. Most ages are a year after the last, and need no exponential of their own.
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

}  // namespace

Curve vb(const CurveSettings& settings) {
  const double first = settings.youngest;
  const auto t0 = [first](Values x) {
    const auto [h, v_first, k] = unpack<3>(x);
    return first + (k == 0 ? -v_first / h : std::log1p(-k * v_first / h) / k);
  };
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
                   .value = [first](Values x) { return grown(x[1], x[0], x[2], -first); },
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
                                 }}}}},
      .v_exponent = length_exponent(3)};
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
