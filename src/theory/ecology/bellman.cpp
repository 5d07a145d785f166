#include "theory/ecology/bellman.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "support/interruption.hpp"
#include "theory/ecology/extent.hpp"
#include "theory/ecology/grid.hpp"
#include "theory/ecology/life_table.hpp"

namespace biphase {
namespace {

// The share of a life's fitness that is still to come at each age.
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

// Narrows a box round the choices that count, if they are lost between its levels.
bool close_in(const Environment& environment, const Path& path, const Choices& gaps,
              std::vector<Range>& box) {
  if (box.empty()) return false;
  const std::vector<double> to_come = fitness_to_come(environment, path);
  bool is_narrower = false;
  for (std::size_t i = 0; i < box.size(); ++i) {
    Range used = kEmptyRange;
    for (std::size_t age = 0; age < path.size() && (age == 0 || to_come[age] > 1e-3); ++age)
      used.widen_to(path.when(age).choices.at(i));
    const Range near{std::max(box[i].lower, used.lower - gaps.at(i)),
                     std::min(box[i].upper, used.upper + gaps.at(i))};
    if (gaps.at(i) < 0.3 * std::max(-used.lower, used.upper) || near.width() > box[i].width() / 2)
      continue;
    box[i] = near;
    is_narrower = true;
  }
  return is_narrower;
}

// The best step in each tenth of a year's reach that is better than its neighbours.
std::vector<Step> peaks_among(const Environment& environment, const Path& path,
                              std::vector<Step> steps) {
  Range reach = kEmptyRange;
  for (Step& step : steps) {
    if (std::isinf(step.state))
      step.state =
          environment.most_growth({static_cast<int>(path.size()) - 1, step.choices}, path.back());
    reach.widen_to(step.state);
  }
  std::map<int, Step> tenths;
  for (const Step& step : steps) {
    Step& best =
        tenths[reach.width() > 0
                   ? static_cast<int>(std::lround(10 * (step.state - reach.lower) / reach.width()))
                   : 0];
    if (step.value > best.value) best = step;
  }
  std::vector<Step> peaks;
  for (auto own = tenths.begin(); own != tenths.end(); ++own) {
    if ((own == tenths.begin() || own->second.value > std::prev(own)->second.value) &&
        (std::next(own) == tenths.end() || own->second.value >= std::next(own)->second.value))
      peaks.push_back(own->second);
  }
  return peaks;
}

// Two peaks first part in some year, in which each is a peak among that year's steps.
std::optional<Path> find_rival(const Environment& environment, const ValueGrid& grid,
                               const Path& best) {
  constexpr double kNear = 0.01;
  const auto differs = [&](const Path& other) {
    return std::abs(std::log(environment.body().length(other.back()) /
                             environment.body().length(best.back()))) > 0.1;
  };
  const std::vector<double> to_come = fitness_to_come(environment, best);
  Path start{best.front()};
  for (std::size_t age = 0, tried = 0; age < best.size() && to_come[age] > 0.5 && tried < 20;
       ++age) {
    const std::vector<Step> peaks = peaks_among(environment, start, grid.steps_after(start));
    const double most = best_step(peaks).value;
    for (const Step& peak : peaks) {
      if (peaks.size() == 1 || to_come[age] * (1 - peak.value / most) > 2 * kNear) continue;
      Path other = start;
      take(environment, peak, other);
      // A life that only paused would soon be the best one again, so it stops for good.
      if (other.back() > start.back()) other = grid.completed(other);
      ++tried;
      if (!differs(other)) continue;
      other = refine_in_corridor(environment, other, grid.resolution(), true);
      if (differs(other) && environment.log_fitness(other) > environment.log_fitness(best) - kNear)
        return other;
    }
    if (age + 1 < best.size()) take(environment, {best[age + 1], best.when(age).choices}, start);
  }
  return {};
}

}  // namespace

Life solve_bellman(const Environment& environment, const Goal& goal) {
  const Laws* const laws = environment.laws();
  const double birth = environment.body().birth;
  double largest = likely_largest_state(environment);
  std::vector<Range> box = environment.choice_ranges();
  for (int doublings = 0, closings = 0;;) {
    stop_if_interrupted();
    const ValueGrid grid(environment, largest, box, goal.rough);
    Life life{.path = grid.completed({birth})};
    Resolution known = grid.resolution();
    const double margin = environment.growth_varies() ? 0.05 * largest
                          : environment.max_g_prime() ? 2
                                                      : 1;
    if (life.path.back() >= largest - margin) {
      // Growth may go on for ever, where too few are left for it to matter.
      life.at_edge = laws != nullptr && ++doublings > 2 &&
                     fitness_to_come(environment, life.path).back() < 1e-9;
      if (laws != nullptr && !life.at_edge &&
          (doublings > 10 || largest > environment.body().last_state))
        laws->reject_endless_growth(laws->omega() *
                                    std::pow(environment.body().length(largest), 3));
      if (!life.at_edge) {
        largest += largest - birth;
        continue;
      }
      known.ceiling = life.path.back();
    } else if (++closings < 5 && close_in(environment, life.path, known.choices, box)) {
      if (environment.growth_varies())
        largest = std::min(largest, std::max(3 * life.path.back(), largest / 8));
      continue;
    }
    life.path = refine_in_corridor(environment, life.path, known, goal.rough);
    if (goal.seeks_rival && !life.at_edge) life.rival = find_rival(environment, grid, life.path);
    // The grid can rank two close peaks wrongly.
    if (life.rival && environment.log_fitness(*life.rival) > environment.log_fitness(life.path))
      life.rival =
          std::exchange(life.path, refine_in_corridor(environment, *life.rival, known, goal.rough));
    return life;
  }
}

}  // namespace biphase
