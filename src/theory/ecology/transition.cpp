#include "theory/ecology/transition.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace biphase {
namespace {

constexpr double kSameState = 1e-11;
constexpr double kOutOfReach = 1e3;  // In seasons.

// The place of a value among rising marks, found from the place of a lower one.
void walk_to(double value, States marks, double tolerance, std::size_t& count_up_to) {
  while (count_up_to < marks.size() && marks[count_up_to] <= value + tolerance) ++count_up_to;
}

}  // namespace

void Transition::set(const When& when, States from, States to) {
  when_ = when;
  from_ = from;
  to_ = to;
  starts_.resize(from.size());
  set_clocks();
  set_reach();
  set_spawning();
  set_survival();
}

void Transition::set_age(int age) {
  when_.age = age;
  const Laws* const laws = environment_->laws();
  if (laws != nullptr && (*laws)[Part::production].uses_age) return set(when_, from_, to_);
  if (laws != nullptr &&
      ((*laws)[Part::offspring].uses_age || (*laws)[Part::spawning_hazard].uses_age))
    set_spawning();
  set_survival();
}

void Transition::set_clocks() {
  // Neighbours are close, so the trapezium rule serves.
  const auto run_along = [this](States states) {
    double clock = 0;
    clocks_.assign(states.begin(), states.end());
    yields_.clear();
    for (const double x : states) yields_.push_back(environment_->yield(when_, x));
    double pace = 0;
    for (std::size_t i = 0; environment_->growth_varies() && i < states.size(); ++i) {
      const double x = states[i];
      const double before =
          std::exchange(pace, x > 1e-9 ? yields_[i] / environment_->body().yield(x)
                                       : environment_->pace(when_, x));
      if (i > 0)
        clock += pace > 0 && before > 0
                     ? std::min(kOutOfReach, (x - states[i - 1]) * (1 / pace + 1 / before) / 2)
                     : kOutOfReach;
      clocks_[i] = clock;
    }
  };
  run_along(from_);
  for (std::size_t i = 0; i < from_.size(); ++i) {
    starts_[i].clock = clocks_[i];
    starts_[i].yield = yields_[i];
  }
  if (from_.data() != to_.data()) run_along(to_);
  if (from_.data() != to_.data() && environment_->growth_varies()) {
    const auto first = static_cast<std::size_t>(
        std::lower_bound(to_.begin(), to_.end() - 1, from_.front()) - to_.begin());
    const double lead =
        environment_->share_growing(when_, from_.front(), to_[first]) - clocks_[first];
    for (double& clock : clocks_) clock += lead;
  }
  for (double& yield : yields_) yield = std::max(yield, 0.0);
}

void Transition::set_reach() {
  const auto between = [](double value, States marks, std::size_t up_to, double tolerance) {
    if (up_to == 0) return Between{};
    const double over = value - marks[up_to - 1];
    if (over <= tolerance) return Between{up_to - 1, 0};
    return up_to == marks.size() ? Between{}
                                 : Between{up_to - 1, over / (marks[up_to] - marks[up_to - 1])};
  };
  const double rounding = environment_->growth_varies() ? 1e-9 : kSameState;
  std::size_t first = 0;
  std::size_t end = 0;
  for (std::size_t i = 0; i < from_.size(); ++i) {
    Start& start = starts_[i];
    start.least_state = environment_->least_growth(from_[i]);
    walk_to(start.least_state, to_, kSameState, first);
    walk_to(start.clock + 1, clocks_, rounding, end);
    const bool can_grow = start.yield > 0 || !environment_->growth_varies() || from_[i] == 0;
    start.least = between(start.least_state, to_, first, kSameState);
    start.most =
        end < first || !can_grow ? Between{} : between(start.clock + 1, clocks_, end, rounding);
    // An animal that cannot grow at all does not creep up.
    if (start.most.share > 0 && !(clocks_[end] - clocks_[end - 1] < kOutOfReach / 2))
      start.most = {};
    start.first = first;
    start.end =
        !can_grow ? first
                  : std::max(first,
                             start.most.below != kNowhere && start.most.share == 0 ? end - 1 : end);
  }
}

void Transition::set_spawning() {
  for (std::size_t i = 0; i < from_.size(); ++i) {
    Start& start = starts_[i];
    if (start.least.below == kNowhere) continue;
    const double growth = start.least_state - from_[i];
    start.at_least = growth == 0 ? environment_->spawning(when_, 1, from_[i], start.yield)
                                 : environment_->spawning(when_, 1 - growth, start.least_state);
  }
  costs_.clear();
  for (std::size_t i = 0; environment_->hazards().spawning_cost > 0 && i < to_.size(); ++i)
    costs_.push_back(environment_->spawning(when_, 1, to_[i], yields_[i]).cost);
}

void Transition::set_survival() {
  double known = kNaN;
  double survival = 0;
  for (std::size_t i = 0; i < from_.size(); ++i) {
    const double hazard = environment_->mortality(when_, from_[i], starts_[i].yield);
    if (hazard != std::exchange(known, hazard)) survival = std::exp(-hazard);
    starts_[i].survival = survival;
  }
}

template <class Take>
void Transition::each_move(std::size_t from, States next, bool is_steady, const Take& take) const {
  const Start& start = starts_[from];
  const auto worth = [](const Environment::Spawning& spawned, double later) {
    return spawned.offspring + (spawned.cost > 0 ? std::exp(-spawned.cost) * later : later);
  };
  const auto take_between = [&](double state, const Between& place,
                                const Environment::Spawning& spawned) {
    if (place.below == kNowhere) return;
    const double above = place.share > 0 ? place.share * next[place.below + 1] : 0;
    if (!is_steady || place.below != from)
      return take(state, worth(spawned, above + (1 - place.share) * next[place.below]));
    // The state's own value is on both sides of the equation.
    const double again = start.survival * std::exp(-spawned.cost) * (1 - place.share);
    take(state, again < 1               ? worth(spawned, above) / (1 - again)
                : spawned.offspring > 0 ? kInfinity
                                        : 0);
  };
  take_between(kInfinity, start.most, {});
  const double whole_season = start.clock + 1;
  const bool is_linear = environment_->spawning_is_linear();
  if (is_linear && costs_.empty()) {
    for (std::size_t to = start.end; to-- > start.first;)
      take(to_[to], (whole_season - clocks_[to]) * yields_[to] + next[to]);
  } else {
    for (std::size_t to = start.end; to-- > start.first;) {
      const double spare = whole_season - clocks_[to];
      take(to_[to], worth(is_linear ? Environment::Spawning{spare * yields_[to], spare * costs_[to]}
                                    : environment_->spawning(when_, spare, to_[to], yields_[to]),
                          next[to]));
    }
  }
  take_between(start.least_state, start.least, start.at_least);
}

double Transition::value(std::size_t from, States next) const {
  double best = 0;
  each_move(from, next, false, [&](double, double value) { best = std::max(best, value); });
  return starts_[from].survival * best;
}

double Transition::steady_value(std::size_t from, States values) const {
  double best = 0;
  each_move(from, values, true, [&](double, double value) { best = std::max(best, value); });
  return starts_[from].survival * best;
}

void Transition::list_moves(std::size_t from, States next, std::vector<Step>& steps) const {
  each_move(from, next, false, [&](double state, double value) {
    steps.push_back({state, when_.choices, starts_[from].survival * value});
  });
}

void take(const Environment& environment, const Step& step, Path& path) {
  const When when(static_cast<int>(path.size()) - 1, step.choices);
  const double x = path.back();
  const bool is_within_reach =
      step.state <= x ||
      (std::isfinite(step.state) && environment.share_growing(when, x, step.state) < 1);
  path.push_back(is_within_reach ? std::max(step.state, environment.least_growth(x))
                                 : environment.most_growth(when, x));
  if (environment.has_choices()) path.choices.push_back(step.choices);
}

Step best_step(const std::vector<Step>& steps) {
  Step best;
  for (const Step& step : steps) {
    if (step.value >= best.value * (step.choices == best.choices ? 1 - 1e-15 : 1 + 1e-14))
      best = step;
  }
  return best;
}

}  // namespace biphase
