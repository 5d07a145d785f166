#include "inference/bayes/mixture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

constexpr int kFreedom = 8;

}  // namespace

void Moments::add(const Position& x, double weight) {
  const std::size_t d = mean.size();
  const double share = weight / (count + weight);
  for (std::size_t i = 0; i < d; ++i) {
    const double scaled = count * share * (x[i] - mean[i]);
    for (std::size_t j = 0; j <= i; ++j) squares[i * d + j] += scaled * (x[j] - mean[j]);
  }
  for (std::size_t i = 0; i < d; ++i) mean[i] += share * (x[i] - mean[i]);
  count += weight;
}

std::vector<double> Moments::covariance() const {
  const std::size_t d = mean.size();
  std::vector<double> matrix(d * d);
  for (std::size_t i = 0; i < d; ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      matrix[i * d + j] = matrix[j * d + i] = squares[i * d + j] / count;
  }
  return matrix;
}

double Mixture::Component::squared_distance(const Position& x) const {
  std::array<double, kMostParameters> white;
  double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    double rest = x[i] - mean[i];
    for (std::size_t j = 0; j < i; ++j) rest -= root[i * x.size() + j] * white[j];
    white[i] = rest * (1 / root[i * x.size() + i]);  // The division need not wait for `rest`.
    sum += white[i] * white[i];
  }
  return sum;
}

void Mixture::Component::add_noise(Position& x, double scale, Random& random) const {
  for (std::size_t j = 0; j < x.size(); ++j) {
    const double z = scale * random.normal();
    for (std::size_t i = j; i < x.size(); ++i) x[i] += root[i * x.size() + j] * z;
  }
}

void Mixture::add(double weight, Position mean, std::span<const double> covariance) {
  auto root = cholesky(covariance);
  if (!root) return;
  double log_height = 0;
  for (std::size_t i = 0; i < mean.size(); ++i)
    log_height -= std::log((*root)[i * mean.size() + i]);
  append({weight, std::move(mean), std::move(*root), log_height});
}

void Mixture::append(Component component) {
  component.height = empty() ? 1 : std::exp(component.log_height - components_.front().log_height);
  total_weight_ += component.weight;
  components_.push_back(std::move(component));
}

void Mixture::blend(const Mixture& other, double weight) {
  for (Component component : other.components_) {
    component.weight *= weight / other.total_weight_;
    append(std::move(component));
  }
}

// Expectation-maximisation, with each covariance drawn a little toward that of all the points so
// that none can collapse.
void Mixture::add_fitted(const std::vector<const Position*>& points, std::size_t count,
                         double weight, Random& random) {
  const std::size_t d = points.front()->size();
  Moments all(d);
  for (const Position* point : points) all.add(*point);
  const std::vector<double> overall = all.covariance();
  Mixture fitted;
  for (std::size_t k = 0; k < count; ++k)
    fitted.add(1, count == 1 ? all.mean : *points[random.below(points.size())], overall);
  for (int round = 0; round < 12 && fitted.components_.size() > 1; ++round) {
    std::vector<Moments> parts(fitted.components_.size(), Moments(d));
    std::vector<double> shares(parts.size());
    for (const Position* point : points) {
      for (std::size_t k = 0; k < parts.size(); ++k) {
        const Component& component = fitted.components_[k];
        shares[k] = component.log_height - component.squared_distance(*point) / 2;
      }
      const double highest = *std::max_element(shares.begin(), shares.end());
      double sum = 0;
      for (std::size_t k = 0; k < parts.size(); ++k)
        sum += shares[k] = fitted.components_[k].weight * std::exp(shares[k] - highest);
      for (std::size_t k = 0; k < parts.size(); ++k) {
        if (shares[k] > 0.01 * sum) parts[k].add(*point, shares[k] / sum);
      }
    }
    fitted = {};
    for (const Moments& part : parts) {
      if (part.count < static_cast<double>(2 * d)) continue;
      std::vector<double> covariance = part.covariance();
      for (std::size_t i = 0; i < covariance.size(); ++i) covariance[i] += overall[i] / part.count;
      fitted.add(part.count, part.mean, covariance);
    }
  }
  blend(fitted, weight);
}

double Mixture::log_density(const Position& x) const {
  double sum = 0;
  for (const Component& component : components_) {
    // The power -(kFreedom + d)/2, without a logarithm.
    const double base = kFreedom / (kFreedom + component.squared_distance(x));
    double fall = x.size() % 2 == 0 ? 1 : std::sqrt(base);
    for (std::size_t i = 0; i < (kFreedom + x.size()) / 2; ++i) fall *= base;
    sum += component.weight * component.height * fall;
  }
  return components_.front().log_height + std::log(sum / total_weight_);
}

const Mixture::Component& Mixture::pick(Random& random) const {
  double left = random.uniform() * total_weight_;
  for (const Component& component : components_) {
    left -= component.weight;
    if (left < 0) return component;
  }
  return components_.back();
}

Position Mixture::draw(Random& random) const {
  const Component& component = pick(random);
  Position x = component.mean;
  component.add_noise(x, random.student_scale(kFreedom), random);
  return x;
}

Position Mixture::step_from(Position x, Random& random) const {
  const double scale =
      3 / std::sqrt(static_cast<double>(x.size())) * std::exp(-1.5 * random.uniform());
  pick(random).add_noise(x, scale, random);
  return x;
}

}  // namespace biphase
