#include "support/level.hpp"

#include <gsl/gsl_cdf.h>

#include "biphase/inference/estimate.hpp"
#include "support/allowed.hpp"

namespace biphase {

void with_level(double level, const std::function<void()>& work) {
  require_allowed("level", level);
  const double z = gsl_cdf_ugaussian_Pinv((1 + level) / 2);
  const LevelScope scope(level == kUsualLevel
                             ? Level{}
                             : Level{level, (1 - level) / 2, (1 + level) / 2, z, z * z / 2});
  work();
}

}  // namespace biphase
