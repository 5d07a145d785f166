// Putter's equation dm/dt = p m^a - q m^b, and its named cases (Renner-Martin et al. 2019).
//
// As b approaches a, p and q grow without limit although the curve does not. It is searched as
//
//   dm/dt = gain m^a (1 - B(m)/B(m_inf)),   B(m) = ((m/m0)^d - 1)/d,   d = b - a,
//
// in which that limit is the ordinary point d = 0.

#include <cmath>
#include <utility>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "support/ode.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

enum : std::size_t { kM0, kGain, kEnd, kA, kD };

// The asymptote is searched as 1/ln(m_inf/m0), whose 0 is no asymptote; or, bounded, as itself.
struct Putter {
  bool bounded;

  [[nodiscard]] double log_span(Values x) const {
    return bounded ? std::log(x[kEnd] / x[kM0]) : 1 / x[kEnd];
  }
  [[nodiscard]] double end_for(Values x, double m_inf) const {
    return bounded ? m_inf : 1 / std::log(m_inf / x[kM0]);
  }
  [[nodiscard]] double m_inf(Values x) const { return x[kM0] * std::exp(log_span(x)); }

  // At d = 0 these are the p and q of dm/dt = p m^a - q m^a ln m.
  [[nodiscard]] double p(Values x) const {
    return x[kD] > 0 ? x[kGain] / -std::expm1(-x[kD] * log_span(x))
                     : x[kGain] + q(x) * std::log(x[kM0]);
  }
  [[nodiscard]] double q(Values x) const {
    return x[kD] > 0 ? x[kGain] / std::expm1(x[kD] * log_span(x)) / std::pow(x[kM0], x[kD])
                     : x[kGain] / log_span(x);
  }

  void sizes(Values x, double first, std::span<const double> ages, std::span<double> masses) const {
    const double speed = log_span(x) > 0 ? x[kGain] * std::pow(x[kM0], x[kA] - 1) : kNaN;
    const double brake = 1 / saturating(-x[kD], log_span(x));
    integrate(
        [&](double, double y) {
          return speed * std::exp((x[kA] - 1) * y) * (1 - brake * saturating(-x[kD], y));
        },
        first, 0, ages, masses);
    for (double& mass : masses) mass = x[kM0] * std::exp(mass);
  }
};

Parameter exponent(const char* name, const char* meaning, std::optional<double> value,
                   double most) {
  return {.name = name,
          .meaning = meaning,
          .typical = value.value_or(0.6),
          .domain = kNotNegative,
          .search = {0, most},
          .starts = {0, 1.2},
          .use = value ? Use::defining : Use::fitted};
}

std::vector<Quantity> coefficients(Putter form, bool free_d) {
  // Where d is free, its limit of 0 has no p and q in the sense that its other values have.
  const auto defined = [free_d](Values x, double value) {
    return free_d && x[kD] == 0 ? kNaN : value;
  };
  const auto end_for_q = [form](Values x, double q) {
    return form.end_for(x,
                        x[kD] > 0 ? std::pow(form.p(x) / q, 1 / x[kD]) : std::exp(form.p(x) / q));
  };
  return {{.name = "p",
           .meaning = "coefficient of gains",
           .value = [=](Values x) { return defined(x, form.p(x)); },
           .inverses = {{"gain", [form](Values x, double p) { return x[kGain] * p / form.p(x); }}},
           .is_parameter = true},
          {.name = "q",
           .meaning = "coefficient of costs",
           .value = [=](Values x) { return defined(x, form.q(x)); },
           .inverses = {{"gain", [form](Values x, double q) { return x[kGain] * q / form.q(x); }},
                        {"end", end_for_q}},
           .is_parameter = true}};
}

Curve mass_curve(const CurveSettings& settings, std::string title, std::string equation,
                 std::optional<double> a, std::optional<double> d, std::vector<Nest> nests = {}) {
  const Putter form{settings.bound_asymptote};
  const Parameter gain =
      hidden(growth_in_v("gain", "initial growth rate", std::pow(500, 1 - a.value_or(0.6)) * 0.8,
                         {0.3 / settings.oldest, 20 / settings.oldest}));
  Parameter end{.name = "end",
                .meaning = "asymptote",
                .typical = 0.2,
                .domain = kNotNegative,
                .search = {0, 100},
                .starts = {0.08, 0.8},
                .reported = false};
  if (form.bounded) {
    end = hidden(positive_size("end", "asymptote", 1500, {0.6, 1.9}));
    end.search = {0.5, 2};
  }
  Parameter first = positive_size("m0", "mass at the youngest age", 10, {0.001, 0.4});
  first.search.lower = 1e-12;
  Curve curve{.title = std::move(title),
              .equation = std::move(equation) + ", from m0 at the youngest age",
              .source = "as in Renner-Martin et al. 2019",
              .parameters = {first, gain, end, exponent("a", "exponent of gains", a, 4),
                             hidden(exponent("d", "excess of b over a", d, 10))},
              .sizes = [form, first_age = settings.youngest](
                           Values x, std::span<const double> ages,
                           std::span<double> masses) { form.sizes(x, first_age, ages, masses); },
              .derived = coefficients(form, !d),
              .v_exponent = [](Values x) { return 1 - x[kA]; },
              .response = Response::weight,
              .nests = std::move(nests)};
  Quantity final_mass = asymptote([form](Values x) { return form.m_inf(x); }, true);
  final_mass.inverses = {
      {"end", [form](Values x, double m_inf) { return form.end_for(x, m_inf); }}};
  curve.derived.push_back(final_mass);
  Quantity b{.name = "b",
             .meaning = "exponent of costs",
             .value = [](Values x) { return x[kA] + x[kD]; },
             .is_parameter = !d};
  if (!d) b.inverses = {{"d", [](Values x, double given) { return given - x[kA]; }}};
  if (!a || !d) curve.derived.push_back(b);
  return curve;
}

}  // namespace

Curve linear_mass(const CurveSettings& settings) {
  return {.title = "linear growth in mass",
          .equation = "dm/dt = p, from m0 at the youngest age",
          .source = "as in Renner-Martin et al. 2019",
          .parameters = {positive_size("m0", "mass at the youngest age", 10, {0.001, 0.4}),
                         positive_size("p", "gain per year", 100, {0.02, 0.5})},
          .sizes = pointwise([first = settings.youngest](Values x, double age) {
            return x[0] + x[1] * (age - first);
          }),
          .response = Response::weight};
}

Curve bounded_exponential(const CurveSettings& settings) {
  const auto from_line = [](const Lookup& of) -> NamedValues {
    return {{"gain", of("p")}, {"end", 0}};
  };
  return mass_curve(settings, "bounded exponential", "dm/dt = p - q m", 0, 1,
                    {{"linear", from_line}});
}

Curve bertalanffy_mass(const CurveSettings& settings) {
  return mass_curve(settings, "von Bertalanffy in mass", "dm/dt = p m^(2/3) - q m", 2.0 / 3,
                    1.0 / 3);
}

Curve west(const CurveSettings& settings) {
  return mass_curve(settings, "West", "dm/dt = p m^(3/4) - q m", 0.75, 0.25);
}

Curve verhulst(const CurveSettings& settings) {
  return mass_curve(settings, "Verhulst", "dm/dt = p m - q m^2", 1, 1);
}

Curve generalized_gompertz(const CurveSettings& settings) {
  return mass_curve(settings, "generalised Gompertz", "dm/dt = p m^a - q m^a ln m", {}, 0);
}

Curve parks(const CurveSettings& settings) {
  Curve curve = mass_curve(settings, "Parks", "dm/dt = p m^a - q m^(a+d)", {}, 1.0 / 3,
                           {{"bertalanffy-mass"}});
  curve.parameters[kD].use = Use::held;
  curve.parameters[kD].reported = true;
  return curve;
}

Curve putter(const CurveSettings& settings) {
  return mass_curve(
      settings, "Putter", "dm/dt = p m^a - q m^b", {}, {},
      {{"parks"}, {"generalized-gompertz"}, {"bounded-exponential"}, {"west"}, {"verhulst"}});
}

}  // namespace biphase::curves
