#include "growth/curve.hpp"

#include <algorithm>
#include <cmath>

namespace biphase {

bool uses_ogive(const Curve& curve) {
  return curve.matures_by_ogive || index_of(curve.parameters, "t50");
}

double whole_age_below(double age) { return std::max(0.0, std::ceil(age) - 1); }

double to_scale(double value, Scale scale) {
  if (scale == Scale::log) return std::log(value);
  if (scale == Scale::logit) return std::log(value / (1 - value));
  return scale == Scale::reciprocal ? -1 / value : value;
}

double from_scale(double position, Scale scale) {
  if (scale == Scale::log) return std::exp(position);
  if (scale == Scale::logit) return 1 / (1 + std::exp(-position));
  if (scale == Scale::reciprocal) return position < 0 ? -1 / position : kInfinity;
  return position;
}

}  // namespace biphase
