#include "support/solvers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <utility>

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace biphase {
namespace {

constexpr std::uintmax_t kMostIterations = 400;
constexpr int kDigits = std::numeric_limits<double>::digits;

}  // namespace

double find_root(const RealFunction& f, Sampled a, Sampled b) {
  if (a.y == 0 || a.x == b.x) return a.x;
  if (b.y == 0) return b.x;
  if (a.x > b.x) std::swap(a, b);
  // The second term ends the search for a root at zero, which has no relative precision.
  const double floor = 1e-20 * (b.x - a.x);
  const auto narrow = [floor](double lower, double upper) {
    return upper - lower <= 1e-15 * std::min(std::abs(lower), std::abs(upper)) + floor;
  };
  std::uintmax_t iterations = kMostIterations;
  const auto bracket =
      boost::math::tools::toms748_solve(std::cref(f), a.x, b.x, a.y, b.y, narrow, iterations);
  if (iterations >= kMostIterations) throw std::runtime_error("a root search did not converge");
  return (bracket.first + bracket.second) / 2;
}

double find_falling_root(const RealFunction& f, double start, double step, double lowest,
                         double highest) {
  start = std::clamp(start, lowest, highest);
  Sampled near{start, f(start)};
  const bool upward = near.y > 0;
  const double limit = upward ? highest : lowest;
  while (near.x != limit && near.y != 0) {
    const double x = std::clamp(near.x + (upward ? step : -step), lowest, highest);
    const Sampled far{x, f(x)};
    if ((far.y > 0) != upward) return find_root(f, near, far);
    near = far;
    step *= 2;
  }
  return near.x;
}

Sampled find_maximum(const RealFunction& f, double lower, double upper, double tolerance) {
  // On the unit interval Brent's tolerance is relative to the bracket, whatever its scale.
  const auto at = [&](double t) { return lower + t * (upper - lower); };
  std::uintmax_t iterations = kMostIterations;
  const auto least = boost::math::tools::brent_find_minima(
      [&](double t) { return -f(at(t)); }, 0.0, 1.0,
      tolerance > 0 ? 1 - std::ilogb(tolerance) : kDigits / 2, iterations);
  return {at(least.first), -least.second};
}

}  // namespace biphase
