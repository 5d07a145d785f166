#include "inference/intervals/covariance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "inference/numerics/linear_algebra.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

// Central differences of the gradient, a small part of a standard error to either side.
std::optional<std::vector<double>> hessian(const Problem& problem, const Piece& piece,
                                           const Point& point, const std::vector<bool>& pinned) {
  const std::vector<std::size_t>& free = problem.space().free();
  const std::size_t count = free.size();
  const Expansion centre = problem.expand(piece, problem.evaluate(piece, point));
  std::vector<double> matrix(count * count);
  for (std::size_t k = 0; k < count; ++k) {
    if (pinned[k]) continue;
    const std::size_t i = free[k];
    const double step = 0.01 / std::sqrt(centre.information[k * count + k] + 1);
    Point above = point;
    Point below = point;
    above[i] = std::min(point[i] + step, piece.box[i].upper);
    below[i] = std::max(point[i] - step, piece.box[i].lower);
    const Evaluation high = problem.evaluate(piece, above);
    const Evaluation low = problem.evaluate(piece, below);
    if (std::isinf(high.nll) || std::isinf(low.nll)) return {};
    const std::vector<double> high_slope = problem.expand(piece, high).gradient;
    const std::vector<double> low_slope = problem.expand(piece, low).gradient;
    for (std::size_t j = 0; j < count; ++j) {
      const double half =
          pinned[j] ? 0 : (high_slope[j] - low_slope[j]) / (above[i] - below[i]) / 2;
      matrix[k * count + j] += half;
      matrix[j * count + k] += half;
    }
  }
  return matrix;
}

}  // namespace

std::optional<Covariance> Covariance::at(const Problem& problem, const std::vector<Mode>& modes) {
  const Mode& best = modes.front();
  const Space& space = problem.space();
  const bool rival_step = std::any_of(modes.begin(), modes.end(), [&](const Mode& mode) {
    return mode.T != best.T && mode.nll < best.nll + Level{}.profile_rise;
  });
  if (best.on_kink || (rival_step && !problem.model().steps->continuous)) return {};

  // A maturity slope of zero drops out of the model, and leaves the rest regular.
  const Piece piece = space.piece(best.T);
  std::vector<bool> pinned;
  for (const std::size_t i : space.free()) {
    pinned.push_back(at_edge(piece, best.point, i));
    const bool drops_out = i >= problem.model().curve.parameters.size() && best.point[i] == 0;
    if (pinned.back() && !drops_out) return {};
  }
  auto matrix = hessian(problem, piece, best.point, pinned);
  if (!matrix) return {};
  const auto set_pinned = [&](double value) {
    for (std::size_t k = 0; k < pinned.size(); ++k) {
      if (pinned[k]) (*matrix)[k * pinned.size() + k] = value;
    }
  };
  set_pinned(1);
  matrix = invert_positive(*matrix);
  if (!matrix) return {};
  set_pinned(0);
  return Covariance{&problem, best, std::move(*matrix)};
}

double Covariance::variance(const Quantity& quantity) const {
  return among({&quantity}).front().front();
}

std::vector<std::vector<double>> Covariance::among(
    const std::vector<const Quantity*>& quantities) const {
  std::vector<std::vector<double>> all;
  for (const Quantity* quantity : quantities) {
    const Quantity plain{.name = "", .meaning = "", .value = quantity->value};
    all.push_back(problem->slopes_of(plain, problem->space().piece(best.T), best.point));
  }
  std::vector<std::vector<double>> matrix(all.size(), std::vector<double>(all.size()));
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::vector<double> along = multiply(inverse, all[i]);
    for (std::size_t j = 0; j <= i; ++j) matrix[i][j] = matrix[j][i] = dot(all[j], along);
  }
  return matrix;
}

std::optional<double> Covariance::standard_error(const Quantity& quantity) const {
  const double own = quantity.stepwise ? 0 : variance(quantity);
  if (!(own > 0)) return {};
  return std::sqrt(own);
}

}  // namespace biphase
