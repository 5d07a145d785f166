#include "support/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace biphase {

double quantile(std::span<double> values, double share) {
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
  std::nth_element(values.begin(), below, values.end());
  const double above =
      below + 1 == values.end() ? *below : *std::min_element(below + 1, values.end());
  return std::isinf(above) ? above : std::lerp(*below, above, place - std::floor(place));
}

}  // namespace biphase
