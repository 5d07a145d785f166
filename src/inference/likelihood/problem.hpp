#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "inference/likelihood/parameter_space.hpp"

namespace biphase {

/// A spring that draws one quantity toward a target. Wherever a fit comes to rest under it is
/// the best fit for that value of the quantity, which is a point of its profile likelihood.
struct ProfilePenalty {
  const Quantity* quantity = nullptr;
  double target = 0;  ///< On the quantity's scale.
  double stiffness = 0;
};

/// What a model predicts at one point.
struct Prediction {
  std::vector<double> values{};
  std::vector<double> sizes{};  ///< At each age of the data.
  Spread spread{};
  Logit logit{};
  double stretch = 0;  ///< Of the pull, scaled so that it costs stretch^2/2.
};

struct Evaluation {
  Point point{};
  Prediction prediction{};
  std::vector<SizeTerm> size_terms{};
  MaturityTerm maturity{};
  double nll_size = 0;
  double penalty = 0;            ///< On shrinking; it is part of `nll`.
  double nll = kInfinity;        ///< Infinite where the model is impossible.
  double objective = kInfinity;  ///< With the cost of the pull.
};

/// The gradient and the expected information of the objective, over the free parameters.
struct Expansion {
  std::vector<double> gradient{};
  std::vector<double> information{};  ///< Square, row by row.
};

using Cells = std::shared_ptr<const std::vector<MaturityCell>>;

struct ProblemData {
  std::shared_ptr<const SizeData> sizes = std::make_shared<const SizeData>();
  Cells maturity{};
  double maturity_weight = 1;
  bool penalise_shrinking = false;
};

/// A model and the data that it is to explain.
class Problem {
 public:
  Problem(Space space, ProblemData data);

  /// The same model with other data.
  [[nodiscard]] Problem with(ProblemData data) const;

  [[nodiscard]] const Space& space() const { return *space_; }
  [[nodiscard]] const Model& model() const { return space_->model(); }
  [[nodiscard]] const ProblemData& data() const { return data_; }
  [[nodiscard]] const SizeData& sizes() const { return *data_.sizes; }

  /// A quantity's value. An asymptote far beyond any size in the data counts as none: infinity.
  [[nodiscard]] double value_of(const Quantity& quantity, Values values) const;
  [[nodiscard]] double farthest_asymptote() const;

  /// Fills `prediction`, and returns false where the model is impossible.
  [[nodiscard]] bool predict(const Piece& piece, const Point& point, Prediction& prediction,
                             bool sizes_too = true) const;

  [[nodiscard]] Evaluation evaluate(const Piece& piece, const Point& point,
                                    const ProfilePenalty& pull = {}) const;

  /// The likelihood's own derivatives are exact. Those of the prediction are finite differences.
  [[nodiscard]] Expansion expand(const Piece& piece, const Evaluation& at,
                                 const ProfilePenalty& pull = {}) const;

  /// How much of this move of one parameter leaves the model possible.
  [[nodiscard]] double room_for(double move, std::size_t parameter, const Piece& piece,
                                const Point& point) const;

  /// The quantity at a point, on its own scale; NaN where it does not exist.
  [[nodiscard]] double position_of(const Quantity& quantity, const Piece& piece,
                                   const Point& point) const;
  /// The slopes of that position in the free parameters.
  [[nodiscard]] std::vector<double> slopes_of(const Quantity& quantity, const Piece& piece,
                                              const Point& point) const;

 private:
  /// The prediction's rate of change with one parameter.
  [[nodiscard]] Prediction differentiate(const Piece& piece, const Evaluation& at,
                                         std::size_t parameter, const ProfilePenalty& pull) const;

  std::shared_ptr<const Space> space_;
  ProblemData data_;
};

}  // namespace biphase
