#include "inference/intervals/regular_profile.hpp"

#include <algorithm>
#include <cmath>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

constexpr int kMostAims = 5;
constexpr double kArrived = 3e-4;  // The squared length of a step, in standard errors.
constexpr double kMostSkew = 0.2;  // Of an end's distance, against what the mode foretells.

// The likelihood and the quantity about one point, as a quadratic and a plane.
class QuadraticView {
 public:
  QuadraticView(const Problem& problem, const Quantity& quantity, const Piece& piece,
                const Point& point)
      : at_(problem.evaluate(piece, point)) {
    if (std::isinf(at_.nll)) return;
    local_ = problem.expand(piece, at_);
    const auto covariance = invert_positive(local_.information);
    if (!covariance) return;
    position_ = to_scale(quantity.value(at_.prediction.values), quantity.scale);
    slopes_ = problem.slopes_of(quantity, piece, point);
    along_ = multiply(*covariance, slopes_);
    uphill_ = multiply(*covariance, local_.gradient);
  }

  struct Aim {
    Point point;
    double position = kNaN;
    double squared_length = kInfinity;
  };

  // Where the quantity is farthest to one side among the points at the level.
  [[nodiscard]] Aim aim(const Space& space, double level, double side) const {
    if (along_.empty()) return {};
    const double room = level - at_.nll + dot(local_.gradient, uphill_) / 2;
    const double reach = side * std::sqrt(2 * room / dot(slopes_, along_));
    std::vector<double> step(along_.size());
    Point point = at_.point;
    for (std::size_t k = 0; k < step.size(); ++k)
      point[space.free()[k]] += step[k] = reach * along_[k] - uphill_[k];
    return {point, position_ + dot(slopes_, step), dot(step, multiply(local_.information, step))};
  }

  [[nodiscard]] double position() const { return position_; }

 private:
  Evaluation at_;
  Expansion local_;
  double position_ = kNaN;
  std::vector<double> slopes_;
  std::vector<double> along_;
  std::vector<double> uphill_;
};

bool is_well_inside(const Space& space, const Piece& piece, const Point& point) {
  return std::all_of(space.free().begin(), space.free().end(), [&](std::size_t i) {
    return piece.box[i].contains(point[i]) && !at_edge(piece, point, i);
  });
}

}  // namespace

std::optional<Range> regular_profile(const Problem& problem, const Quantity& quantity,
                                     const Mode& mode, double level) {
  const Space& space = problem.space();
  const Piece piece = space.piece(mode.T);
  if (quantity.stepwise || space.has_ties() || mode.on_kink ||
      !is_well_inside(space, piece, mode.point))
    return {};
  const QuadraticView origin(problem, quantity, piece, mode.point);
  const auto end_on = [&](double side) -> std::optional<double> {
    QuadraticView::Aim aim = origin.aim(space, level, side);
    const double foretold = aim.position - origin.position();
    for (int round = 0; round < kMostAims; ++round) {
      const double skew = (aim.position - origin.position()) / foretold - 1;
      if (!(std::abs(skew) < kMostSkew) || !is_well_inside(space, piece, aim.point)) break;
      if (round > 0 && aim.squared_length < kArrived) return aim.position;
      aim = QuadraticView(problem, quantity, piece, aim.point).aim(space, level, side);
    }
    return {};
  };
  const auto lower = end_on(-1);
  const auto upper = lower ? end_on(1) : std::nullopt;
  if (!upper) return {};
  return Range{*lower, *upper};
}

}  // namespace biphase
