// Schnute's (1981) family. Its parameters are sizes that the data show and two shape numbers, and
// every limit is an ordinary point, so a search ends where one in (y_inf, t0, p) runs for ever.

#include <cmath>
#include <utility>

#include "growth/curves/families.hpp"
#include "growth/parameters.hpp"
#include "theory/biphasic.hpp"

namespace biphase::curves {
namespace {

struct Schnute {
  explicit Schnute(Values x)
      : y1(x[0]),
        rise(x[1]),
        a(x[2]),
        b(x[3]),
        tau1(x[4]),
        span(x[5] - x[4]),
        z1(saturating(-b, rise) / saturating(a, span)) {}

  [[nodiscard]] double at(double age) const {
    const double t = age - tau1;
    if (b * rise > -1) return y1 * std::exp(log_root(b, z1 * saturating(a, t)));
    // The same, as a weighted mean of y1^b and y2^b, where the first form would cancel.
    const double power =
        std::exp(-a * t) * saturating(a, span - t) + std::exp(b * rise) * saturating(a, t);
    return y1 * std::pow(power / saturating(a, span), 1 / b);
  }

  [[nodiscard]] double y_inf() const { return a != 0 ? y1 * std::exp(log_root(b, z1 / a)) : kNaN; }
  [[nodiscard]] double upper_asymptote() const {
    return a > 0 && a + b * z1 > 0 ? y_inf() : kInfinity;
  }
  [[nodiscard]] double tau0() const { return b != 0 ? tau1 - log_root(a, 1 / (b * z1)) : kNaN; }
  [[nodiscard]] bool inflects() const { return a * (1 - b) > 0 && a + b * z1 > 0; }
  [[nodiscard]] double z_star() const { return inflects() ? a / (1 - b) : kNaN; }
  [[nodiscard]] double tau_star() const {
    return inflects() ? tau1 - std::log(a / z1 + b) / a : kNaN;
  }
  [[nodiscard]] double y_star() const { return inflects() ? at(tau_star()) : kNaN; }
  [[nodiscard]] double z2() const { return z1 * std::exp(-a * span - b * rise); }

  [[nodiscard]] double region() const {
    const double a_star = -b * rise / span;
    if (b < 0 && a < 0) return 6;
    if (b <= 0 && a > a_star) return 8;
    if (b < 0) return 7;
    if (a > 0) return b < 1 ? 1 : 2;
    if (a > a_star) return b > 1 ? 3 : 4;
    return 5;
  }

  double y1;
  double rise;  // ln(y2/y1)
  double a;
  double b;
  double tau1;
  double span;
  double z1;
};

Quantity of_curve(const char* name, const char* meaning, double (Schnute::*member)() const,
                  Scale scale = Scale::linear) {
  return {.name = name,
          .meaning = meaning,
          .value = [member](Values x) { return (Schnute(x).*member)(); },
          .scale = scale};
}

// With its shape held, the whole curve is in proportion to y1.
Quantity schnute_birth_length() {
  return {.name = "L0",
          .meaning = "length at age 0",
          .value = [](Values x) { return Schnute(x).at(0); },
          .scale = Scale::log,
          .inverses = {{"y1", [](Values x, double L0) {
                          Schnute unit(x);
                          unit.y1 = 1;
                          return L0 / unit.at(0);
                        }}}};
}

Curve family(const CurveSettings& settings, std::string title, std::string restriction,
             double least_a, std::optional<double> b) {
  Parameter shape{.name = "b",
                  .meaning = "exponent of size",
                  .typical = b.value_or(0.5),
                  .search = {-10, 10},
                  .starts = {-2, 3}};
  if (b) shape.use = Use::defining;
  Quantity region = of_curve("region", "Schnute's class of shape, 1 to 8", &Schnute::region);
  region.descriptive = true;
  Curve curve{
      .title = std::move(title),
      .equation =
          "Y^b = y1^b + (y2^b - y1^b) (1 - exp(-a (t - tau1)))/(1 - exp(-a (tau2 - tau1)))" +
          std::move(restriction),
      .source = "Schnute 1981",
      .parameters = {positive_size("y1", "size at age tau1", 10, {0.02, 0.7}),
                     hidden(positive("rise", "logarithm of y2/y1", 1.6, {1e-6, 30}, {0.3, 6})),
                     {.name = "a",
                      .meaning = "rate at which relative growth falls",
                      .typical = 0.25,
                      .domain = {least_a == 0 ? 0 : -kInfinity, kInfinity},
                      .search = {least_a, 20},
                      .starts = {0, 12 / (settings.oldest + 3)}},
                     shape,
                     constant("tau1", "a young age", settings.youngest),
                     constant("tau2", "an old age", settings.oldest)},
      .sizes =
          [](Values x, std::span<const double> ages, std::span<double> sizes) {
            const Schnute own(x);
            for (std::size_t i = 0; i < ages.size(); ++i)
              sizes[i] = own.span > 0 ? own.at(ages[i]) : kNaN;
          },
      .derived = {{.name = "y2",
                   .meaning = "size at age tau2",
                   .value = [](Values x) { return x[0] * std::exp(x[1]); },
                   .scale = Scale::log,
                   .inverses = {{"rise", [](Values x, double y2) { return std::log(y2 / x[0]); }}},
                   .is_parameter = true},
                  region,
                  asymptote([](Values x) { return Schnute(x).upper_asymptote(); },
                            settings.weights),
                  of_curve("y_inf", "asymptote; a lower one in regions 5 and 6", &Schnute::y_inf,
                           Scale::log),
                  of_curve("tau0", "age of zero size; of infinite size in regions 6 and 7",
                           &Schnute::tau0),
                  of_curve("tau_star", "age at the inflection", &Schnute::tau_star),
                  of_curve("y_star", "size at the inflection", &Schnute::y_star, Scale::log),
                  of_curve("z_star", "relative growth rate at the inflection", &Schnute::z_star,
                           Scale::log),
                  {.name = "z1",
                   .meaning = "relative growth rate at tau1",
                   .value = [](Values x) { return Schnute(x).z1; },
                   .scale = Scale::log},
                  of_curve("z2", "relative growth rate at tau2", &Schnute::z2, Scale::log)},
      .response = Response::either};
  if (!settings.weights) curve.derived.push_back(schnute_birth_length());
  return curve;
}

}  // namespace

Curve gompertz(const CurveSettings& settings) {
  return family(settings, "Gompertz", ", in the limit b = 0, with a >= 0", 0, 0);
}

Curve logistic(const CurveSettings& settings) {
  return family(settings, "logistic", ", with b = -1 and a >= 0", 0, -1);
}

Curve richards(const CurveSettings& settings) {
  Curve curve = family(settings, "Richards", ", with a >= 0", 0, {});
  const auto from_vb = [settings](const Lookup& of) -> NamedValues {
    const double b = 3 * (1 - of("beta"));
    const double v1 = of("v_first");
    const double v2 =
        v1 + (of("h") - of("k") * v1) * saturating(of("k"), settings.oldest - settings.youngest);
    return {{"y1", std::pow(v1, 1 / b)}, {"rise", std::log(v2 / v1) / b}, {"a", of("k")}, {"b", b}};
  };
  curve.nests = {{"gompertz"}, {"logistic"}, {"vb", from_vb}};
  return curve;
}

Curve schnute(const CurveSettings& settings) {
  Curve curve = family(settings, "Schnute", "", -5, {});
  curve.nests = {{"richards"}};
  return curve;
}

}  // namespace biphase::curves
