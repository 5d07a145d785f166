#include <cmath>

#include "growth/families.hpp"
#include "growth/parameters.hpp"
#include "theory/allometry.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

// The age at which v = 0, in a form that holds at k = 0.
double age_at_zero_size(Values x) {
  const auto [h, v0, k] = unpack<3>(x);
  return k == 0 ? -v0 / h : std::log1p(-k * v0 / h) / k;
}

}  // namespace

// With h = k v_inf in place of v_inf, a straight line is the ordinary point k = 0.
Curve vb(const CurveSettings& /*settings*/) {
  return {
      .title = "von Bertalanffy",
      .equation = "v = v_inf - (v_inf - v0) exp(-k a), with v_inf = h/k and v = L^(3(1-beta))",
      .source = "von Bertalanffy 1938",
      .parameters = {juvenile_growth(10),
                     intercept(5),
                     {.name = "k",
                      .meaning = "rate of approach to the final size",
                      .typical = 0.2,
                      .domain = kNotNegative,
                      .search = {0, 20},
                      .starts = {0, 0.8}},
                     production_exponent()},
      .sizes = pointwise([](Values x, double age) {
        const auto [h, v0, k, beta] = unpack<4>(x);
        return length_of(v0 + (h - k * v0) * saturating(k, age), beta);
      }),
      .derived = {{.name = "K",
                   .meaning = "growth coefficient, the same as k",
                   .value = [](Values x) { return x[2]; },
                   .inverses = {{"k", [](Values, double K) { return K; }}}},
                  asymptotic_length([](Values x) { return x[0] / x[2]; }, 3,
                                    {{"h", [](Values x, double v_inf) { return x[2] * v_inf; }},
                                     {"k", [](Values x, double v_inf) { return x[0] / v_inf; }}}),
                  {.name = "t0",
                   .meaning = "age at zero length",
                   .value = age_at_zero_size,
                   .inverses = {{"v0", [](Values x,
                                          double t0) { return x[0] * saturating(x[2], -t0); }}}}},
      .v_exponent = length_exponent(3)};
}

}  // namespace biphase::curves
