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

double stretch_of(const ProfilePenalty& pull, Values values) {
  if (pull.quantity == nullptr) return 0;
  const double position = to_scale(pull.quantity->value(values), pull.quantity->scale);
  return std::sqrt(pull.stiffness) * (position - pull.target);
}

// Stiff enough to hold any shrinking from one age to the next to about a hundred-thousandth.
constexpr double kShrinkStiffness = 1e8;

double shrinkage(const std::vector<double>& sizes, std::size_t i) {
  return std::max(0.0, sizes[i - 1] / sizes[i] - 1);
}

void add_shrink_penalty(const std::vector<double>& sizes, const std::vector<Prediction>& rates,
                        Expansion& result) {
  std::vector<double> slopes(rates.size());
  for (std::size_t age = 1; age < sizes.size(); ++age) {
    const double shrunk = shrinkage(sizes, age);
    for (std::size_t i = 0; i < rates.size() && shrunk > 0; ++i) {
      const std::vector<double>& rate = rates[i].sizes;
      slopes[i] = rate.empty() ? 0 : (rate[age - 1] - (1 + shrunk) * rate[age]) / sizes[age];
      result.gradient[i] += kShrinkStiffness * shrunk * slopes[i];
      for (std::size_t j = 0; j <= i; ++j)
        result.information[i * rates.size() + j] += kShrinkStiffness * slopes[i] * slopes[j];
    }
  }
}

// Each sum runs over plain arrays, one entry to a class, so that it can be vectorised.
void add_size_terms(const SizeData& data, const Evaluation& at,
                    const std::vector<Prediction>& rates, Expansion& result) {
  constexpr std::size_t kBlock = 64;
  using Block = std::array<double, kBlock>;
  std::array<Block, kMostParameters> of_mean;
  std::array<Block, kMostParameters> of_sigma;
  Block mean_weights;
  Block sigma_weights;
  for (std::size_t first = 0; first < data.classes.size(); first += kBlock) {
    const std::size_t size = std::min(kBlock, data.classes.size() - first);
    for (std::size_t i = 0; i < rates.size(); ++i) {
      double slope = 0;
      for (std::size_t c = 0; c < size; ++c) {
        const SizeTerm& term = at.size_terms[first + c];
        const std::size_t age = data.classes[first + c].age_index;
        of_mean[i][c] = rates[i].sizes.empty() ? 0 : rates[i].sizes[age];
        of_sigma[i][c] = rates[i].spread.sigma(at.prediction.sizes[age]) +
                         at.prediction.spread.proportional * of_mean[i][c];
        slope += term.by_mean * of_mean[i][c] + term.by_sigma * of_sigma[i][c];
        mean_weights[c] = term.mean_information * of_mean[i][c];
        sigma_weights[c] = term.sigma_information * of_sigma[i][c];
      }
      result.gradient[i] += slope;
      for (std::size_t j = 0; j <= i; ++j) {
        result.information[i * rates.size() + j] +=
            dot(std::span(mean_weights).first(size), of_mean[j]) +
            dot(std::span(sigma_weights).first(size), of_sigma[j]);
      }
    }
  }
}

double bilinear(const MaturityTerm& term, const Logit& left, const Logit& right) {
  double sum = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j)
      sum += left.at(i) * term.information.at(i).at(j) * right.at(j);
  }
  return sum;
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
                             const ProfilePenalty& pull) const {
  Evaluation at{.point = point};
  Prediction& prediction = at.prediction;
  if (!predict(piece, point, prediction)) return at;
  at.size_terms.reserve(sizes().classes.size());
  for (const SizeClass& sizes : data_.sizes->classes) {
    const double mean = prediction.sizes[sizes.age_index];
    at.size_terms.push_back(size_term(*data_.sizes, sizes, mean, prediction.spread.sigma(mean)));
    at.nll_size += at.size_terms.back().nll;
  }
  if (data_.maturity) at.maturity = maturity_term(*data_.maturity, prediction.logit);
  prediction.stretch = stretch_of(pull, prediction.values);
  for (std::size_t i = 1; data_.penalise_shrinking && i < prediction.sizes.size(); ++i) {
    at.penalty += kShrinkStiffness * std::pow(shrinkage(prediction.sizes, i), 2) / 2;
  }
  const double nll = at.nll_size + data_.maturity_weight * at.maturity.nll + at.penalty;
  const double objective = nll + prediction.stretch * prediction.stretch / 2;
  if (std::isfinite(objective)) {
    at.nll = nll;
    at.objective = objective;
  }
  return at;
}

Prediction Problem::differentiate(const Piece& piece, const Evaluation& at, std::size_t parameter,
                                  const ProfilePenalty& pull) const {
  const Prediction& here = at.prediction;
  const bool moves_curve = parameter < model().curve.parameters.size();
  const double inward = inward_step(piece, at.point, parameter);
  Point moved = at.point;
  // The model can also end inside the box, where a size reaches zero or a hold fails.
  for (const double step : {inward, -inward}) {
    moved[parameter] = at.point[parameter] + step;
    Prediction rate;
    if (!piece.box[parameter].contains(moved[parameter]) ||
        !predict(piece, moved, rate, moves_curve))
      continue;
    rate.stretch = (stretch_of(pull, rate.values) - here.stretch) / step;
    if (!std::isfinite(rate.stretch)) continue;
    for (std::size_t i = 0; i < rate.sizes.size(); ++i) {
      rate.sizes[i] = (rate.sizes[i] - here.sizes[i]) / step;
    }
    rate.spread = {(rate.spread.constant - here.spread.constant) / step,
                   (rate.spread.proportional - here.spread.proportional) / step};
    for (std::size_t i = 0; i < 3; ++i)
      rate.logit.at(i) = (rate.logit.at(i) - here.logit.at(i)) / step;
    return rate;
  }
  return {};
}

Expansion Problem::expand(const Piece& piece, const Evaluation& at,
                          const ProfilePenalty& pull) const {
  const std::size_t count = space_->free().size();
  std::vector<Prediction> rates;
  rates.reserve(count);
  for (const std::size_t parameter : space_->free()) {
    rates.push_back(differentiate(piece, at, parameter, pull));
  }
  Expansion result{std::vector<double>(count), std::vector<double>(count * count)};
  add_size_terms(sizes(), at, rates, result);
  if (at.penalty > 0) add_shrink_penalty(at.prediction.sizes, rates, result);
  for (std::size_t i = 0; i < count; ++i) {
    result.gradient[i] += at.prediction.stretch * rates[i].stretch;
    for (std::size_t k = 0; k < 3; ++k)
      result.gradient[i] +=
          data_.maturity_weight * at.maturity.gradient.at(k) * rates[i].logit.at(k);
    for (std::size_t j = 0; j <= i; ++j) {
      double& entry = result.information[i * count + j];
      entry += data_.maturity_weight * bilinear(at.maturity, rates[i].logit, rates[j].logit) +
               rates[i].stretch * rates[j].stretch;
      result.information[j * count + i] = entry;
    }
  }
  return result;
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
