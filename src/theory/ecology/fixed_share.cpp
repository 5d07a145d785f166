#include "theory/ecology/fixed_share.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr int kShortestStride = 8;

bool has_stopped(double x, double next) { return next - x <= 1e-14 * std::max(x, 0.1) && x >= 0; }

// Year by year, or where little changes, by strides whose years are filled in from three of them.
class FixedShareSum {
 public:
  FixedShareSum(const Environment& environment, const When& when, double x, double g_prime)
      : environment_(environment), g_prime_(g_prime), when_(when), now_(year_from(x)) {}

  double to(double precision) {
    int stride = kShortestStride;
    int wait = 0;
    const double first_most = 2 * std::cbrt(precision) + (precision >= 1e-7 ? 0.015 : 0);
    while (alive_ > 0) {
      const bool is_settled = when_.age >= environment_.settled_age();
      if (is_settled && is_all_but_grown(precision))
        return sum_ + alive_ * now_.offspring / -std::expm1(-now_.hazard);
      if (is_settled && now_.hazard < 0.1 && --wait < 0) {
        // A stride's error goes with the cube of its change, and counts as far as any are left. A
        // fourth root keeps the sum of those errors small.
        const double lenience = std::max(1.0, sum_ * now_.hazard / (alive_ * now_.offspring));
        const double most = std::min(0.3, first_most * std::sqrt(std::sqrt(lenience)));
        const bool went = add_stride(stride, most);
        wait = !went && stride == kShortestStride ? (most < 0.01 ? 8 : 1) * kShortestStride : 0;
        stride = std::max(kShortestStride, went ? stride + stride / 4 * 2 : stride / 4 * 2);
        continue;
      }
      sum_ += alive_ * now_.offspring;
      alive_ *= now_.survival;
      ++when_.age;
      now_ = year_from(now_.next);
    }
    return sum_;
  }

 private:
  struct AdultYear {
    double x;
    double next;
    double hazard;  // With what its spawning costs.
    double survival;
    double offspring;  // Of an animal that starts it.
  };

  [[nodiscard]] AdultYear year_from(double x) {
    const Physiology& body = environment_.body();
    const double next =
        std::isinf(g_prime_) ? std::max(x, std::min(x + 1, 0.0)) : body.after_share(x, g_prime_);
    const double hazard = environment_.mortality(when_, x);
    const auto [offspring, cost] = environment_.spawning(when_, 1 - (next - x), next);
    if (hazard != known_hazard_) known_survival_ = std::exp(-hazard);
    known_hazard_ = hazard;
    return {x, next, hazard + cost, known_survival_ * (cost > 0 ? std::exp(-cost) : 1),
            known_survival_ * offspring};
  }

  // The years that are left number about 1/hazard, and each adds a like share of growth.
  [[nodiscard]] bool is_all_but_grown(double precision) const {
    if (has_stopped(now_.x, now_.next) || now_.next == now_.x) return true;
    const double years = 1 / std::clamp(now_.hazard, 1e-300, 1.0);
    const double left = alive_ * now_.offspring * years;
    if (!(left * years * (now_.next - now_.x) < precision * sum_ * now_.x)) return false;
    // However little that growth, it may carry the animal over a limit.
    const auto lies_ahead = [this](const Environment::Landmark& limit) {
      return limit.jumps && limit.x >= now_.x - 1e-9 &&
             environment_.body().whole_share(limit.x) > g_prime_;
    };
    const auto& limits = environment_.landmarks();
    return left < precision * sum_ || std::none_of(limits.begin(), limits.end(), lies_ahead);
  }

  // Refused where hazard or offspring would change by much more than the share `most`.
  bool add_stride(int years, double most) {
    // Each year's growth is a steady share of the last: exactly so under one power of weight.
    const double growth = now_.next - now_.x;
    const double ratio =
        (environment_.body().after_share(now_.next, g_prime_) - now_.next) / growth;
    if (!(ratio > 0 && ratio < 1 && years * (1 - ratio) < 10 * most)) return false;
    const double halfway = std::pow(ratio, 0.5 * years);
    const auto state_after = [&](double left) {
      return now_.x + growth * (1 - left) / (1 - ratio);
    };
    const double end = state_after(halfway * halfway);
    for (const Environment::Landmark& landmark : environment_.landmarks()) {
      if (landmark.x >= now_.x - 1e-9 && landmark.x <= end + 1e-9) return false;
    }
    const AdultYear last = year_from(end);
    // Offspring go with a power of size, which may be steep, so they are followed in logs.
    const double rise = std::abs(std::log(last.offspring / now_.offspring));
    if (!(std::abs(last.hazard - now_.hazard) < most * now_.hazard && rise < 4 * most &&
          (rise < most || rise * (end - now_.x) < most * most / 2 * now_.x)))
      return false;
    const AdultYear middle = year_from(state_after(halfway));
    // The edge of a blurred limit bends more sharply than any power.
    if (std::abs(now_.hazard - 2 * middle.hazard + last.hazard) > 2 * most * most * now_.hazard)
      return false;
    // A parabola's value, and its first and second differences.
    const auto parabola = [years](double first, double second, double final) {
      const double bend = 4 * (first - 2 * second + final) / years / years;
      return std::array{first, (final - first) / years - bend * (years - 1) / 2, bend};
    };
    const std::array logs = parabola(0, std::log(middle.offspring / now_.offspring),
                                     std::log(last.offspring / now_.offspring));
    std::array offspring{now_.offspring, std::exp(logs[1]), std::exp(logs[2])};
    std::array survival = parabola(now_.survival, middle.survival, last.survival);
    double sum = 0;
    double alive = alive_;
    for (int year = 0; year < years; ++year) {
      sum += alive * offspring[0];
      alive *= survival[0];
      offspring = {offspring[0] * offspring[1], offspring[1] * offspring[2], offspring[2]};
      survival = {survival[0] + survival[1], survival[1] + survival[2], survival[2]};
    }
    sum_ += sum;
    alive_ = alive;
    when_.age += years;
    now_ = last;
    return true;
  }

  const Environment& environment_;
  double g_prime_;
  When when_;
  double known_hazard_ = kNaN;
  double known_survival_ = 0;
  AdultYear now_;
  double alive_ = 1;
  double sum_ = 0;
};

}  // namespace

double fixed_share_value(const Environment& environment, const When& when, double x, double g_prime,
                         double precision) {
  return FixedShareSum(environment, when, x, g_prime).to(precision);
}

void finish_with_share(const Environment& environment, Path& path, double g_prime, bool rough) {
  double log_alive = 0;
  while (std::isfinite(g_prime) && path.size() < 2 * static_cast<std::size_t>(kAgeRange.upper)) {
    const double next = environment.body().after_share(path.back(), g_prime);
    if (has_stopped(path.back(), next)) return;
    if (rough && std::exp(log_alive) * (next - path.back()) < 1e-9 * next) return;
    if (rough) log_alive -= environment.mortality(static_cast<int>(path.size()) - 1, path.back());
    path.push_back(next);
  }
}

}  // namespace biphase
