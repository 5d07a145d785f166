#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "inference/likelihood/parameter_space.hpp"
#include "inference/likelihood/terms.hpp"

namespace biphase {

struct Evaluation {
  Point point{};
  Prediction prediction{};
  NllParts parts{};
  double nll = kInfinity;        ///< The sum of the terms; infinite where the model is impossible.
  double objective = kInfinity;  ///< With any profile penalty.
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
                                    const ProfilePenalty* profile = nullptr) const;

  /// The likelihood's own derivatives are exact. Those of the prediction are finite differences.
  [[nodiscard]] Expansion expand(const Piece& piece, const Evaluation& at,
                                 const ProfilePenalty* profile = nullptr) const;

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
  /// Fills `rate`, the prediction's rate of change with one parameter.
  void differentiate(const Piece& piece, const Evaluation& at, std::size_t parameter,
                     const ProfilePenalty* profile, Prediction& rate) const;

  std::shared_ptr<const Space> space_;
  ProblemData data_;
};

}  // namespace biphase
