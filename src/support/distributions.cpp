#include "support/distributions.hpp"

#include <cmath>
#include <stdexcept>

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>

#include "support/notices.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

namespace math = boost::math;
using InDoubles = math::policies::policy<math::policies::promote_double<false>>;

template <class Compute>
double checked(const char* distribution, double at, double freedom, const Compute& compute) {
  double value = kNaN;
  try {
    value = compute();
  } catch (const std::domain_error&) {
  } catch (const std::runtime_error&) {
  }
  if (!std::isnan(value)) return value;
  refuse("out_of_range",
         "The {} distribution has no value at {:g} with {:g} degrees of freedom. Check the sample "
         "for too few animals, or absurd counts or sizes.",
         distribution, at, freedom);
}

}  // namespace

double student_quantile(double share, double freedom) {
  return checked("t", share, freedom, [&] {
    return quantile(math::students_t_distribution<double, InDoubles>(freedom), share);
  });
}

double chi_square_tail(double statistic, double freedom) {
  return checked("chi-square", statistic, freedom, [&] {
    const math::chi_squared_distribution<double, InDoubles> distribution(freedom);
    return statistic == kInfinity ? 0 : cdf(complement(distribution, statistic));
  });
}

double f_tail(double statistic, double freedom_above, double freedom_below) {
  return checked("F", statistic, freedom_below, [&] {
    const math::fisher_f_distribution<double, InDoubles> distribution(freedom_above, freedom_below);
    return statistic == kInfinity ? 0 : cdf(complement(distribution, statistic));
  });
}

}  // namespace biphase
