#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "support/random.hpp"

namespace biphase {

using Position = std::vector<double>;

/// A mixture of multivariate t distributions, whose heavy tails make it a safe proposal.
class Mixture {
 public:
  /// Does nothing if the covariance is not positive definite.
  void add(double weight, Position mean, std::span<const double> covariance);
  /// Adds the other's components with this total weight.
  void blend(const Mixture& other, double weight);
  /// Adds up to `count` components that follow the points, with this total weight.
  void add_fitted(const std::vector<const Position*>& points, std::size_t count, double weight,
                  Random& random);

  [[nodiscard]] bool empty() const { return components_.empty(); }
  [[nodiscard]] double log_density(const Position& x) const;
  [[nodiscard]] Position draw(Random& random) const;
  /// A symmetric step from x, shaped like one of the components, of a random length.
  [[nodiscard]] Position step_from(Position x, Random& random) const;

 private:
  struct Component {
    double weight = 0;
    Position mean;
    std::vector<double> root;  // The Cholesky factor of the covariance.
    double log_height = 0;     // Of the density at the mean, without the weight.
    double height = 1;         // The same, as a multiple of the first component's.

    [[nodiscard]] double squared_distance(const Position& x) const;
    void add_noise(Position& x, double scale, Random& random) const;
  };

  void append(Component component);
  [[nodiscard]] const Component& pick(Random& random) const;

  std::vector<Component> components_;
  double total_weight_ = 0;
};

/// The weighted mean and covariance of points.
struct Moments {
  explicit Moments(std::size_t dimensions) : mean(dimensions), squares(dimensions * dimensions) {}

  void add(const Position& x, double weight = 1);
  [[nodiscard]] std::vector<double> covariance() const;

  double count = 0;
  Position mean;
  std::vector<double> squares;
};

}  // namespace biphase
