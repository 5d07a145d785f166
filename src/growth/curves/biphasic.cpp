#include "theory/biphasic.hpp"

#include <cmath>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "theory/allometry.hpp"

namespace biphase::curves {
namespace {

enum : std::size_t { kH, kV0, kT, kBeta, kAdult };

using Shape = BiphasicCurve (*)(Values);

BiphasicCurve generic_shape(Values x) { return {x[kV0] / x[kH], x[kT], x[kAdult], x[kAdult + 1]}; }

// FG is searched by its first adult year, alpha, whose range 0 to 1 is exactly v_T <= v_inf and
// g' >= 0. A range for g' would move with h, v0 and T.
BiphasicCurve fixed_share_shape(Values x) {
  const double v_T = x[kV0] / x[kH] + x[kT];
  const double chi = (v_T + x[kAdult]) / (v_T + 1);
  return {x[kV0] / x[kH], x[kT], x[kAdult], v_T + x[kAdult] > 0 ? chi : kNaN};
}

Parameter first_adult_growth() {
  return share("alpha", "share of the first adult year spent growing", 0.6, {0.1, 0.95});
}

Curve biphasic(Shape shape, Curve curve) {
  curve.source = "Quince et al. 2008 I";
  curve.sizes = [shape](Values x, std::span<const double> ages, std::span<double> lengths) {
    shape(x).at(ages, lengths);
    for (double& size : lengths.first(ages.size())) size = length_of(x[kH] * size, x[kBeta]);
  };
  curve.derived.push_back(
      asymptotic_length([shape](Values x) { return x[kH] * shape(x).v_inf(); }, kBeta, {}));
  curve.v_exponent = length_exponent(kBeta);
  curve.steps = Steps{.index = kT};
  curve.matures_by_ogive = true;
  return curve;
}

Curve with_free_maturation(Curve curve) {
  curve.title += ", with T free of the ogive";
  curve.matures_by_ogive = false;
  return curve;
}

}  // namespace

Curve gb(const CurveSettings& settings) {
  return biphasic(
      generic_shape,
      {.title = "generic biphasic",
       .equation = "v = v0 + h a up to age T; then v0 + h T + h alpha (1 - chi^(a-T))/(1 - chi)",
       .parameters = {juvenile_growth(5), intercept(5), last_juvenile_age(settings),
                      production_exponent(settings), first_adult_growth(),
                      share("chi", "each adult year's growth over that of the year before", 0.8,
                            {0.3, 0.99})}});
}

Curve fg(const CurveSettings& settings) {
  const auto g_prime = [](Values x) {
    return (1 - x[kAdult]) / ((1 - x[kBeta]) * (x[kV0] / x[kH] + x[kT] + x[kAdult]));
  };
  const auto alpha_for = [](Values x, double g) {
    const double a = g * (1 - x[kBeta]);
    return (1 - a * (x[kV0] / x[kH] + x[kT])) / (1 + a);
  };
  return biphasic(
      fixed_share_shape,
      {.title = "biphasic with a fixed gonad share",
       .equation = "gb with v_inf = h/(g_prime (1-beta)) and chi = 1/(1 + g_prime (1-beta))",
       .parameters = {juvenile_growth(5), intercept(5), last_juvenile_age(settings),
                      production_exponent(settings), hidden(first_adult_growth())},
       .derived = {{.name = "g_prime",
                    .meaning = "gonad weight over somatic weight, divided by gamma",
                    .value = g_prime,
                    .inverses = {{"alpha", alpha_for}},
                    .is_parameter = true,
                    .typical = 0.25}}});
}

Curve lester(const CurveSettings& settings) {
  Curve curve = fg(settings);
  curve.title = "Lester's biphasic model, which is fg at beta = 2/3";
  curve.equation =
      "L = h (a - t1) up to age T; then von Bertalanffy with Linf = 3 h/g and K = ln(1 + g/3)";
  curve.source = "Lester et al. 2004";
  curve.parameters[kBeta].typical = 2.0 / 3;
  curve.parameters[kBeta].use = Use::defining;
  Quantity& g = curve.derived.front();
  g.name = "g";
  g.meaning = "investment in reproduction, the g_prime of fg";
  curve.derived.push_back({.name = "t1",
                           .meaning = "age at which the juvenile line has zero length",
                           .value = [](Values x) { return -x[kV0] / x[kH]; },
                           .inverses = {{"v0", [](Values x, double t1) { return -t1 * x[kH]; }}}});
  curve.derived.push_back({.name = "K",
                           .meaning = "growth coefficient of the adults",
                           .value = [](Values x) { return -std::log(fixed_share_shape(x).chi); }});
  return curve;
}

Curve gb_free(const CurveSettings& settings) { return with_free_maturation(gb(settings)); }

Curve fg_free(const CurveSettings& settings) { return with_free_maturation(fg(settings)); }

}  // namespace biphase::curves
