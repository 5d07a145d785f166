#pragma once

#include <cmath>

namespace biphase {

/// Logarithms of a run of positive numbers that change slowly, such as the SD at each age. Most
/// come from the last one that was worked out in full, by a series that is as exact and cheaper.
class NearbyLogs {
 public:
  [[nodiscard, gnu::always_inline]] double operator()(double x) {
    const double s = (x - anchor_) / (x + anchor_);
    if (!(std::abs(s) < 1.0 / 32)) {
      anchor_ = x;
      return log_ = std::log(x);
    }
    // Twice atanh(s). The first term left out is below 1e-17.
    const double q = s * s;
    return log_ + s * (2 + q * (2.0 / 3 + q * (2.0 / 5 + q * (2.0 / 7 + q * (2.0 / 9)))));
  }

 private:
  double anchor_ = 1;
  double log_ = 0;
};

}  // namespace biphase
