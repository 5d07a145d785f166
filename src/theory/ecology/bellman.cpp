#include "theory/ecology/bellman.hpp"

#include <algorithm>
#include <utility>

#include "support/interruption.hpp"
#include "theory/ecology/extent.hpp"
#include "theory/ecology/rival.hpp"

namespace biphase {
namespace {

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

// From the grid's life to the top of its peak, or of a higher one nearby.
void find_top(const Environment& environment, const ValueGrid& grid, const Resolution& known,
              const Goal& goal, Life& life) {
  life.path = refine_in_corridor(environment, life.path, known, goal.rough);
  const bool has_steps =
      !environment.spawning_is_linear() || environment.hazards().spawning_cost > 0;
  if (environment.has_choices() && has_steps && !life.at_edge)
    try_other_ages(environment, known, goal.rough, life);
  if (goal.seeks_rival && !life.at_edge) seek_rival(environment, grid, life);
  // Another grid of choices can come on another peak.
  if (goal.seeks_rival && !life.at_edge && environment.has_choices())
    weigh(environment, known, false, solve_bellman(environment, {.rough = true}).path, life);
}

bool is_near_top(const Environment& environment, const Path& path, double largest) {
  if (environment.growth_varies()) return path.back() >= 0.95 * largest;
  return path.back() >= largest - (environment.max_g_prime() ? 2 : 1);
}

}  // namespace

Life solve_bellman(const Environment& environment, const Goal& goal) {
  const Laws* const laws = environment.laws();
  const double birth = environment.body().birth;
  double largest = likely_largest_state(environment);
  std::vector<Range> box = environment.choice_ranges();
  bool is_scouting = environment.has_choices() && !goal.rough;
  for (int doublings = 0, closings = 0;;) {
    stop_if_interrupted();
    const ValueGrid grid(environment, largest, box, goal.rough || is_scouting);
    Life life{.path = grid.completed({birth})};
    Resolution known = grid.resolution();
    if (is_near_top(environment, life.path, largest)) {
      // Growth may go on for ever, where too few are left for it to matter.
      life.at_edge = laws != nullptr && ++doublings > 2 &&
                     fitness_to_come(environment, life.path).back() < 1e-9;
      if (laws != nullptr && !life.at_edge &&
          (doublings > 10 || largest > environment.body().last_state))
        laws->reject_endless_growth(environment.weight(largest));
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
    if (std::exchange(is_scouting, false)) continue;
    find_top(environment, grid, known, goal, life);
    return life;
  }
}

}  // namespace biphase
