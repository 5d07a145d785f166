// How far a year can carry an animal.

#include <algorithm>
#include <array>
#include <cmath>

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include "support/solvers.hpp"
#include "theory/ecology/environment.hpp"

namespace biphase {
namespace {

constexpr double kNoSuchShare = 1e3;

}  // namespace

double Environment::pace(const When& when, double x) const {
  if (!growth_varies_) return 1;
  const double sized = std::max(x, 1e-9);
  return yield(when, sized) / body_.yield(sized);
}

double Environment::seasons_between(const When& when, double from, double to) const {
  if (from == to) return 0;
  const auto slowness = [&](double x) { return 1 / std::max(pace(when, x), 1e-12); };
  const std::array<double, 3> samples{slowness(from), slowness((from + to) / 2), slowness(to)};
  double seasons = (to - from) * (samples[0] + 4 * samples[1] + samples[2]) / 6;
  if (std::max(samples[0], samples[2]) > 1e11) return std::copysign(kNoSuchShare, to - from);
  if (std::abs(samples[0] - 2 * samples[1] + samples[2]) > 1e-7 * samples[1]) {
    // Simpson's rule on each half shows its own error, and if that is small takes it off.
    const double quarters = slowness(0.75 * from + 0.25 * to) + slowness(0.25 * from + 0.75 * to);
    const double halves =
        (to - from) * (samples[0] + 4 * quarters + 2 * samples[1] + samples[2]) / 12;
    seasons = std::abs(halves - seasons) < 1e-8 * std::abs(halves)
                  ? halves + (halves - seasons) / 15
                  : std::copysign(boost::math::quadrature::gauss_kronrod<double, 15>::integrate(
                                      slowness, std::min(from, to), std::max(from, to), 16, 1e-8),
                                  to - from);
  }
  return std::abs(seasons - 1) < 1e-9 ? 1 : std::clamp(seasons, -kNoSuchShare, kNoSuchShare);
}

// By Newton's method, in steps that stay short of a size with no production.
double Environment::most_growth(const When& when, double x, double p) const {
  if (!growth_varies_) return x + p;
  double left = p;
  double stride = 1;
  for (int round = 0; round < 200 && std::abs(left) > 1e-12; ++round) {
    const double step = stride * left * pace(when, x);
    if (!(step / left > 0) || x + step == x) break;
    const double spent = seasons_between(when, x, x + step);
    const bool is_nearer = std::abs(left - spent) < std::abs(left);
    stride = is_nearer ? 1 : stride / 2;
    if (!is_nearer) continue;
    left -= spent;
    x += step;
  }
  return x;
}

double Environment::least_final_state() const {
  const double birth = std::max(body_.birth, 1e-9);
  if (!max_g_prime_) return birth;
  return find_falling_root([&](double x) { return body_.whole_share(x) - *max_g_prime_; }, birth, 1,
                           birth, std::max(birth, 1e5));
}

double Environment::least_growth(double x) const {
  if (x <= -1) return x + 1;
  return max_g_prime_ ? body_.after_share(x, *max_g_prime_) : std::max(x, 0.0);
}

}  // namespace biphase
