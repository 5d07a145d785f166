#include "growth/curve.hpp"

#include <algorithm>
#include <cmath>

#include "support/notices.hpp"
#include "theory/allometry.hpp"

namespace biphase {

bool uses_ogive(const Curve& curve) {
  return curve.matures_by_ogive || index_of(curve.parameters, "t50");
}

double whole_age_below(double age) { return std::max(0.0, std::ceil(age) - 1); }

bool takes_birth_length_as_v0(const Curve& curve) {
  const auto beta = index_of(curve.parameters, "beta");
  return (index_of(curve.parameters, "v0") || index_of(curve.derived, "v0")) &&
         !index_of(curve.derived, "L0") && beta && curve.parameters[*beta].use != Use::fitted;
}

NamedValues with_birth_length_as_v0(NamedValues given, const Curve& curve, bool beta_is_free) {
  if (!given.contains("L0") || !takes_birth_length_as_v0(curve)) return given;
  const Parameter& beta = curve.parameters[index_of(curve.parameters, "beta").value()];
  if (given.contains("v0") || beta_is_free) {
    refuse("conflicting_values",
           "L0 stands for v0 at a given beta. Give only one of the two, and hold beta.");
  }
  require_within("L0", given["L0"], {0, kInfinity});
  given["v0"] = size_of(given["L0"], given.contains("beta") ? given["beta"] : beta.typical);
  given.erase("L0");
  return given;
}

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
