#include "support/ode.hpp"

#include <algorithm>
#include <cmath>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

#include "support/gsl_memory.hpp"
#include "support/range.hpp"

namespace biphase {

void integrate(const std::function<double(double, double)>& slope, double start, double y,
               std::span<const double> times, std::span<double> values) {
  auto function = std::cref(slope);
  const auto evaluate = [](double t, const double* at, double* rate, void* data) -> int {
    *rate = (*static_cast<decltype(function)*>(data))(t, *at);
    return std::isfinite(*rate) ? GSL_SUCCESS : GSL_ERANGE;  // GSL then tries a shorter step.
  };
  const gsl_odeiv2_system system{evaluate, nullptr, 1, &function};
  const auto driver = gsl_owned(gsl_odeiv2_driver_free, gsl_odeiv2_driver_alloc_y_new, &system,
                                gsl_odeiv2_step_rk8pd, 0.1, 1e-10, 1e-10);
  gsl_odeiv2_driver_set_nmax(driver.get(), 400);
  std::fill(values.begin(), values.end(), kNaN);
  double t = start;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (times[i] < start) continue;
    // In short stretches, so that the limit on steps does not depend on the gaps between times.
    while (t < times[i]) {
      if (gsl_odeiv2_driver_apply(driver.get(), &t, std::min(times[i], t + 1.5), &y) != GSL_SUCCESS)
        return;
    }
    values[i] = y;
  }
}

}  // namespace biphase
