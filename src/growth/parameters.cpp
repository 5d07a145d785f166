#include "growth/parameters.hpp"

#include <cmath>
#include <utility>

#include "theory/allometry.hpp"

namespace biphase {

Parameter production_exponent() {
  return {.name = "beta",
          .meaning = "exponent of net production on weight",
          .typical = 2.0 / 3,
          .domain = kBetaRange,
          .search = kBetaRange,
          .starts = {0.3, 0.9},
          .use = Use::held,
          .natural_domain = false};
}

Parameter juvenile_growth(double typical) {
  return {.name = "h",
          .meaning = "growth in v over a whole season",
          .typical = typical,
          .domain = {1e-300, kInfinity},
          .search = {1e-6, 1e3},
          .starts = {0.02, 0.6},
          .scale = Scale::log,
          .dimension = Dimension::v};
}

Parameter intercept(double typical) {
  return {.name = "v0",
          .meaning = "size v at age 0",
          .typical = typical,
          .search = {-1e3, 10},
          .starts = {-0.2, 0.7},
          .dimension = Dimension::v};
}

Parameter last_juvenile_age(const CurveSettings& settings) {
  return {.name = "T",
          .meaning = "last juvenile age",
          .typical = 5,
          .domain = kAgeRange,
          .search = {0, std::ceil(2 * settings.oldest) + 10},
          .starts = {0, std::ceil(settings.oldest)}};
}

Parameter age_at_half_maturity(const CurveSettings& settings) {
  return {.name = "t50",
          .meaning = "age at which half are mature",
          .typical = 5.5,
          .search = {-2 * settings.oldest - 11, 2 * settings.oldest + 12},
          .starts = {settings.youngest, settings.oldest}};
}

Parameter maturity_width(const CurveSettings& settings) {
  return {.name = "d95",
          .meaning = "years from 50% to 95% mature",
          .typical = 2,
          .domain = {1e-300, kInfinity},
          .search = {0.01, 20 * settings.oldest + 20},
          .starts = {0.05 * settings.oldest + 0.5, 0.4 * settings.oldest + 1},
          .scale = Scale::log};
}

Formula length_exponent(std::size_t index) {
  return [index](Values x) { return size_exponent(x[index]); };
}

Quantity asymptotic_length(Formula v_inf, std::size_t beta_index, std::vector<Inverse> inverses) {
  for (Inverse& inverse : inverses) {
    inverse.solve = [in_v = inverse.solve, beta_index](Values x, double length) {
      return in_v(x, size_of(length, x[beta_index]));
    };
  }
  return {.name = "Linf",
          .meaning = "asymptotic length",
          .value = [v_inf = std::move(v_inf),
                    beta_index](Values x) { return length_of(v_inf(x), x[beta_index]); },
          .scale = Scale::reciprocal,
          .inverses = std::move(inverses)};
}

}  // namespace biphase
