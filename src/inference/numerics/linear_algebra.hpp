#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "support/range.hpp"

namespace biphase {

// Matrices are square and stored row by row. They have one row for each free parameter.

inline constexpr int kMostParameters = 16;

/// The step within `limits` that lowers g.step + step.A.step/2, for a positive definite A.
/// It is the minimum, unless a limit that it meets on the way would later be let go.
[[nodiscard]] std::vector<double> bounded_newton_step(std::span<const double> matrix,
                                                      std::span<const double> gradient,
                                                      std::span<const Range> limits);

/// The inverse of a symmetric matrix, if it is clearly positive definite.
[[nodiscard]] std::optional<std::vector<double>> invert_positive(std::span<const double> matrix);

/// The lower triangle L with L L' equal to the matrix, if that is positive definite.
[[nodiscard]] std::optional<std::vector<double>> cholesky(std::span<const double> matrix);

[[nodiscard]] double determinant(std::span<const double> matrix);

[[nodiscard]] std::vector<double> multiply(std::span<const double> matrix,
                                           std::span<const double> vector);

[[nodiscard]] double dot(std::span<const double> a, std::span<const double> b);

/// Adds `factor` times the values to the start of `sum`.
inline void add_multiple(double factor, std::span<const double> values, std::span<double> sum) {
  // Two at a time, which any compiler turns into one instruction.
  std::size_t i = 0;
  for (; i + 2 <= values.size(); i += 2) {
    const double first = sum[i] + factor * values[i];
    const double second = sum[i + 1] + factor * values[i + 1];
    sum[i] = first;
    sum[i + 1] = second;
  }
  if (i < values.size()) sum[i] += factor * values[i];
}

/// A positive definite matrix of any size, given by its lower triangle, and factorised.
class PositiveSystem {
 public:
  explicit PositiveSystem(std::span<const double> matrix);

  [[nodiscard]] std::vector<double> solve(std::span<const double> right) const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

}  // namespace biphase
