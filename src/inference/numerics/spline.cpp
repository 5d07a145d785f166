#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>
#include <gsl/gsl_bspline.h>

#include "inference/numerics/regression.hpp"
#include "support/gsl_memory.hpp"
#include "support/solvers.hpp"

namespace biphase {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

std::vector<std::pair<double, Estimate>> smooth(const Points& points, int steps) {
  constexpr Index kSize = 15;
  const double lowest = *std::min_element(points.x.begin(), points.x.end());
  const double highest = *std::max_element(points.x.begin(), points.x.end());
  // Knots run on past the data, so that the basis is even and a straight line has no penalty.
  const auto splines = gsl_owned(gsl_bspline_free, gsl_bspline_alloc, 4U, std::size_t{kSize + 4});
  gsl_bspline_knots_uniform(-3, kSize, splines.get());
  const auto basis = [&](double x) -> VectorXd {
    VectorXd values(kSize + 6);
    gsl_vector_view view = gsl_vector_view_array(values.data(), kSize + 6);
    gsl_bspline_eval((kSize - 3) * ((x - lowest) / (highest - lowest)), &view.vector,
                     splines.get());
    return values.segment(3, kSize);
  };
  MatrixXd normal = MatrixXd::Zero(kSize, kSize);
  MatrixXd penalty = normal;
  VectorXd moment = VectorXd::Zero(kSize);
  double squares = 0;
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    const VectorXd row = basis(points.x[i]);
    normal += points.count[i] * row.lazyProduct(row.transpose());
    moment += points.count[i] * points.y[i] * row;
    squares += points.count[i] * points.y[i] * points.y[i];
  }
  const Eigen::Vector3d bend(1, -2, 1);
  for (Index i = 0; i + 3 <= kSize; ++i) penalty.block<3, 3>(i, i) += bend * bend.transpose();
  const auto factorise = [&](double log_weight) {
    return Eigen::LDLT<MatrixXd>(MatrixXd(normal + std::exp(log_weight) * penalty));
  };
  const auto variance = [&](const Eigen::LDLT<MatrixXd>& factors) {
    return std::max(squares - moment.dot(factors.solve(moment)), 1e-14 * squares) /
           (points.n() - 2);
  };
  const auto restricted_likelihood = [&](double log_weight) {
    const auto factors = factorise(log_weight);
    return (kSize - 2) * log_weight - factors.vectorD().array().log().sum() -
           (points.n() - 2) * std::log(variance(factors));
  };
  const auto factors = factorise(find_maximum(restricted_likelihood, -4, 16).x);
  const VectorXd coefficients = factors.solve(moment);
  std::vector<std::pair<double, Estimate>> curve;
  for (int step = 0; step <= steps; ++step) {
    const double x = std::lerp(lowest, highest, static_cast<double>(step) / steps);
    const VectorXd row = basis(x);
    curve.emplace_back(x,
                       with_t_interval(row.dot(coefficients),
                                       std::sqrt(variance(factors) * row.dot(factors.solve(row))),
                                       points.n() - 2));
  }
  return curve;
}

}  // namespace biphase
