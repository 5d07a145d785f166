#include "theory/allometry.hpp"

#include <algorithm>

namespace biphase {

void validate(const Conditions& conditions) {
  require_within("survival", conditions.survival, kSurvivalRange);
  require_within("beta", conditions.beta, kBetaRange);
  require_positive("h", conditions.h);
  require_within("v0/h", conditions.v0 / conditions.h, {-1e4, 1e6});
  // At beta = 0.95 a length is v^6.7 and a weight v^20, which must stay within a double.
  require_within("h", conditions.h, {1e-8, 1e8});
}

void append_year(Strategy& strategy, const Conditions& conditions, double v_in_h, double p) {
  Year year{.age = static_cast<int>(strategy.trajectory.size()), .v = conditions.h * v_in_h};
  if (year.v > 0) year.length = length_of(year.v, conditions.beta);
  if (!std::isnan(p)) {
    year.p = p;
    year.g_prime = p < 1 ? (1 - p) / ((1 - conditions.beta) * v_in_h) : 0.0;
  }
  strategy.trajectory.push_back(year);
}

Strategy juvenile_years(const Conditions& conditions, int last_juvenile_age, int max_age) {
  require_within("max-age", max_age, kAgeRange);
  Strategy strategy{.last_juvenile_age = last_juvenile_age,
                    .first_spawning_age = last_juvenile_age + 1};
  strategy.trajectory.reserve(static_cast<std::size_t>(max_age) + 1);
  const double v0 = conditions.v0 / conditions.h;
  append_year(strategy, conditions, v0, kNaN);
  strategy.trajectory.front().v = conditions.v0;
  for (int age = 1; age <= std::min(last_juvenile_age, max_age); ++age) {
    append_year(strategy, conditions, v0 + age, 1);
  }
  return strategy;
}

void set_fitness(Strategy& strategy, int juvenile_years, double survival,
                 double log_adult_fitness) {
  const double log_fitness = juvenile_years * std::log(survival) + log_adult_fitness;
  strategy.log_fitness = log_fitness;
  strategy.fitness = std::exp(log_fitness);
}

}  // namespace biphase
