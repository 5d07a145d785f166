#include "inference/intervals/profile.hpp"

#include <algorithm>
#include <cmath>

#include "inference/intervals/regular_profile.hpp"
#include "inference/numerics/linear_algebra.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

// One end of a mode's stretch, on the quantity's scale.
struct End {
  double position = 0;
  bool open = false;  // The search ran out of range before the likelihood ruled anything out.
};

struct Stretch {
  int T = 0;
  End lower;
  End upper;
};

// A point of the profile. Its height is the root of twice its rise, which is nearly linear.
struct Station {
  Point point;
  double position = 0;
  double height = 0;
};

// Where maturity is nearly a step, the profile can fork into a gentle and a steep branch. That
// happens to a pivot, and to an ogive that the sizes alone must determine. Elsewhere there are no
// such points.
std::vector<Point> with_gentler_maturity(const Problem& problem, const Piece& piece, Point point) {
  const Model& model = problem.model();
  if (model.maturity_uses_length) {
    for (std::size_t i = model.curve.parameters.size(); i < model.parameters.size(); ++i) {
      if (model.parameters[i].scale == Scale::linear) point[i] = piece.starts[i].lower;
    }
    return {point};
  }
  const auto width = index_of(model.curve.parameters, "d95");
  if (!width || problem.data().maturity || problem.space().given().contains("d95")) return {};
  std::vector<Point> points(2, point);
  points[0][*width] = piece.starts[*width].lower;
  points[1][*width] = piece.starts[*width].upper;
  return points;
}

// Walks a quantity away from a mode until the NLL has risen to `level`.
class Walk {
 public:
  Walk(const Problem& problem, const Quantity& quantity, const Mode& mode, double level)
      : problem_(problem),
        quantity_(quantity),
        piece_(problem.space().piece(mode.T)),
        floor_(mode.nll),
        goal_(std::sqrt(2 * (level - mode.nll))),
        origin_{mode.point, problem.position_of(quantity, piece_, mode.point), 0} {}

  // Where other modes have already found an end to be open, there is no more to learn of it.
  [[nodiscard]] Stretch stretch(bool lower_is_open, bool upper_is_open) const {
    const double step = quantity_.stepwise || (lower_is_open && upper_is_open) ? 0 : first_step();
    const End here{origin_.position};
    return {piece_.T,
            step == 0 || lower_is_open ? End{here.position, lower_is_open} : farthest(-step),
            step == 0 || upper_is_open ? End{here.position, upper_is_open} : farthest(step)};
  }

 private:
  // Where a quadratic likelihood would reach the level, or less where that is far away.
  [[nodiscard]] double first_step() const {
    const std::vector<double> slopes = problem_.slopes_of(quantity_, piece_, origin_.point);
    std::vector<double> information =
        problem_.expand(piece_, problem_.evaluate(piece_, origin_.point)).information;
    for (std::size_t i = 0; i < slopes.size(); ++i) {
      information[i * slopes.size() + i] = information[i * slopes.size() + i] * (1 + 1e-7) + 1;
    }
    const auto covariance = invert_positive(information);
    const double variance =
        covariance ? dot(slopes, multiply(*covariance, slopes)) : dot(slopes, slopes) / 100;
    return std::max(goal_, 0.1) * std::sqrt(variance);
  }

  // The penalty starts far above what the level allows, so the fit gets most of the way.
  [[nodiscard]] Station stepped(const Station& from, double step) const {
    const ProfilePenalty penalty{quantity_, from.position + step, 100 / (step * step)};
    const Mode rest = descend(problem_, piece_, from.point,
                              {.profile = &penalty, .most_steps = 60, .tolerance = 1e-6});
    if (std::isinf(rest.nll)) return {from.point, from.position, goal_};
    return {rest.point, problem_.position_of(quantity_, piece_, rest.point),
            std::sqrt(2 * std::max(0.0, rest.nll - floor_))};
  }

  [[nodiscard]] bool is_held_by_limit(const Station& station) const {
    const std::vector<double> slopes = problem_.slopes_of(quantity_, piece_, station.point);
    for (std::size_t k = 0; k < slopes.size(); ++k) {
      if (slopes[k] != 0 &&
          problem_.space().at_search_limit(station.point, problem_.space().free()[k])) {
        return true;
      }
    }
    return false;
  }

  // A walk follows one branch of a fork, so its end is approached again from gentler slopes.
  [[nodiscard]] End farthest(double step) const {
    Station last = origin_;
    End end = walk(last, step);
    for (const Point& start : with_gentler_maturity(problem_, piece_, last.point)) {
      if (end.open) break;
      Station inside = stepped({start, end.position - step / 20}, step / 20);
      if (!(inside.height < goal_ - 2e-3)) continue;
      const End other = walk(inside, step / 10);
      if ((other.position - end.position) / step > 0) end = other;
    }
    return end;
  }

  // Leaves `inside` at the last station below the level.
  [[nodiscard]] End walk(Station& inside, double step) const {
    const double runaway = 3000 * std::abs(step);
    const double start = inside.position;
    bool was_stuck = false;
    for (int stride = 0; stride < 60 && std::abs(inside.position - start) < runaway; ++stride) {
      const Station next = stepped(inside, step);
      if (next.height >= goal_) return {close_in(inside, next)};
      const double moved = next.position - inside.position;
      if (!(moved / step > 1e-3)) {
        // A shorter step has a stiffer penalty, and tells a steep slope from a wall.
        if (moved / step > 0) inside = next;
        if (was_stuck) return {inside.position, is_held_by_limit(inside)};
        was_stuck = true;
        step /= 50;
        continue;
      }
      was_stuck = false;
      const double climbed = next.height - inside.height;
      const double remaining = climbed > 0 ? (goal_ - next.height) / climbed : kInfinity;
      if (goal_ - next.height < 1e-3 && remaining < 0.1) return {next.position + remaining * moved};
      step = moved * std::clamp(1.05 * remaining, 0.01, 3.0);
      inside = next;
    }
    return {inside.position, true};
  }

  [[nodiscard]] double close_in(Station inside, Station outside) const {
    const double tolerance = 1e-5 * std::abs(outside.position - origin_.position);
    const auto share = [&] { return (goal_ - inside.height) / (outside.height - inside.height); };
    for (int round = 0; round < 30; ++round) {
      const double span = outside.position - inside.position;
      const double miss = std::min(goal_ - inside.height, outside.height - goal_);
      if (miss < 3e-4 || std::abs(span) <= tolerance) break;
      // Every third round halves the gap, in case the profile is far from straight.
      const Station next =
          stepped(inside, span * (round % 3 == 2 ? 0.5 : std::clamp(share(), 0.02, 0.999)));
      if (next.position == inside.position) break;
      (next.height < goal_ ? inside : outside) = next;
    }
    return std::lerp(inside.position, outside.position, share());
  }

  const Problem& problem_;
  const Quantity& quantity_;
  Piece piece_;
  double floor_;
  double goal_;
  Station origin_;
};

// An end that the last T allowed pushes beyond all others would have gone on with further T.
void open_ends_at_last_step(std::vector<Stretch>& stretches, Range allowed) {
  Range others = kEmptyRange;
  for (const Stretch& stretch : stretches) {
    if (stretch.T == static_cast<int>(allowed.upper)) continue;
    others = {std::min(others.lower, stretch.lower.position),
              std::max(others.upper, stretch.upper.position)};
  }
  const double slack = 1e-3 * std::max(0.0, others.width());
  for (Stretch& stretch : stretches) {
    if (stretch.T != static_cast<int>(allowed.upper)) continue;
    stretch.lower.open = stretch.lower.open || stretch.lower.position < others.lower - slack;
    stretch.upper.open = stretch.upper.open || stretch.upper.position > others.upper + slack;
  }
}

std::vector<Stretch> merged(std::vector<Stretch> stretches, bool stepwise) {
  std::sort(stretches.begin(), stretches.end(),
            [](const Stretch& a, const Stretch& b) { return a.lower.position < b.lower.position; });
  double highest = -kInfinity;
  for (const Stretch& stretch : stretches) highest = std::max(highest, stretch.upper.position);
  const double touching = stepwise ? 1.001 : 1e-3 * (highest - stretches.front().lower.position);
  std::vector<Stretch> joined;
  for (const Stretch& stretch : stretches) {
    if (joined.empty() || stretch.lower.position > joined.back().upper.position + touching) {
      joined.push_back(stretch);
      continue;
    }
    Stretch& last = joined.back();
    last.lower.open = last.lower.open || stretch.lower.open;
    last.upper = {std::max(last.upper.position, stretch.upper.position),
                  last.upper.open || stretch.upper.open};
  }
  return joined;
}

bool is_fixed(const Problem& problem, const Mode& best, const Quantity& quantity) {
  const Space& space = problem.space();
  if (space.given().contains(quantity.name)) return true;
  if (quantity.stepwise) return space.allowed_steps().width() == 0;
  // Such as M where s is given: no parameter that is free has any effect on it, anywhere.
  const Piece piece = space.piece(best.T);
  const double here = problem.position_of(quantity, piece, best.point);
  const std::vector<double> slopes = problem.slopes_of(quantity, piece, best.point);
  // A tie is solved in the unit of size, and so is its rounding.
  const double rounding = space.has_ties() ? 1e-12 * (1 + space.unit() + std::abs(here)) : 0;
  return std::sqrt(dot(slopes, slopes)) <= 1e6 * rounding &&
         std::abs(here - problem.position_of(quantity, piece,
                                             space.encode(piece, space.central_values()))) <=
             rounding;
}

}  // namespace

std::vector<Mode> separate_modes(const Problem& problem, const std::vector<Mode>& modes) {
  const double level = modes.front().nll + current_level().profile_rise;
  constexpr std::ptrdiff_t kAlwaysWalked = 3;
  std::vector<Mode> chosen;
  for (const Mode& mode : modes) {
    if (mode.nll >= level) continue;
    const Piece piece = problem.space().piece(mode.T);
    const auto shares_piece = [&](const Mode& other) { return other.T == mode.T; };
    const auto is_joined = [&](const Mode& other) {
      Point between = mode.point;
      for (const double share : {0.5, 0.25, 0.75}) {
        for (const std::size_t i : problem.space().free())
          between[i] = std::lerp(mode.point[i], other.point[i], share);
        if (!shares_piece(other) || !(problem.evaluate(piece, between).nll < level)) return false;
      }
      return true;
    };
    if (std::count_if(chosen.begin(), chosen.end(), shares_piece) < kAlwaysWalked ||
        std::none_of(chosen.begin(), chosen.end(), is_joined))
      chosen.push_back(mode);
  }
  return chosen;
}

Estimate point_estimate(const Problem& problem, const Mode& best, const Quantity& quantity) {
  const NamedValues& given = problem.space().given();
  if (const auto held = given.find(quantity.name); held != given.end()) {
    return {.estimate = held->second, .status = "fixed"};
  }
  std::vector<double> values;
  const bool possible = problem.space().decode(problem.space().piece(best.T), best.point, values);
  const double value = possible ? problem.value_of(quantity, values) : kNaN;
  if (std::isnan(value)) return {.status = "not_defined"};
  if (std::isinf(value)) return {.status = "unbounded"};
  if (!is_fixed(problem, best, quantity)) return {.estimate = value};
  const bool is_rounding =
      problem.space().has_ties() && std::abs(value) < 1e-12 * problem.space().unit();
  return {.estimate = is_rounding ? 0 : value, .status = "fixed"};
}

Estimate profile_estimate(const Problem& problem, const std::vector<Mode>& modes,
                          const Quantity& quantity) {
  Estimate result = point_estimate(problem, modes.front(), quantity);
  if (result.status == "fixed" || result.status == "not_defined") return result;
  const double level = modes.front().nll + current_level().profile_rise;
  std::vector<Stretch> stretches;
  for (const Mode& mode : modes) {
    const Piece piece = problem.space().piece(mode.T);
    if (mode.nll >= level || !std::isfinite(problem.position_of(quantity, piece, mode.point)))
      continue;
    // Where each step is costly, ends that a quadratic foretells are taken as proof of one branch.
    const bool may_fork =
        !problem.data().proxy_sizes && !with_gentler_maturity(problem, piece, mode.point).empty();
    if (const auto ends =
            may_fork ? std::nullopt : regular_profile(problem, quantity, mode, level)) {
      stretches.push_back({mode.T, {ends->lower}, {ends->upper}});
      continue;
    }
    const auto is_open = [&](End Stretch::*end) {
      return std::any_of(stretches.begin(), stretches.end(),
                         [end](const Stretch& other) { return (other.*end).open; });
    };
    stretches.push_back(Walk(problem, quantity, mode, level)
                            .stretch(is_open(&Stretch::lower), is_open(&Stretch::upper)));
  }
  if (stretches.empty()) return result;
  if (problem.space().may_need_later_steps())
    open_ends_at_last_step(stretches, problem.space().allowed_steps());
  stretches = merged(stretches, quantity.stepwise);

  const auto value_at = [&](End end) -> std::optional<double> {
    const double value = from_scale(end.position, quantity.scale);
    const bool runaway =
        quantity.scale == Scale::reciprocal && value > problem.farthest_asymptote();
    // Such as a quantity that passes through infinity where a curve changes its kind.
    const bool diverges = quantity.scale == Scale::log && result.estimate &&
                          std::abs(end.position - std::log(*result.estimate)) > std::log(1e9);
    if (end.open || runaway || diverges || !std::isfinite(value)) return {};
    return value;
  };
  result.interval = "profile";
  result.lower = value_at(stretches.front().lower);
  result.upper = value_at(stretches.back().upper);
  if (result.status == "unbounded") return result;
  if (!result.lower) result.status = result.upper ? "open_lower" : "undetermined";
  if (result.lower && !result.upper) result.status = "open_upper";
  if (result.status == "ok" && stretches.size() > 1) {
    result.status = "disjoint";
    for (const Stretch& stretch : stretches) {
      result.segments.emplace_back(from_scale(stretch.lower.position, quantity.scale),
                                   from_scale(stretch.upper.position, quantity.scale));
    }
  }
  return result;
}

}  // namespace biphase
