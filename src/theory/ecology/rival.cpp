#include "theory/ecology/rival.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "theory/ecology/life_table.hpp"

namespace biphase {
namespace {

bool ends_apart(const Environment& environment, const Path& a, const Path& b) {
  return std::abs(std::log(environment.body().length(a.back()) /
                           environment.body().length(b.back()))) > kRivalGap;
}

// The same years, with the one before this age left out or lived twice.
Path shifted(const Environment& environment, const Path& path, std::size_t age, bool is_later) {
  Path other{path.front()};
  for (std::size_t year = 0; year + 1 < path.size(); ++year) {
    const When when = path.when(year);
    const bool is_full = environment.share_growing(path, year) >= 1;
    for (int times = year + 1 != age ? 1 : is_later ? 2 : 0; times > 0; --times)
      take(environment,
           {is_full ? kInfinity : other.back() + path[year + 1] - path[year], when.choices}, other);
  }
  if (!path.choices.empty()) other.choices.push_back(path.choices.back());
  return other;
}

// The best step in each tenth of a year's reach that is better than its neighbours.
std::vector<Step> peaks_among(const Environment& environment, const Path& path,
                              const std::vector<Step>& steps) {
  // The most growth ends just beyond the step that follows it in the list.
  std::vector<double> ends(steps.size() + 1, environment.least_growth(path.back()));
  Range reach = kEmptyRange;
  for (std::size_t i = steps.size(); i-- > 0;)
    reach.widen_to(ends[i] = std::isinf(steps[i].state) ? ends[i + 1] : steps[i].state);
  std::map<long, Step> tenths;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    Step& best =
        tenths[reach.width() > 0 ? std::lround(10 * (ends[i] - reach.lower) / reach.width()) : 0];
    if (steps[i].value > best.value) best = steps[i];
  }
  std::vector<Step> peaks;
  for (auto own = tenths.begin(); own != tenths.end(); ++own) {
    if ((own == tenths.begin() || own->second.value > std::prev(own)->second.value) &&
        (std::next(own) == tenths.end() || own->second.value >= std::next(own)->second.value))
      peaks.push_back(own->second);
  }
  return peaks;
}

}  // namespace

std::vector<double> fitness_to_come(const Environment& environment, const Path& path) {
  LifeTable life(environment);
  const double whole = std::exp(environment.discounted(0).log_fitness(path));
  std::vector<double> shares{1};
  for (std::size_t age = 1; age < path.size(); ++age) {
    life.grow_to(path[age], path.when(age - 1).choices);
    shares.push_back(1 - life.fitness() / whole);
  }
  return shares;
}

bool weigh(const Environment& environment, const Resolution& known, bool rough, Path other,
           Life& life) {
  const double gain = environment.log_fitness(other) - environment.log_fitness(life.path);
  const bool is_better = gain > 1e-7;
  if (is_better)
    other = std::exchange(life.path,
                          rough ? other : refine_in_corridor(environment, other, known, false));
  if (is_better && life.rival &&
      environment.log_fitness(*life.rival) < environment.log_fitness(life.path) - kRivalLoss)
    life.rival.reset();
  if (std::abs(gain) < kRivalLoss && ends_apart(environment, other, life.path))
    life.rival = std::move(other);
  return is_better;
}

void try_other_ages(const Environment& environment, const Resolution& known, bool rough,
                    Life& life) {
  for (const bool is_later : {false, true}) {
    for (int moves = 0; moves < 100; ++moves) {
      const auto juvenile = static_cast<std::size_t>(environment.first_spawning_age(life.path) - 1);
      // A first spawning that takes little of the season moves smoothly from year to year.
      if (environment.share_growing(life.path, juvenile) > 0.5) return;
      Path other = shifted(environment, life.path, juvenile, is_later);
      if (juvenile == 0 && is_later) {
        other = {life.path.front()};
        take(environment, {kInfinity, life.path.when(0).choices}, other);
        if (environment.has_choices()) other.choices.push_back(other.choices.back());
      }
      if (!weigh(environment, known, rough, refine_in_corridor(environment, other, known, true),
                 life))
        break;
    }
  }
}

// Two peaks first part in some year, in which each is a peak among that year's steps.
void seek_rival(const Environment& environment, const ValueGrid& grid, Life& life) {
  const Path best = life.path;
  const std::vector<double> to_come = fitness_to_come(environment, best);
  Path start{best.front()};
  for (std::size_t age = 0, tried = 0;
       age < best.size() && to_come[age] > 0.5 && tried < 20 && !life.rival; ++age) {
    const std::vector<Step> peaks = peaks_among(environment, start, grid.steps_after(start));
    const double most = best_step(peaks).value;
    for (const Step& peak : peaks) {
      if (peaks.size() == 1 || to_come[age] * (1 - peak.value / most) > 2 * kRivalLoss) continue;
      Path other = start;
      take(environment, peak, other);
      // A life that only paused would soon be the best one again, so it stops for good.
      if (other.back() > start.back()) other = grid.completed(other);
      ++tried;
      if (ends_apart(environment, other, best))
        weigh(environment, grid.resolution(), false,
              refine_in_corridor(environment, other, grid.resolution(), true), life);
    }
    if (age + 1 < best.size()) take(environment, {best[age + 1], best.when(age).choices}, start);
  }
}

}  // namespace biphase
