#pragma once

#include <cstddef>
#include <vector>

#include "inference/likelihood/model.hpp"

namespace biphase {

/// A place in a search: each parameter on its search scale, free of the unit of size.
using Point = std::vector<double>;

/// A box of points in which the likelihood is smooth: all of them, or those of one T.
struct Piece {
  int T = 0;
  std::vector<Range> box{};
  std::vector<Range> starts{};
  Range window{};  ///< The values of the parameter that decides T.
};

/// The points that a model's search may visit, and the parameter values that they stand for.
class Space {
 public:
  /// `given` are held at their values, and `freed` are fitted although the model would hold them.
  /// `unit` is the size that counts as 1.
  Space(Model model, NamedValues given, const std::vector<std::string>& freed, double unit);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const NamedValues& given() const { return given_; }
  [[nodiscard]] double unit() const { return unit_; }

  /// The real parameters that a search moves.
  [[nodiscard]] const std::vector<std::size_t>& free() const { return free_; }
  /// Whether a quantity is held, which can make parts of a box impossible.
  [[nodiscard]] bool has_ties() const { return fixed_.has_ties(); }
  [[nodiscard]] bool is_tied(std::size_t parameter) const { return fixed_.is_tied(parameter); }
  /// The number of parameters estimated, with a free T.
  [[nodiscard]] int estimated() const;

  /// The values of T to start from, and those that a search may spread to. Both 0 without a T.
  [[nodiscard]] Range seeded_steps() const;
  [[nodiscard]] Range allowed_steps() const;
  /// Whether the last T allowed is only where the search stops.
  [[nodiscard]] bool may_need_later_steps() const {
    return allowed_steps().width() > 0 && model_.steps->marks_maturity;
  }
  [[nodiscard]] Piece piece(int T) const;

  /// The values in the middle of the starts.
  [[nodiscard]] std::vector<double> central_values() const;

  /// The values at a point, in the units of the data. False if the holds cannot be met there.
  [[nodiscard]] bool decode(const Piece& piece, const Point& point,
                            std::vector<double>& values) const;
  /// The point in the piece nearest to these values.
  [[nodiscard]] Point encode(const Piece& piece, Values values) const;

  /// The values that make every size `factor` times as large.
  [[nodiscard]] std::vector<double> rescaled(Values values, double factor) const;

  /// Whether the parameter is at an end of its range that we chose, and not nature.
  [[nodiscard]] bool at_search_limit(const Point& point, std::size_t parameter) const;

  /// What the parameter is multiplied by when every size is multiplied by `unit`.
  [[nodiscard]] double unit_factor(Values values, std::size_t parameter, double unit) const;

 private:
  Model model_;
  NamedValues given_;
  FixedValues fixed_;
  double unit_;
  std::vector<std::size_t> free_;
};

[[nodiscard]] bool at_edge(const Piece& piece, const Point& point, std::size_t parameter);

}  // namespace biphase
