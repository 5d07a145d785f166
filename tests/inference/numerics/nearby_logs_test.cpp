#include "inference/numerics/nearby_logs.hpp"

#include <algorithm>
#include <limits>

#include "harness/checks.hpp"
#include "support/random.hpp"

using namespace biphase;

TEST_CASE("logarithms from a nearby number equal those worked out in full") {
  Random random(7);
  NearbyLogs logs;
  double x = 0.5;
  double worst = 0;
  for (int i = 0; i < 100'000; ++i) {
    x *= std::exp(0.03 * random.normal());
    worst = std::max(worst, std::abs(logs(x) - std::log(x)) / (1 + std::abs(std::log(x))));
  }
  CHECK(worst < 2 * std::numeric_limits<double>::epsilon());
  CHECK(std::isinf(logs(0)));
  CHECK(std::isnan(logs(-1)));
  CHECK(logs(2) == std::log(2));
}
