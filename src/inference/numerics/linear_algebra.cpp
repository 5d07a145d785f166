#include "inference/numerics/linear_algebra.hpp"

#include <array>
#include <cmath>

#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace biphase {
namespace {

// A fixed upper size keeps these off the heap.
using Matrix =
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, kMostParameters, kMostParameters>;
using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMostParameters, 1>;

Matrix to_matrix(std::span<const double> entries) {
  const Eigen::Index size = std::lround(std::sqrt(static_cast<double>(entries.size())));
  return Eigen::Map<const Matrix>(entries.data(), size, size);
}

}  // namespace

std::vector<double> bounded_newton_step(std::span<const double> matrix,
                                        std::span<const double> gradient,
                                        std::span<const Range> limits) {
  const Matrix full = to_matrix(matrix);
  const Eigen::Index size = full.rows();
  const auto limit = [&](Eigen::Index i) { return limits[static_cast<std::size_t>(i)]; };
  const Vector slope = Eigen::Map<const Vector>(gradient.data(), size);
  Matrix open = full;
  Vector moving = Vector::Ones(size);
  const auto stop = [&](Eigen::Index i) {
    open.row(i).setZero();
    open.col(i).setZero();
    open(i, i) = 1;
    moving(i) = 0;
  };
  for (Eigen::Index i = 0; i < size; ++i) {
    if ((slope(i) >= 0 && limit(i).lower >= 0) || (slope(i) <= 0 && limit(i).upper <= 0)) stop(i);
  }
  Vector step = Vector::Zero(size);
  for (Eigen::Index round = 0; round < size; ++round) {
    const Vector pull = -(slope + full.lazyProduct(step)).cwiseProduct(moving);
    const Vector direction = open.ldlt().solve(pull);
    double share = 1;
    Eigen::Index blocked = -1;
    for (Eigen::Index i = 0; i < size; ++i) {
      const double room = (direction(i) > 0 ? limit(i).upper : limit(i).lower) - step(i);
      if (direction(i) != 0 && room / direction(i) < share) {
        share = room / direction(i);
        blocked = i;
      }
    }
    step += share * direction;
    if (blocked < 0) break;
    step(blocked) = direction(blocked) > 0 ? limit(blocked).upper : limit(blocked).lower;
    stop(blocked);
  }
  return {step.data(), step.data() + step.size()};
}

std::optional<std::vector<double>> invert_positive(std::span<const double> matrix) {
  const Matrix full = to_matrix(matrix);
  if (full.size() == 0) return std::vector<double>{};
  if (!full.allFinite() || full.diagonal().minCoeff() <= 0) return {};
  // With a unit diagonal, the pivots tell how nearly the parameters depend on each other.
  const Vector scale = full.diagonal().cwiseSqrt().cwiseInverse();
  const Eigen::LDLT<Matrix> factors(scale.asDiagonal() * full * scale.asDiagonal());
  if (factors.vectorD().minCoeff() < 1e-9) return {};
  Matrix inverse(full.rows(), full.cols());
  for (Eigen::Index i = 0; i < full.cols(); ++i) {
    const Vector column = Vector::Unit(full.rows(), i) * scale(i);
    inverse.col(i) = factors.solve(column).cwiseProduct(scale);
  }
  return std::vector<double>(inverse.data(), inverse.data() + inverse.size());
}

std::optional<std::vector<double>> cholesky(std::span<const double> matrix) {
  const Eigen::LLT<Matrix> factors(to_matrix(matrix));
  const Matrix upper = factors.matrixU();  // Column by column, this is L row by row.
  if (factors.info() != Eigen::Success || !upper.allFinite()) return {};
  return std::vector<double>(upper.data(), upper.data() + upper.size());
}

double determinant(std::span<const double> matrix) {
  return matrix.size() == 1 ? matrix[0] : to_matrix(matrix).fullPivLu().determinant();
}

std::vector<double> multiply(std::span<const double> matrix, std::span<const double> vector) {
  std::vector<double> product(vector.size());
  for (std::size_t i = 0; i < vector.size(); ++i) {
    product[i] = dot(matrix.subspan(i * vector.size(), vector.size()), vector);
  }
  return product;
}

double dot(std::span<const double> a, std::span<const double> b) {
  // Four running sums, in a fixed order, let any compiler use vectors and still give one result.
  std::array<double, 4> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= a.size(); i += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  for (; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

struct PositiveSystem::Factors {
  Eigen::LDLT<Eigen::MatrixXd> of_matrix;
};

PositiveSystem::PositiveSystem(std::span<const double> matrix) {
  const Eigen::Index size = std::lround(std::sqrt(static_cast<double>(matrix.size())));
  const Eigen::MatrixXd lower =
      Eigen::Map<const Eigen::MatrixXd>(matrix.data(), size, size).transpose();
  factors_ = std::make_shared<const Factors>(Factors{Eigen::LDLT<Eigen::MatrixXd>(lower)});
}

std::vector<double> PositiveSystem::solve(std::span<const double> right) const {
  const Eigen::VectorXd wanted =
      Eigen::Map<const Eigen::VectorXd>(right.data(), static_cast<Eigen::Index>(right.size()));
  const Eigen::VectorXd solution = factors_->of_matrix.solve(wanted);
  return {solution.data(), solution.data() + solution.size()};
}

}  // namespace biphase
