#include "support/random.hpp"

#include <array>
#include <cmath>
#include <random>

#include <gsl/gsl_randist.h>

#include "support/notices.hpp"

namespace biphase {

Random::Random(std::uint32_t seed, std::uint64_t stream)
    : generator_(gsl_owned(gsl_rng_free, gsl_rng_alloc, gsl_rng_taus2)) {
  std::seed_seq mixer{seed, static_cast<std::uint32_t>(stream),
                      static_cast<std::uint32_t>(stream >> 32U)};
  std::array<std::uint32_t, 1> mixed{};
  mixer.generate(mixed.begin(), mixed.end());
  gsl_rng_set(generator_.get(), mixed[0]);
}

double Random::uniform() { return gsl_rng_uniform_pos(generator_.get()); }

std::size_t Random::below(std::size_t count) {
  // GSL would abort.
  if (count == 0 || count > gsl_rng_max(generator_.get()) - gsl_rng_min(generator_.get()))
    refuse("out_of_range",
           "A random choice needs from 1 to 4 billion things to choose from. Check the size of the "
           "sample.");
  return gsl_rng_uniform_int(generator_.get(), count);
}

double Random::normal() { return gsl_ran_gaussian_ziggurat(generator_.get(), 1); }

double Random::student_scale(int freedom) {
  double product = 1;  // Its logarithm is a chi-squared variate.
  for (int i = 0; i < freedom / 2; ++i) product *= uniform();
  return std::sqrt(freedom / (-2 * std::log(product)));
}

}  // namespace biphase
