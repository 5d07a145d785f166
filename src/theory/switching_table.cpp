#include "theory/switching_table.hpp"

#include <cmath>
#include <numbers>

#include <boost/math/special_functions/chebyshev.hpp>

#include "theory/fgo.hpp"

namespace biphase {

// Each stretch is one unit of logit survival, from -6, and holds the size times (1 - survival).
double SwitchingTable::at(double survival) const {
  const double place = std::log(survival / (1 - survival)) + 6;
  if (!(place >= 0 && place < static_cast<double>(stretches_.size())))
    return fgo_switching_size(survival, beta_);
  const double start = std::floor(place);
  Stretch& stretch = stretches_.at(static_cast<std::size_t>(start));
  std::call_once(stretch.once, [&] {
    Series series{};
    const auto n = static_cast<double>(series.size());
    for (std::size_t node = 0; node < series.size(); ++node) {
      const double angle = std::numbers::pi * (static_cast<double>(node) + 0.5) / n;
      const double s = 1 / (1 + std::exp(6 - start - (1 + std::cos(angle)) / 2));
      const double value = fgo_switching_size(s, beta_) * (1 - s);
      for (std::size_t k = 0; k < series.size(); ++k)
        series.at(k) += 2 / n * value * std::cos(static_cast<double>(k) * angle);
    }
    if (std::abs(series.back()) + std::abs(series[series.size() - 2]) < 1e-10 * series.front())
      stretch.chebyshev = series;
  });
  if (!stretch.chebyshev) return fgo_switching_size(survival, beta_);
  const Series& series = *stretch.chebyshev;
  const double t = 2 * (place - start) - 1;
  return boost::math::chebyshev_clenshaw_recurrence(series.data(), series.size(), t) /
         (1 - survival);
}

}  // namespace biphase
