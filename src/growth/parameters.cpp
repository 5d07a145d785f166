#include "growth/parameters.hpp"

#include <cmath>
#include <utility>

#include "theory/allometry.hpp"

namespace biphase {

Parameter rate(const char* name, const char* meaning, double typical, Range starts) {
  return {.name = name,
          .meaning = meaning,
          .typical = typical,
          .domain = kNotNegative,
          .search = {0, 20},
          .starts = starts};
}

Parameter share(const char* name, const char* meaning, double typical, Range starts) {
  return {.name = name,
          .meaning = meaning,
          .typical = typical,
          .domain = {0, 1},
          .search = {0, 1},
          .starts = starts};
}

Parameter positive(const char* name, const char* meaning, double typical, Range search,
                   Range starts) {
  return {.name = name,
          .meaning = meaning,
          .typical = typical,
          .domain = kPositive,
          .search = search,
          .starts = starts,
          .scale = Scale::log};
}

Parameter positive_size(const char* name, const char* meaning, double typical, Range starts) {
  Parameter size = positive(name, meaning, typical, {1e-7, 1e3}, starts);
  size.dimension = Dimension::size;
  return size;
}

Parameter growth_in_v(const char* name, const char* meaning, double typical, Range starts) {
  Parameter growth = positive(name, meaning, typical, {1e-6, 1e3}, starts);
  growth.dimension = Dimension::v;
  return growth;
}

Parameter transition_age(const char* name, const char* meaning, const CurveSettings& settings) {
  return {.name = name,
          .meaning = meaning,
          .typical = 4.5,
          .search = {0, settings.oldest},
          .starts = {std::max(0.0, settings.youngest - 1), settings.oldest},
          .age_by_age = true};
}

Parameter constant(const char* name, const char* meaning, double value) {
  return {.name = name,
          .meaning = meaning,
          .typical = value,
          .starts = {value, value},
          .use = Use::constant};
}

Parameter hidden(Parameter parameter) {
  parameter.reported = false;
  return parameter;
}

Quantity asymptote(Formula size, bool weight) {
  return {.name = weight ? "Winf" : "Linf",
          .meaning = weight ? "asymptotic weight" : "asymptotic length",
          .value = std::move(size),
          .scale = Scale::reciprocal};
}

Parameter production_exponent(const CurveSettings& settings) {
  return {.name = "beta",
          .meaning = "exponent of net production on weight",
          .typical = settings.beta,
          .domain = kBetaRange,
          .search = kBetaRange,
          .starts = {0.3, 0.9},
          .use = Use::held,
          .natural_domain = false};
}

Parameter juvenile_growth(double typical) {
  return growth_in_v("h", "growth in v over a whole season", typical, {0.02, 0.6});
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
          .starts = {settings.youngest - 0.5, settings.oldest},
          .age_by_age = true};
}

Parameter maturity_width(const CurveSettings& settings) {
  return positive("d95", "years from 50% to 95% mature", 2, {0.01, 20 * settings.oldest + 20},
                  {0.05 * settings.oldest + 0.5, 0.4 * settings.oldest + 1});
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
  Quantity length = asymptote([v_inf = std::move(v_inf), beta_index](Values x) {
    return length_of(v_inf(x), x[beta_index]);
  });
  length.inverses = std::move(inverses);
  return length;
}

}  // namespace biphase
