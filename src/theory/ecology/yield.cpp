#include "theory/ecology/yield.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "support/solvers.hpp"

namespace biphase {
namespace {

constexpr double kHighestRate = 20;

// Each rate is solved once.
class HarvestCurve {
 public:
  HarvestCurve(const std::function<Harvest(double)>& harvest_at, double natural, double tolerance)
      : harvest_at_(harvest_at), tolerance_(tolerance), slight_(1e-6 * natural) {
    for (double rate = natural / 8; rate < kHighestRate; rate *= rate < 8 * natural ? 1.6 : 3)
      rates_.push_back(rate);
    rates_.push_back(kHighestRate);
    // The adapted life can leave the fishery at a very light rate, and the peak then lies below
    // that.
    while (rates_[1] > 1e-5 * natural &&
           !(at(rates_[1]).yield < at(rates_[2]).yield &&
             at(rates_[1]).yield > 0.3 * first_slope() * rates_[1]) &&
           first_slope() > 0)
      rates_.insert(rates_.begin() + 1, rates_[1] / 2.5);
  }

  const Harvest& at(double rate) {
    if (!known_.contains(rate)) known_[rate] = harvest_at_(rate);
    return known_[rate];
  }

  double first_slope() { return at(slight_).yield / slight_; }

  // The first peak of yield less a cost for each unit of fishing.
  std::optional<double> first_peak(double cost) {
    const auto gain = [&](double rate) { return at(rate).yield - cost * rate; };
    std::size_t best = 1;
    while (best + 1 < rates_.size() && gain(rates_[best + 1]) >= gain(rates_[best])) ++best;
    if (best + 1 == rates_.size()) return {};
    const Sampled top = find_maximum(gain, rates_[best - 1], rates_[best + 1], tolerance_);
    return top.y > gain(rates_[best]) ? top.x : rates_[best];
  }

  std::optional<double> greatest_yield() {
    for (const double rate : rates_) at(rate);
    for (std::size_t i = 2; i < rates_.size(); ++i) look_for_teeth(rates_[i - 1], rates_[i]);
    const auto best = best_known();
    if (!(best->second.yield > 0) || at(kHighestRate).yield >= best->second.yield * (1 - 1e-9))
      return {};
    const double below = std::prev(best)->first;
    const double above = std::next(best)->first;
    if (above > below * (1 + 4 * tolerance_))
      (void)find_maximum([&](double rate) { return at(rate).yield; }, below, above,
                         tolerance_ * above / (above - below));
    return best_known()->first;
  }

  std::optional<double> rate_at_spr(double target) {
    const auto excess = [&](double rate) {
      const double above = at(rate).spr - target;
      return std::abs(above) < 0.01 * tolerance_ * target ? 0 : above;
    };
    for (std::size_t i = 1; i < rates_.size(); ++i) {
      if (excess(rates_[i]) <= 0)
        return find_root(excess, {rates_[i - 1], i == 1 ? 1 - target : excess(rates_[i - 1])},
                         {rates_[i], excess(rates_[i])});
    }
    return {};
  }

 private:
  [[nodiscard]] std::map<double, Harvest>::const_iterator best_known() const {
    return std::max_element(known_.begin(), known_.end(), [](const auto& a, const auto& b) {
      return a.second.yield < b.second.yield;
    });
  }

  // Yield drops wherever the adapted life jumps, and the top of any such tooth may be the highest.
  // Yield for each unit of fishing only falls, which bounds what a stretch can hide.
  void look_for_teeth(double lower, double upper) {
    if (upper < lower * (1 + std::max(tolerance_, 1e-3)) ||
        at(lower).yield * upper / lower <= best_known()->second.yield)
      return;
    const double middle = std::sqrt(lower * upper);
    const double if_smooth = std::sqrt(at(lower).yield * at(upper).yield);
    if (std::abs(at(middle).yield - if_smooth) < 0.004 * if_smooth) return;
    look_for_teeth(lower, middle);
    look_for_teeth(middle, upper);
  }

  const std::function<Harvest(double)>& harvest_at_;
  double tolerance_;
  double slight_;
  std::vector<double> rates_{0};
  std::map<double, Harvest> known_;
};

}  // namespace

double yield_per_recruit(const Environment& environment, const Path& path) {
  const auto state = [&](int age) {
    return path[std::min(static_cast<std::size_t>(age), path.size() - 1)];
  };
  const auto weight = [&](int age) { return std::pow(environment.body().length(state(age)), 3); };
  const int unchanging = std::max(static_cast<int>(path.size()), environment.settled_age());
  double alive = 1;
  double sum = 0;
  for (int age = 0; age <= unchanging && alive > 1e-300; ++age) {
    const double after_spawning =
        age == 0 ? 0 : environment.spawning_mortality(state(age - 1), state(age));
    const double Z = environment.mortality(age, state(age)) + after_spawning;
    const double dying = age == unchanging ? 1 : -std::expm1(-Z);
    if (const double fishing = environment.fishing_mortality(state(age)); fishing > 0)
      sum += alive * fishing / Z * dying * (weight(age) + weight(age + 1)) / 2;
    alive *= std::exp(-Z);
  }
  return sum;
}

// F0.1 is where the slope of yield has fallen to a tenth of its first, and so the first peak of
// yield less that tenth. Put so, it also holds where the adapted life jumps and the slope does not
// exist.
ReferenceRates find_reference_rates(const std::function<Harvest(double)>& harvest_at,
                                    double natural, double spr_target, double tolerance) {
  HarvestCurve curve(harvest_at, natural, tolerance);
  const double first_slope = curve.first_slope();
  const auto tenth = first_slope > 0 ? curve.first_peak(0.1 * first_slope) : std::nullopt;
  return {curve.greatest_yield(), tenth, curve.rate_at_spr(spr_target)};
}

}  // namespace biphase
