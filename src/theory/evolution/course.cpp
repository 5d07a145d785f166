#include "theory/evolution/course.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace biphase {
namespace {

constexpr double kAtRest = 1e-8;      // A shift, in SDs a generation.
constexpr double kLongestStep = 1e8;  // In generations.
constexpr std::size_t kMostCourseSteps = 200'000;

double length_of_move(Place move) { return std::hypot(move[0], move[1]); }

// Exact where the shift is linear in the place, so a step may be long however stiff the peak.
Place move_after(const Survey& from, double generations) {
  const double angle = std::atan2(2 * from.bend[1], from.bend[0] - from.bend[2]) / 2;
  Place move{};
  for (const Place axis :
       {Place{std::cos(angle), std::sin(angle)}, Place{-std::sin(angle), std::cos(angle)}}) {
    const double rate = from.bend[0] * axis[0] * axis[0] + 2 * from.bend[1] * axis[0] * axis[1] +
                        from.bend[2] * axis[1] * axis[1];
    const double along = (from.shift[0] * axis[0] + from.shift[1] * axis[1]) *
                         (rate == 0 ? generations : std::expm1(rate * generations) / rate);
    move = {move[0] + along * axis[0], move[1] + along * axis[1]};
  }
  return move;
}

// Shortens `generations` until the stock moves no further than `furthest`, and to higher fitness.
Survey step(Landscape& landscape, const Survey& from, double& generations, double furthest) {
  for (;; generations /= 2) {
    const Place move = move_after(from, generations);
    if (!(length_of_move(move) <= furthest)) continue;
    const Survey to = landscape.survey({from.place[0] + move[0], from.place[1] + move[1]});
    // Close to a peak, fitness is level to rounding and only the shift shows a gain.
    const bool is_better = to.lives.fitness > from.lives.fitness * (1 - 1e-13) ||
                           (to.lives.fitness > from.lives.fitness * (1 - 1e-7) &&
                            length_of_move(to.shift) < length_of_move(from.shift) / 2);
    if (generations < 1 || is_better) return to;
  }
}

bool is_at_rest(const Survey& survey, std::size_t steps) {
  if (steps > kMostCourseSteps)
    throw std::runtime_error("The course of evolution did not come to rest.");
  return length_of_move(survey.shift) < kAtRest;
}

}  // namespace

Survey climb(Landscape& landscape, Place from) {
  Survey here = landscape.survey(from);
  double generations = 100;
  for (std::size_t steps = 0; !is_at_rest(here, steps); ++steps) {
    here = step(landscape, here, generations, 1);
    generations = std::min(10 * generations, kLongestStep);
  }
  return here;
}

Course::Course(Landscape& landscape, Place start)
    : landscape_(&landscape), knots_{landscape.survey(start)} {}

// Steps that lengthen slowly follow every decay closely enough to interpolate between them.
bool Course::extend() {
  const Survey& here = knots_.back();
  if (is_at_rest(here, knots_.size())) return false;
  const Survey next = step(*landscape_, here, generations_, 0.05);
  times_.push_back(times_.back() +
                   generations_ * (here.generation_time() + next.generation_time()) / 2);
  knots_.push_back(next);
  generations_ = std::min(1.15 * generations_, kLongestStep);
  return true;
}

Survey Course::at(double time) {
  while (times_.back() <= time) {
    if (time == times_.back() || !extend()) return knots_.back();
  }
  const auto next = static_cast<std::size_t>(std::upper_bound(times_.begin(), times_.end(), time) -
                                             times_.begin());
  const double share = (time - times_[next - 1]) / (times_[next] - times_[next - 1]);
  const Survey& a = knots_[next - 1];
  const Survey& b = knots_[next];
  Survey between{.place = {std::lerp(a.place[0], b.place[0], share),
                           std::lerp(a.place[1], b.place[1], share)}};
  between.lives.add(1 - share, a.lives);
  between.lives.add(share, b.lives);
  return between;
}

double Course::time_until(const std::function<double(const Survey&)>& excess, double latest) {
  for (std::size_t i = 1; times_[i - 1] < latest && (i < knots_.size() || extend()); ++i) {
    const double after = excess(knots_[i]);
    if (after > 0) continue;
    const double before = excess(knots_[i - 1]);
    const double time = std::lerp(times_[i - 1], times_[i], before / (before - after));
    return time <= latest ? time : kInfinity;
  }
  return kInfinity;
}

Survey Course::end() {
  while (extend()) {
  }
  return knots_.back();
}

}  // namespace biphase
