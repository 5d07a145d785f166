// Curves that change to von Bertalanffy growth at a searched age.

#include <cmath>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

Parameter change_of_phase(const CurveSettings& settings) {
  Parameter age = transition_age("t_x", "age at the change of phase", settings);
  age.search = {settings.youngest, settings.oldest};
  return age;
}

}  // namespace

Curve brody(const CurveSettings& settings) {
  const Parameter early = rate("k1", "relative growth rate when young", 0.4, {0.02, 1.2});
  return {
      .title = "Brody: exponential, then von Bertalanffy",
      .equation =
          "L = L_x exp(k1 (a - t_x)) up to t_x; then von Bertalanffy with rate k2, equal in size "
          "and slope",
      .source = "Brody 1945, as in Minte-Vera et al. 2016",
      .parameters = {positive_size("L_x", "length at the change of phase", 25, {0.1, 0.9}), early,
                     rate("k2", "growth coefficient when old", 0.25), change_of_phase(settings)},
      .sizes = pointwise([](Values x, double age) {
        const auto [L_x, k1, k2, t_x] = unpack<4>(x);
        return L_x * (age < t_x ? std::exp(k1 * (age - t_x)) : 1 + k1 * saturating(k2, age - t_x));
      }),
      .derived = {asymptote([](Values x) { return x[0] * (1 + (x[1] > 0 ? x[1] / x[2] : 0)); })},
      .nests = {{"vb", [settings](const Lookup& of) -> NamedValues {
                   return {{"L_x", of("v_first")},
                           {"k1", of("h") / of("v_first") - of("k")},
                           {"k2", of("k")},
                           {"t_x", settings.youngest}};
                 }}}};
}

// The likelihood bends where t_x passes an age in the data, so t_x is searched year by year.
Curve two_vb(const CurveSettings& settings) {
  const double first = settings.youngest;
  const auto slope = [](const char* name, const char* meaning, double typical, double most) {
    Parameter growth = rate(name, meaning, typical, {0, most});
    growth.dimension = Dimension::size;
    return growth;
  };
  Parameter t_x = change_of_phase(settings);
  t_x.age_by_age = false;
  Parameter year = hidden(last_juvenile_age(settings));
  year.search = year.starts = {std::floor(first),
                               std::max(std::floor(first), std::ceil(settings.oldest) - 1)};
  const auto young = [first](Values x, double age) {
    return x[0] + x[1] * saturating(x[2], age - first);
  };
  const auto at_vb_slope = [first](const Lookup& of, double age) {
    return (of("h") - of("k") * of("v_first")) * std::exp(-of("k") * (age - first));
  };
  const double reach = 3 / (settings.oldest - first + 1);
  return {.title = "two von Bertalanffy phases",
          .equation =
              "L = L_first + g1 (1 - exp(-k1 (a - youngest)))/k1 up to t_x; then L(t_x) + g2 (1 - "
              "exp(-k2 (a - t_x)))/k2",
          .source = "as in Minte-Vera et al. 2016",
          .parameters = {positive_size("L_first", "length at the youngest age", 10, {0.1, 0.7}),
                         slope("g1", "growth per year at the youngest age", 8, reach),
                         rate("k1", "growth coefficient when young", 0.1),
                         slope("g2", "growth per year just after the change", 3, reach / 2),
                         rate("k2", "growth coefficient when old", 0.2), t_x, year},
          .sizes = pointwise([young](Values x, double age) {
            return young(x, std::min(age, x[5])) +
                   (age > x[5] ? x[3] * saturating(x[4], age - x[5]) : 0);
          }),
          .derived = {{.name = "Linf1",
                       .meaning = "asymptotic length of the first phase",
                       .value = [](Values x) { return x[0] + (x[1] > 0 ? x[1] / x[2] : 0); },
                       .scale = Scale::reciprocal},
                      asymptote([young](Values x) {
                        return young(x, x[5]) + (x[3] > 0 ? x[3] / x[4] : 0);
                      })},
          .steps = Steps{.index = 6, .follower = 5, .continuous = true, .marks_maturity = false},
          .nests = {{"vb",
                     [=](const Lookup& of) -> NamedValues {
                       const double middle = std::floor((first + settings.oldest) / 2);
                       return {{"L_first", of("v_first")},
                               {"g1", at_vb_slope(of, first)},
                               {"k1", of("k")},
                               {"g2", at_vb_slope(of, middle)},
                               {"k2", of("k")},
                               {"t_x", middle},
                               {"T", middle}};
                     }}},
          .own_parameters_from = 1};
}

}  // namespace biphase::curves
