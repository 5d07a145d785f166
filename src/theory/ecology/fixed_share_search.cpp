#include "theory/ecology/fixed_share_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "support/parallel.hpp"
#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/extent.hpp"
#include "theory/ecology/fixed_share.hpp"

namespace biphase {
namespace {

// How hard to look for the best share after one T.
struct Effort {
  int steps;  // Of an even scan in ln g'.
  int landings;
  std::size_t peaks;
  double precision;  // Of fitness.
  double tolerance;  // Of a peak, as find_maximum takes it.
  double nudge;      // The share of a stretch over which a slope shows above that precision.
};
constexpr Effort kExact{20, 40, 3, kFullPrecision, 0, 1e-4};
constexpr Effort kRough{10, 10, 2, 1e-7, 1e-3, 1e-3};
constexpr Effort kGlance{6, 0, 1, 1e-4, 1e-3, 1e-2};

// The values of ln g' at which some adult year ends exactly on a limit. Fitness jumps at each.
void add_landings(const Environment& environment, double x_T, double limit, Range range, int most,
                  std::vector<double>& shares) {
  const Physiology& body = environment.body();
  const double never_passes = std::log(body.whole_share(limit));
  shares.push_back(never_passes);
  double log_g = range.lower;
  const auto first = static_cast<int>(std::min(limit - x_T, 1e5)) + 1;
  for (int years = first; years < first + most && log_g < never_passes - 1e-6; ++years) {
    const auto overshoot = [&](double trial) {
      const double g_prime = std::exp(trial);
      double x = x_T;
      for (int year = 0; year < years; ++year) x = body.after_share(x, g_prime);
      return x - limit;
    };
    log_g = find_falling_root(overshoot, log_g, never_passes - log_g, range.lower, never_passes);
    shares.push_back(log_g);
  }
}

// Values of ln g' in rising order, between which fitness is smooth.
std::vector<double> shares_to_try(const Environment& environment, double x_T, Range range,
                                  double largest_state, const Effort& effort) {
  const Physiology& body = environment.body();
  std::vector<double> shares;
  for (int i = 0; i <= effort.steps; ++i)
    shares.push_back(std::lerp(range.lower, range.upper, static_cast<double>(i) / effort.steps));
  // A limit that is blurred by less than a year's growth still leaves a tooth for each year.
  const double blur = environment.hazards().fishery.cv;
  for (const Environment::Landmark& limit : environment.landmarks()) {
    const bool is_sharp = blur > 0 && (1 + 6 * blur) * limit.length < body.length(limit.x + 1);
    for (const double cvs : {0.0, -2.5, 2.5}) {
      if (!(is_sharp || (limit.jumps && cvs == 0))) continue;
      const double x = cvs == 0 ? limit.x : body.state_at_length(limit.length * (1 + cvs * blur));
      if (x > x_T && x <= largest_state)
        add_landings(environment, x_T, x, range, effort.landings / (is_sharp ? 4 : 1), shares);
    }
  }
  std::erase_if(shares, [&](double share) { return !range.contains(share); });
  std::sort(shares.begin(), shares.end());
  return shares;
}

// The best ln g' after T juvenile years, with the log of the fitness.
Sampled best_share(const Environment& environment, int T, double largest_state,
                   const Effort& effort) {
  const Physiology& body = environment.body();
  const double x_T = body.birth + T;
  double log_alive = 0;
  for (int age = 0; age < T; ++age) log_alive -= environment.mortality(age, body.birth + age);
  const auto log_fitness_to = [&](double precision, double log_g) {
    return log_alive + std::log(fixed_share_value(environment, T, x_T, std::exp(log_g), precision));
  };
  const auto log_fitness = [&](double log_g) { return log_fitness_to(effort.precision, log_g); };
  Range range{0, std::log(std::min(body.whole_share(std::max(x_T, 1e-4)),
                                   environment.max_g_prime().value_or(kInfinity)))};
  const double slowest = std::log(body.whole_share(3 * std::max(largest_state, x_T)));
  range.lower = std::clamp(slowest, range.upper - 16, range.upper - 1);

  const std::vector<double> shares = shares_to_try(environment, x_T, range, largest_state, effort);
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t i = 0; i < shares.size(); ++i)
    ranked.emplace_back(-log_fitness_to(std::max(effort.precision, kRough.precision), shares[i]),
                        i);
  std::sort(ranked.begin(), ranked.end());
  if (effort.precision < kRough.precision) {
    const double close = ranked.front().first + 1e-4;
    for (auto& share : ranked) {
      if (share.first <= close) share.first = -log_fitness(shares[share.second]);
    }
    std::sort(ranked.begin(), ranked.end());
  }

  // Fitness is smooth between neighbouring shares, so the stretches beside the best are searched.
  Sampled best{shares[ranked.front().second], -ranked.front().first};
  std::vector<bool> searched(shares.size());
  for (std::size_t rank = 0; rank < effort.peaks; ++rank) {
    for (const std::size_t above : {ranked[rank].second, ranked[rank].second + 1}) {
      if (above == 0 || above == shares.size() || searched[above]) continue;
      searched[above] = true;
      const double nudge = effort.nudge * (shares[above] - shares[above - 1]);
      const Range inner{shares[above - 1] + nudge, shares[above] - nudge};
      const bool rises_then_falls = log_fitness(inner.lower + nudge) > log_fitness(inner.lower) &&
                                    log_fitness(inner.upper - nudge) > log_fitness(inner.upper);
      if (!rises_then_falls) continue;
      const Sampled peak = find_maximum(log_fitness, inner.lower, inner.upper, effort.tolerance);
      if (peak.y > best.y) best = peak;
    }
  }
  return best;
}

// The best share after each T that has been tried.
class AgeSearch {
 public:
  AgeSearch(const Environment& environment, Range ages, double largest_state, const Effort& effort)
      : environment_(environment), ages_(ages), largest_state_(largest_state), effort_(effort) {}

  void attempt(int T) {
    if (T >= ages_.lower && !tried_.contains(T)) waiting_.insert(T);
  }

  void try_waiting() {
    const std::vector<int> ages(waiting_.begin(), waiting_.end());
    waiting_.clear();
    for (const int T : ages) tried_[T] = {};
    parallel_for(ages.size(), [&](std::size_t i) {
      tried_.at(ages[i]) = best_share(environment_, ages[i], largest_state_, effort_);
    });
  }

  [[nodiscard]] const Sampled& at(int T) const { return tried_.at(T); }

  // Each T is `growth` times as far from the earliest as the last, and at least a year on.
  void scan(double growth) {
    for (int years = 0; years <= ages_.width();
         years = std::max(years + 1, static_cast<int>(years * growth)))
      attempt(static_cast<int>(ages_.lower) + years);
    attempt(static_cast<int>(ages_.upper));
    for (const Environment::Landmark& limit : environment_.landmarks()) {
      for (int offset = -2; offset <= 1 && limit.jumps && limit.x <= largest_state_; ++offset)
        attempt(static_cast<int>(limit.x - environment_.body().birth) + offset);
    }
  }

  // The ages that are better than those tried to either side, best first, if within a tenth
  // of the best.
  [[nodiscard]] std::vector<int> peaks() const {
    std::vector<int> ages;
    for (auto own = tried_.begin(); own != tried_.end(); ++own) {
      if ((own == tried_.begin() || !(std::prev(own)->second.y >= own->second.y)) &&
          (std::next(own) == tried_.end() || !(std::next(own)->second.y > own->second.y)))
        ages.push_back(own->first);
    }
    std::stable_sort(ages.begin(), ages.end(), [&](int a, int b) { return at(a).y > at(b).y; });
    ages.resize(std::min<std::size_t>(ages.size(), 3));
    while (at(ages.back()).y < at(ages.front()).y - 0.1) ages.pop_back();
    return ages;
  }

  // Tries the ages asked for, and halves the gaps beside each peak until there are none.
  void close_in() {
    while (!waiting_.empty()) {
      try_waiting();
      for (const int T : peaks()) {
        const auto own = tried_.find(T);
        const int below = own == tried_.begin() ? T - 2 : std::prev(own)->first;
        const int above = std::next(own) == tried_.end() ? T + 2 : std::next(own)->first;
        attempt(T - (T - below) / 2);
        attempt(T + (above - T) / 2);
      }
    }
  }

  // A harder search round the peaks that are within `margin` of the best.
  [[nodiscard]] AgeSearch refined(const Effort& effort, double margin) const {
    AgeSearch harder(environment_, ages_, largest_state_, effort);
    for (const int T : peaks()) {
      for (int offset = -2; offset <= 2 && at(T).y > at(best().first).y - margin; ++offset)
        harder.attempt(T + offset);
    }
    if (harder.waiting_.empty()) harder.attempt(best().first);
    harder.close_in();
    return harder;
  }

  // Its T and ln g'.
  [[nodiscard]] std::pair<int, double> best() const {
    const int T = peaks().front();
    return {T, at(T).x};
  }

 private:
  const Environment& environment_;
  Range ages_;
  double largest_state_;
  Effort effort_;
  std::map<int, Sampled> tried_;
  std::set<int> waiting_;
};

// Every T is tried where there are few. A long life is scanned roughly, and then searched from the
// peaks of that scan.
std::pair<int, double> best_rule(const Environment& environment, Range ages, double largest_state,
                                 bool rough) {
  const Effort effort = rough ? kRough : kExact;
  const bool is_long = ages.width() > (rough ? 24 : 48);
  AgeSearch scan(environment, ages, largest_state, is_long ? kGlance : effort);
  scan.scan(is_long ? 1.4 : 1);
  scan.close_in();
  if (rough || !is_long) return scan.best();
  return scan.refined(kRough, 0.1).refined(kExact, 0.01).best();
}

}  // namespace

Life search_fixed_share(const Environment& environment, const Goal& goal) {
  const double birth = environment.body().birth;
  const double largest_state = likely_largest_state(environment);
  const double earliest = std::max(0.0, std::floor(-birth));
  const std::optional<int> held = goal.last_juvenile_age;
  require_within("T", held.value_or(static_cast<int>(earliest)), {earliest, kAgeRange.upper});
  const Effort effort = goal.rough ? kRough : kExact;
  const Range ages{earliest, std::max(earliest, largest_state - birth)};
  const auto [T, log_g] =
      held ? std::pair(*held, best_share(environment, *held, largest_state, effort).x)
           : best_rule(environment, ages, largest_state, goal.rough);
  require_within("T", T, {earliest, kAgeRange.upper});
  Life life{.g_prime = std::exp(log_g)};
  for (int age = 0; age <= T; ++age) life.path.push_back(birth + age);
  finish_with_share(environment, life.path, *life.g_prime, goal.rough);
  return life;
}

}  // namespace biphase
