#include "inference/likelihood/problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

// A finite-difference step that stays inside the box.
double inward_step(const Piece& piece, const Point& point, std::size_t parameter) {
  const double step = 3e-7 * (1 + std::abs(point[parameter]));
  return point[parameter] + step <= piece.box[parameter].upper ? step : -step;
}

}  // namespace

Problem::Problem(Space space, ProblemData data)
    : space_(std::make_shared<const Space>(std::move(space))), data_(std::move(data)) {}

Problem Problem::with(ProblemData data) const {
  Problem other = *this;
  other.data_ = std::move(data);
  return other;
}

double Problem::farthest_asymptote() const {
  return (index_of(model().quantities, "Winf") ? 1e4 : 100) * space_->unit();
}

double Problem::value_of(const Quantity& quantity, Values values) const {
  const double value = quantity.value(values);
  return quantity.scale == Scale::reciprocal && value > farthest_asymptote() ? kInfinity : value;
}

bool Problem::predict(const Piece& piece, const Point& point, Prediction& prediction,
                      bool sizes_too) const {
  if (!space_->decode(piece, point, prediction.values)) return false;
  const Values values = prediction.values;
  if (model().spread) prediction.spread = model().spread(values);
  prediction.spread.rounding = sizes().rounding;
  if (model().decline) prediction.decline = values[*model().decline];
  if (model().ceiling) prediction.ceiling = values[*model().ceiling];
  if (data_.maturity) prediction.logit = model().logit(values);
  if (sizes_too && !sizes().ages.empty()) {
    prediction.sizes.resize(sizes().ages.size());
    model().curve.sizes(values, sizes().ages, prediction.sizes);
  }
  // A length that is 0 but for rounding, as at birth under --fix v0=0, is none.
  const double least = model().curve.response == Response::length ? 1e-8 * space_->unit() : 0;
  const Logit& logit = prediction.logit;
  return std::isfinite(logit[0] + logit[1] + logit[2]) &&
         std::all_of(prediction.sizes.begin(), prediction.sizes.end(),
                     [least](double size) { return size > least && size < 1e100; });
}

Evaluation Problem::evaluate(const Piece& piece, const Point& point,
                             const ProfilePenalty* profile) const {
  Evaluation at{.point = point};
  if (!predict(piece, point, at.prediction)) return at;
  const double nll = nll_of(data_, at.prediction, at.parts);
  double objective = nll;
  if (profile != nullptr) {
    at.prediction.profiled = profile->position(at.prediction.values);
    objective += profile->stiffness * std::pow(at.prediction.profiled - profile->target, 2) / 2;
  }
  if (std::isfinite(objective)) {
    at.nll = nll;
    at.objective = objective;
  }
  return at;
}

void Problem::differentiate(const Piece& piece, const Evaluation& at, std::size_t parameter,
                            const ProfilePenalty* profile, Prediction& rate) const {
  const Prediction& here = at.prediction;
  const bool moves_curve = parameter < model().curve.parameters.size();
  const std::vector<std::size_t>& of_spread = model().spread_parameters;
  const bool moves_spread =
      std::find(of_spread.begin(), of_spread.end(), parameter) != of_spread.end();
  const double inward = inward_step(piece, at.point, parameter);
  Point moved = at.point;
  // The model can also end inside the box, where a size reaches zero or a hold fails.
  for (const double step : {inward, -inward}) {
    moved[parameter] = at.point[parameter] + step;
    if (!piece.box[parameter].contains(moved[parameter]) ||
        !predict(piece, moved, rate, moves_curve))
      continue;
    const auto slope = [per_step = 1 / step](double to, double from) {
      return (to - from) * per_step;
    };
    rate.profiled = profile == nullptr ? 0 : slope(profile->position(rate.values), here.profiled);
    if (!std::isfinite(rate.profiled)) continue;
    const std::vector<double>& sizes = moves_curve ? rate.sizes : here.sizes;
    rate.sigmas.resize(moves_curve || moves_spread ? sizes.size() : 0);
    for (std::size_t i = 0; i < rate.sigmas.size(); ++i)
      rate.sigmas[i] = slope(rate.spread.sigma(sizes[i]), here.spread.sigma(here.sizes[i]));
    for (std::size_t i = 0; i < rate.sizes.size(); ++i)
      rate.sizes[i] = slope(rate.sizes[i], here.sizes[i]);
    rate.decline = slope(rate.decline, here.decline);
    rate.ceiling = slope(rate.ceiling, here.ceiling);
    for (std::size_t i = 0; i < 3; ++i)
      rate.logit.at(i) = slope(rate.logit.at(i), here.logit.at(i));
    return;
  }
  rate = {.ceiling = 0};
}

Expansion Problem::expand(const Piece& piece, const Evaluation& at,
                          const ProfilePenalty* profile) const {
  const std::size_t count = space_->free().size();
  std::vector<Prediction> rates(count);
  for (std::size_t i = 0; i < count; ++i)
    differentiate(piece, at, space_->free()[i], profile, rates[i]);
  Expansion sum = expansion_of(data_, at.prediction, rates);
  if (profile != nullptr) {
    std::array<double, kMostParameters> slopes{};
    for (std::size_t i = 0; i < count; ++i) slopes[i] = rates[i].profiled;
    sum.add_square(profile->stiffness, at.prediction.profiled - profile->target,
                   std::span(slopes).first(count));
  }
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j)
      sum.information[j * count + i] = sum.information[i * count + j];
  }
  return sum;
}

double Problem::room_for(double move, std::size_t parameter, const Piece& piece,
                         const Point& point) const {
  Point moved = point;
  Prediction prediction;
  const auto is_possible = [&](double by) {
    moved[parameter] = point[parameter] + by;
    return predict(piece, moved, prediction);
  };
  if (move == 0 || is_possible(move)) return move;
  double room = 0;
  for (double step = move / 2; std::abs(step) > 1e-9; step /= 2) {
    if (is_possible(room + step)) room += step;
  }
  return room;
}

double Problem::position_of(const Quantity& quantity, const Piece& piece,
                            const Point& point) const {
  std::vector<double> values;
  if (!space_->decode(piece, point, values)) return kNaN;
  return to_scale(quantity.value(values), quantity.scale);
}

std::vector<double> Problem::slopes_of(const Quantity& quantity, const Piece& piece,
                                       const Point& point) const {
  const double here = position_of(quantity, piece, point);
  std::vector<double> slopes;
  for (const std::size_t parameter : space_->free()) {
    const auto slope_by = [&](double step) {
      Point moved = point;
      moved[parameter] += step;
      if (!piece.box[parameter].contains(moved[parameter])) return kNaN;
      return (position_of(quantity, piece, moved) - here) / step;
    };
    const double step = inward_step(piece, point, parameter);
    double slope = slope_by(step);
    if (!std::isfinite(slope)) slope = slope_by(-step);
    slopes.push_back(std::isfinite(slope) ? slope : 0);
  }
  return slopes;
}

}  // namespace biphase
