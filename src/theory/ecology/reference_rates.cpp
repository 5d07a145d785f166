#include "theory/ecology/reference_rates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "biphase/notice.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

constexpr double kHighestRate = 20;

using Measure = double (*)(const Harvest&);

double per_recruit(const Harvest& harvest) { return harvest.yield; }
double in_total(const Harvest& harvest) { return harvest.total_yield.value_or(0); }

// Each rate is solved once.
class HarvestCurve {
 public:
  HarvestCurve(const std::function<Harvest(double)>& harvest_at, std::map<double, Harvest>& known,
               double natural, double tolerance, double highest)
      : harvest_at_(harvest_at), known_(known), tolerance_(tolerance), slight_(1e-6 * natural) {
    for (double rate = std::min(natural, highest) / 8; rate < highest;
         rate *= rate < 8 * natural ? 1.6 : 3)
      rates_.push_back(rate);
    rates_.push_back(highest);
  }

  ReferenceRates reference_rates(double spr_target, std::optional<double> steepness) {
    // The adapted life can leave the fishery at a very light rate, and the peak then lies below
    // that.
    while (rates_[1] > 10 * slight_ && first_slope() > 0 &&
           !(at(rates_[1]).yield < at(rates_[2]).yield &&
             at(rates_[1]).yield > 0.3 * first_slope() * rates_[1]))
      rates_.insert(rates_.begin() + 1, rates_[1] / 2.5);
    ReferenceRates rates{.greatest_yield = greatest(per_recruit),
                         .tenth_of_slope = tenth_of_slope(),
                         .at_spr_target = rate_at_spr(spr_target),
                         .highest_tried = rates_.back()};
    if (steepness) {
      rates.greatest_total_yield = greatest(in_total);
      if (*steepness < 1) rates.collapse = rate_at_spr((1 - *steepness) / (4 * *steepness));
    }
    return rates;
  }

  [[nodiscard]] double last_asked() const { return last_asked_; }

 private:
  const Harvest& at(double rate) {
    last_asked_ = rate;
    if (!known_.contains(rate)) known_.emplace(rate, harvest_at_(rate));
    return known_[rate];
  }

  double first_slope() { return at(slight_).yield / slight_; }

  // The slope of yield has fallen to a tenth of its first where yield less that tenth peaks. A
  // curve that drops on the way there has no such slope.
  std::optional<double> tenth_of_slope() {
    const double cost = 0.1 * first_slope();
    const auto gain = [&](double rate) { return at(rate).yield - cost * rate; };
    std::size_t best = 1;
    while (best + 1 < rates_.size() && gain(rates_[best + 1]) >= gain(rates_[best])) ++best;
    if (!(cost > 0) || best + 1 == rates_.size()) return {};
    const Sampled top = find_maximum(gain, rates_[best - 1], rates_[best + 1], tolerance_);
    const double rate = top.y > gain(rates_[best]) ? top.x : rates_[best];
    const double beyond = rate * (1 + 10 * tolerance_);
    for (std::size_t i = 1; rates_[i] < beyond && i + 1 < rates_.size(); ++i) {
      if (drops_between(rates_[i], std::min(rates_[i + 1], beyond))) return {};
    }
    return rate;
  }

  std::optional<double> greatest(Measure measure) {
    for (const double rate : rates_) at(rate);
    for (std::size_t i = 2; i < rates_.size(); ++i)
      look_for_teeth(measure, rates_[i - 1], rates_[i]);
    const auto best = best_known(measure);
    const double most = measure(best->second);
    if (!(most > 0) || measure(at(rates_.back())) >= most * (1 - std::max(1e-9, tolerance_ / 20)))
      return {};
    const double below = std::prev(best)->first;
    const double above = std::next(best)->first;
    if (above > below * (1 + 4 * tolerance_))
      (void)find_maximum([&](double rate) { return measure(at(rate)); }, below, above,
                         tolerance_ * above / (above - below));
    return best_known(measure)->first;
  }

  std::optional<double> rate_at_spr(double target) {
    // Where the life jumps past the target, the search ends once it has hemmed in the jump.
    Range bracket{0, kInfinity};
    const auto excess = [&](double rate) {
      const double above = at(rate).spr - target;
      if (bracket.contains(rate)) (above > 0 ? bracket.lower : bracket.upper) = rate;
      const bool is_near = std::abs(above) < 0.01 * tolerance_ * target ||
                           bracket.upper < bracket.lower * (1 + tolerance_ / 4);
      return is_near ? 0 : above;
    };
    for (std::size_t i = 1; i < rates_.size(); ++i) {
      if (excess(rates_[i]) <= 0)
        return find_root(excess, {rates_[i - 1], i == 1 ? 1 - target : excess(rates_[i - 1])},
                         {rates_[i], excess(rates_[i])});
    }
    return {};
  }

  [[nodiscard]] std::map<double, Harvest>::const_iterator best_known(Measure measure) const {
    return std::max_element(known_.begin(), known_.end(), [&](const auto& a, const auto& b) {
      return measure(a.second) < measure(b.second);
    });
  }

  [[nodiscard]] bool is_narrow(double lower, double upper) const {
    return upper < lower * (1 + std::max(tolerance_, 1e-3));
  }

  bool is_smooth(double lower, double upper) {
    const double if_smooth = std::sqrt(at(lower).yield * at(upper).yield);
    return std::abs(at(std::sqrt(lower * upper)).yield - if_smooth) < 0.004 * if_smooth;
  }

  // Yield drops wherever the adapted life jumps, and the top of any such tooth may be the highest.
  // Yield for each unit of fishing only falls, which bounds what a stretch can hide.
  void look_for_teeth(Measure measure, double lower, double upper) {
    if (is_narrow(lower, upper) ||
        measure(at(lower)) * upper / lower <= measure(best_known(measure)->second) ||
        is_smooth(lower, upper))
      return;
    look_for_teeth(measure, lower, std::sqrt(lower * upper));
    look_for_teeth(measure, std::sqrt(lower * upper), upper);
  }

  bool drops_between(double lower, double upper) {
    if (at(upper).yield < 0.998 * at(lower).yield) return true;
    if (is_narrow(lower, upper) || is_smooth(lower, upper)) return false;
    const double middle = std::sqrt(lower * upper);
    return drops_between(lower, middle) || drops_between(middle, upper);
  }

  const std::function<Harvest(double)>& harvest_at_;
  std::map<double, Harvest>& known_;
  double tolerance_;
  double slight_;
  double last_asked_ = 0;
  std::vector<double> rates_{0};
};

}  // namespace

ReferenceRates find_reference_rates(const std::function<Harvest(double)>& harvest_at,
                                    double natural, double spr_target,
                                    std::optional<double> steepness, double tolerance) {
  std::map<double, Harvest> known;
  for (double highest = kHighestRate; highest > 1e-3 * natural;) {
    HarvestCurve curve(harvest_at, known, natural, tolerance, highest);
    try {
      return curve.reference_rates(spr_target, steepness);
    } catch (const InputError&) {
      const auto failed = known.lower_bound(curve.last_asked());
      known.erase(failed, known.end());
      highest = known.empty() ? 0 : known.rbegin()->first;
    }
  }
  return {.highest_tried = 0};
}

}  // namespace biphase
