#pragma once

#include <string>
#include <string_view>

namespace biphase {

/// A prior distribution, in R's parameters.
struct Distribution {
  enum class Family { normal, lognormal, uniform, halfnormal, beta, gamma, exponential };

  Family family = Family::normal;
  double a = 0;
  double b = 1;

  /// From text such as "normal(0.8, 0.1)". Throws InputError, naming `parameter`.
  [[nodiscard]] static Distribution parse(std::string_view text, std::string_view parameter);

  /// Up to a constant; minus infinity outside the support.
  [[nodiscard]] double log_density(double x) const;
  /// The distribution of `factor` times the variable.
  [[nodiscard]] Distribution scaled(double factor) const;
  [[nodiscard]] std::string text() const;
};

}  // namespace biphase
