#include "theory/ecology/fixed_share_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

// The values of ln g' at which some adult year ends exactly on a limit. Fitness jumps at each.
void add_landings(const Environment& environment, double x_T, double limit, Range range,
                  std::vector<double>& shares) {
  const Physiology& body = environment.body();
  const double never_passes = std::log(body.whole_share(limit));
  shares.push_back(never_passes);
  double log_g = range.lower;
  const auto first = static_cast<int>(std::min(limit - x_T, 1e5)) + 1;
  for (int years = first; years < first + 40 && log_g < never_passes - 1e-6; ++years) {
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

// The best ln g' after T juvenile years, with the log of the fitness.
Sampled best_share(const Environment& environment, int T, double largest_state) {
  const Physiology& body = environment.body();
  const double x_T = body.birth + T;
  double log_alive = 0;
  for (int age = 0; age < T; ++age) log_alive -= environment.mortality(age, body.birth + age);
  const auto log_fitness = [&](double log_g) {
    return log_alive + std::log(environment.fixed_share_value(T, x_T, std::exp(log_g)));
  };
  Range range{0, std::log(std::min(body.whole_share(std::max(x_T, 1e-4)),
                                   environment.max_g_prime().value_or(kInfinity)))};
  const double slowest = std::log(body.whole_share(3 * std::max(largest_state, x_T)));
  range.lower = std::clamp(slowest, range.upper - 16, range.upper - 1);

  std::vector<double> shares;
  for (int i = 0; i <= 20; ++i) shares.push_back(std::lerp(range.lower, range.upper, i / 20.0));
  for (const Environment::Landmark& limit : environment.landmarks()) {
    if (limit.jumps && limit.x > x_T && limit.x <= largest_state)
      add_landings(environment, x_T, limit.x, range, shares);
  }
  std::erase_if(shares, [&](double share) { return !range.contains(share); });
  std::sort(shares.begin(), shares.end());
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t i = 0; i < shares.size(); ++i) ranked.emplace_back(-log_fitness(shares[i]), i);
  std::sort(ranked.begin(), ranked.end());

  // Fitness is smooth between neighbouring shares, so the stretches beside the best are searched.
  Sampled best{shares[ranked.front().second], -ranked.front().first};
  std::vector<bool> searched(shares.size());
  for (std::size_t rank = 0; rank < 3; ++rank) {
    for (const std::size_t above : {ranked[rank].second, ranked[rank].second + 1}) {
      if (above == 0 || above == shares.size() || searched[above]) continue;
      searched[above] = true;
      const double nudge = 1e-4 * (shares[above] - shares[above - 1]);
      const Range inner{shares[above - 1] + nudge, shares[above] - nudge};
      const bool rises_then_falls = log_fitness(inner.lower + nudge) > log_fitness(inner.lower) &&
                                    log_fitness(inner.upper - nudge) > log_fitness(inner.upper);
      if (!rises_then_falls) continue;
      const Sampled peak = find_maximum(log_fitness, inner.lower, inner.upper);
      if (peak.y > best.y) best = peak;
    }
  }
  return best;
}

// Every T is tried where there are few. A long life is scanned, and the scan closes in on its
// peaks.
int best_age(const Environment& environment, int earliest, double largest_state,
             std::map<int, Sampled>& tried) {
  const double birth = environment.body().birth;
  const auto attempt = [&](int T) {
    if (T >= earliest && !tried.contains(T)) tried[T] = best_share(environment, T, largest_state);
  };
  const auto leaders = [&] {
    std::vector<int> ages;
    ages.reserve(tried.size());
    for (const auto& entry : tried) ages.push_back(entry.first);
    std::stable_sort(ages.begin(), ages.end(),
                     [&](int a, int b) { return tried[a].y > tried[b].y; });
    ages.resize(std::min<std::size_t>(ages.size(), 3));
    return ages;
  };
  const int latest = std::max(earliest, static_cast<int>(largest_state - birth));
  int stride = (latest - earliest) / 48 + 1;
  for (int T = earliest; T <= latest; T += stride) attempt(T);
  for (int T = earliest; T < earliest + 24 && T <= latest; ++T) attempt(T);
  for (const Environment::Landmark& limit : environment.landmarks()) {
    if (!limit.jumps || limit.x > largest_state) continue;
    for (int offset = -2; offset <= 1; ++offset)
      attempt(static_cast<int>(limit.x - birth) + offset);
  }
  for (std::size_t known = 0; known < tried.size() || stride > 1; stride = (stride + 1) / 2) {
    known = tried.size();
    for (const int T : leaders()) {
      attempt(T - (stride + 1) / 2);
      attempt(T + (stride + 1) / 2);
    }
  }
  return leaders().front();
}

}  // namespace

FixedShareLife search_fixed_share(const Environment& environment,
                                  std::optional<int> last_juvenile_age) {
  const double birth = environment.body().birth;
  const double largest_state = environment.likely_largest_state();
  const double earliest = std::max(0.0, std::floor(-birth));
  std::map<int, Sampled> tried;
  const int T = last_juvenile_age
                    ? *last_juvenile_age
                    : best_age(environment, static_cast<int>(earliest), largest_state, tried);
  require_within("T", T, {earliest, kAgeRange.upper});
  FixedShareLife life{
      .path = {},
      .g_prime =
          std::exp((tried.contains(T) ? tried[T] : best_share(environment, T, largest_state)).x)};
  for (int age = 0; age <= T; ++age) life.path.push_back(birth + age);
  environment.finish(life.path, life.g_prime);
  return life;
}

}  // namespace biphase
