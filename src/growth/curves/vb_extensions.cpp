// The von Bertalanffy curves of Minte-Vera et al. (2016) whose Linf or k changes with age.
//
// Each is searched by h = k Linf and k, so that it contains vb and may have no asymptote:
// Linf (1 - exp(-k u)) is h saturating(k, u).

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

enum : std::size_t { kSlope, kK, kT0, kExtra };

// ln(1 + e^z). It is only added to terms of order 1, so it needs none of log1p's care.
double soft(double z) {
  return std::max(z, 0.0) + (std::abs(z) > 37 ? 0 : std::log(1 + std::exp(-std::abs(z))));
}

// Of the years from t0 to each age, those that fall before a smooth transition at age `middle`.
void years_before(double t0, double middle, double lambda, std::span<const double> ages,
                  std::span<double> years) {
  // Most of a search's derivatives leave the transition where it was.
  thread_local struct {
    std::array<double, 2> transition{};
    std::vector<double> ages;
    std::vector<double> left;
  } last;
  if (last.transition != std::array{middle, lambda} ||
      !std::equal(ages.begin(), ages.end(), last.ages.begin(), last.ages.end())) {
    last.transition = {middle, lambda};
    last.ages.assign(ages.begin(), ages.end());
    last.left.resize(ages.size());
    for (std::size_t i = 0; i < ages.size(); ++i) last.left[i] = soft(-lambda * (ages[i] - middle));
  }
  const double from_t0 = soft(-lambda * (t0 - middle));
  for (std::size_t i = 0; i < ages.size(); ++i) years[i] = (from_t0 - last.left[i]) / lambda;
}

double dip(double eta, double t_h, double age) { return 1 - eta / ((age - t_h) * (age - t_h) + 1); }

Parameter steepness(Range search) {
  return positive("lambda", "speed of the change, per year", 1, search,
                  {8 * search.lower, search.upper / 2});
}

Quantity final_length(const char* name, const char* meaning) {
  return {.name = name,
          .meaning = meaning,
          .value = [](Values x) { return x[kSlope] / x[kK]; },
          .scale = Scale::reciprocal,
          .inverses = {{"h", [](Values x, double Linf) { return Linf * x[kK]; }}},
          .is_parameter = true};
}

// `as_vb` gives the further parameters the values that make the curve plain vb.
Curve extension(const CurveSettings& settings, Curve curve, const NamedValues& as_vb) {
  Parameter h = hidden(positive_size("h", "initial growth rate", 10, {0.02, 0.6}));
  curve.parameters.insert(curve.parameters.begin(),
                          {h,
                           rate("k", "growth coefficient", 0.2),
                           {.name = "t0",
                            .meaning = "age at zero length",
                            .typical = -0.5,
                            .search = {-1e4, settings.youngest},
                            .starts = {-0.2 * settings.oldest - 1, settings.youngest - 0.2}}});
  if (curve.derived.empty() || curve.derived.front().name != "L1") {
    curve.derived.push_back(final_length("Linf", "asymptotic length"));
  }
  // Where there is no asymptote, this is what still describes the curve.
  curve.derived.push_back(
      {.name = "slope",
       .meaning = "k times the first asymptote; it exists even where that does not",
       .value = [](Values x) { return x[kSlope]; },
       .scale = Scale::log});
  curve.nests.insert(curve.nests.begin(), {"vb", [as_vb](const Lookup&) { return as_vb; }});
  curve.own_parameters_from = kExtra;
  return curve;
}

Curve hyperbolic(const CurveSettings& settings, Curve curve) {
  curve.source = "Soriano et al. 1992, as in Minte-Vera et al. 2016";
  curve.parameters = {share("eta", "depth of the dip", 0.2),
                      transition_age("t_h", "age at the dip", settings)};
  return extension(settings, std::move(curve), {{"eta", 0}});
}

// Two rates, searched as their sum k and the second one's share of it.
Curve with_two_rates(Curve curve, const char* first, const char* second) {
  curve.parameters[kK] = hidden(curve.parameters[kK]);
  curve.parameters[kK].search.upper *= 2;
  curve.parameters[kK].meaning = "sum of k1 and k2";
  curve.derived.back().meaning = "(k1 + k2) Linf; it exists even where Linf does not";
  curve.derived.insert(
      curve.derived.begin(),
      {{.name = "k1",
        .meaning = first,
        .value = [](Values x) { return x[kK] * (1 - x[kExtra]); },
        .inverses = {{"k2_share", [](Values x, double k1) { return 1 - k1 / x[kK]; }}},
        .is_parameter = true},
       {.name = "k2",
        .meaning = second,
        .value = [](Values x) { return x[kK] * x[kExtra]; },
        .inverses = {{"k2_share", [](Values x, double k2) { return k2 / x[kK]; }},
                     {"k", [](Values x, double k2) { return x[kK] * (1 - x[kExtra]) + k2; }}},
        .is_parameter = true}});
  return curve;
}

Parameter second_rate_share() {
  Parameter second = share("k2_share", "share of k2 in k1 + k2", 0.3);
  second.role_is_derived = true;
  return second;
}

}  // namespace

Curve vb_hyper_linf(const CurveSettings& settings) {
  return hyperbolic(settings,
                    {.title = "von Bertalanffy with a dip in Linf",
                     .equation = "L = Linf H (1 - exp(-k (a - t0))), H = 1 - eta/((a - t_h)^2 + 1)",
                     .sizes = pointwise([](Values x, double age) {
                       const auto [h, k, t0, eta, t_h] = unpack<5>(x);
                       return h * dip(eta, t_h, age) * saturating(k, age - t0);
                     })});
}

Curve vb_hyper_k(const CurveSettings& settings) {
  return hyperbolic(settings,
                    {.title = "von Bertalanffy with a dip in k",
                     .equation = "L = Linf (1 - exp(-k H (a - t0))), H = 1 - eta/((a - t_h)^2 + 1)",
                     .sizes = pointwise([](Values x, double age) {
                       const auto [h, k, t0, eta, t_h] = unpack<5>(x);
                       return h * saturating(k, dip(eta, t_h, age) * (age - t0));
                     })});
}

Curve vb_damped(const CurveSettings& settings) {
  Curve curve{
      .title = "von Bertalanffy with a k that fades to a floor",
      .equation =
          "L = Linf (1 - exp((k2/lambda) (exp(-lambda a) - exp(-lambda t0)) - k1 (a - t0)))",
      .source = "Porch et al. 2002, as in Minte-Vera et al. 2016",
      .parameters = {second_rate_share(), steepness({0.01, 5})},
      .sizes = pointwise([](Values x, double age) {
        const auto [h, k, t0, second, lambda] = unpack<5>(x);
        const double fading =
            second == 0 ? 0 : std::exp(-lambda * t0) * saturating(lambda, age - t0);
        return h * saturating(k, (1 - second) * (age - t0) + second * fading);
      })};
  // vb is also the limit of no k at all, where lambda does its work. Another optimum lies near
  // that.
  curve.nests = {{"vb", [](const Lookup& of) -> NamedValues {
                    return {{"h", of("h") * std::exp(of("k") * of("t0"))},
                            {"k", 0},
                            {"k2_share", 0.999},
                            {"lambda", of("k")}};
                  }}};
  return with_two_rates(extension(settings, std::move(curve), {{"k2_share", 0}}),
                        "growth coefficient in the end", "further growth coefficient at age 0");
}

Curve vb_s(const CurveSettings& settings) {
  return extension(
      settings,
      {.title = "von Bertalanffy with a k that drops smoothly",
       .equation = "L = Linf (1 - exp(-k ((1-nu) (a - t0) - (nu/lambda) (S(-lambda (a - t_m)) - "
                   "S(-lambda (t0 - t_m)))))), S(z) = ln(1 + exp(z))",
       .source = "as in Minte-Vera et al. 2016",
       .parameters = {share("nu", "share by which k drops", 0.4), steepness({0.05, 20}),
                      transition_age("t_m", "age at the drop", settings)},
       .sizes =
           [](Values x, std::span<const double> ages, std::span<double> sizes) {
             const auto [h, k, t0, nu, lambda, t_m] = unpack<6>(x);
             years_before(t0, t_m, lambda, ages, sizes);
             for (std::size_t i = 0; i < ages.size(); ++i)
               sizes[i] = h * saturating(k, (1 - nu) * (ages[i] - t0) + nu * sizes[i]);
           }},
      {{"nu", 0}});
}

Curve vb_log_k(const CurveSettings& settings) {
  Parameter middle = hidden(transition_age("t_m", "age at the change of k", settings));
  middle.search = {-settings.oldest, settings.oldest + settings.youngest};
  Curve curve{
      .title = "von Bertalanffy with a logistic change of k",
      .equation =
          "L = Linf (1 - exp(-k2 u - ((k2-k1)/lambda) (S(-lambda (u - alpha)) - "
          "S(lambda alpha)))), u = a - t0, S(z) = ln(1 + exp(z))",
      .source = "Laslett et al. 2002, as in Minte-Vera et al. 2016",
      .parameters = {second_rate_share(), steepness({0.05, 20}), middle},
      .sizes =
          [](Values x, std::span<const double> ages, std::span<double> sizes) {
            const auto [h, k, t0, second, lambda, t_m] = unpack<6>(x);
            years_before(t0, t_m, lambda, ages, sizes);
            for (std::size_t i = 0; i < ages.size(); ++i) {
              const double early = sizes[i];
              sizes[i] = h * saturating(k, (1 - second) * early + second * (ages[i] - t0 - early));
            }
          },
      .derived = {{.name = "alpha",
                   .meaning = "years from t0 to the change",
                   .value = [](Values x) { return x[kExtra + 2] - x[kT0]; },
                   .inverses = {{"t_m", [](Values x, double alpha) { return x[kT0] + alpha; }}},
                   .is_parameter = true}}};
  curve = with_two_rates(extension(settings, std::move(curve), {}), "growth coefficient when young",
                         "growth coefficient when old");
  const auto from_drop = [](const Lookup& of, double nu) -> NamedValues {
    return {
        {"h", of("h") * (2 - nu)}, {"k", of("k") * (2 - nu)}, {"k2_share", (1 - nu) / (2 - nu)}};
  };
  curve.nests = {{"vb", [from_drop](const Lookup& of) { return from_drop(of, 0); }},
                 {"vb-s", [from_drop](const Lookup& of) { return from_drop(of, of("nu")); }}};
  return curve;
}

Curve vb_log_linf(const CurveSettings& settings) {
  Parameter ratio_of_lengths = positive("ratio", "ratio of L2 to L1", 0.9, {0.05, 20}, {0.6, 1.6});
  ratio_of_lengths.role_is_derived = true;
  const auto adult_length = [](Values x) { return x[kExtra] * x[kSlope] / x[kK]; };
  return extension(
      settings,
      {.title = "von Bertalanffy whose Linf follows maturity",
       .equation = "L = (L1 + (L2 - L1) P(a)) (1 - exp(-k (a - t0))), P the maturity ogive",
       .source = "Minte-Vera et al. 2016",
       .parameters = {ratio_of_lengths, age_at_half_maturity(settings), maturity_width(settings)},
       .sizes = pointwise([](Values x, double age) {
         const auto [h, k, t0, ratio, t50, d95] = unpack<6>(x);
         return h * (1 + (ratio - 1) * share_mature(age, t50, d95)) * saturating(k, age - t0);
       }),
       .derived = {final_length("L1", "asymptotic length of juveniles"),
                   {.name = "L2",
                    .meaning = "asymptotic length of adults",
                    .value = adult_length,
                    .scale = Scale::reciprocal,
                    .inverses = {{"ratio",
                                  [](Values x, double L2) { return L2 * x[kK] / x[kSlope]; }}},
                    .is_parameter = true},
                   asymptote(adult_length)}},
      {{"ratio", 1}});
}

}  // namespace biphase::curves
