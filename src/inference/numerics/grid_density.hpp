#pragma once

#include <cstddef>
#include <vector>

#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {

/// A density in one dimension, known up to a factor, on a grid that closes in on its mass.
class GridDensity {
 public:
  GridDensity(const RealFunction& log_density, Range range, std::size_t points);

  /// The logarithm of its integral.
  [[nodiscard]] double log_mass() const;
  [[nodiscard]] double quantile(double share) const;
  [[nodiscard]] double sd() const;
  /// How far the log density at an end of the range lies below its peak.
  [[nodiscard]] double fall_at(double end) const;

 private:
  /// The probabilities of many equal cells across the grid.
  [[nodiscard]] std::vector<double> fine_cells() const;

  Range range_;
  std::vector<double> logs_;  ///< Less their largest,
  double peak_ = 0;           ///< which is this.
};

}  // namespace biphase
