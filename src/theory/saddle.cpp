#include "theory/saddle.hpp"

#include <algorithm>
#include <cmath>

namespace biphase {
namespace {

double larger_eigenvalue(double s, double omega) {
  // The root of e^2 - c e + s, written about 1 so that it keeps its digits as s approaches 1.
  const double half_trace = (1 - s) * (1 / omega - 1) / 2;
  return 1 + half_trace + std::sqrt(half_trace * half_trace + (1 - s) / omega);
}

}  // namespace

// With u = v/v_inf, the recursion reads (1-s)(1-p) u^(omega-1) = u(z)^omega - s u(z/e)^omega and
// p = v_inf (u(z) - u(e z)). Matching the powers of z gives each coefficient from the earlier ones.
Saddle::Saddle(double survival, double omega)
    : survival_(survival),
      omega_(omega),
      v_inf_(omega / (1 - survival)),
      e_plus_(larger_eigenvalue(survival, omega)) {
  const double s = survival;
  const double trace = e_plus_ + s / e_plus_;
  Series marginal{};  // u^(omega-1)
  size_[0] = marginal[0] = production_[0] = 1;
  double e_n = 1;
  for (std::size_t n = 1; n < kTerms; ++n) {
    e_n *= e_plus_;
    const auto order = static_cast<double>(n);
    double forgone = 0;
    for (std::size_t j = 1; j < n; ++j) {
      const double term = size_[j] * marginal[n - j];
      marginal[n] += (omega * static_cast<double>(j) - order) * term;  // Miller's rule for powers
      production_[n] += term;
      forgone += p_[j] * marginal[n - j];
    }
    marginal[n] /= order;
    production_[n] += marginal[n];
    const double residual = (1 - s) * (marginal[n] - forgone) - production_[n] * (1 - s / e_n);
    size_[n] = n == 1 ? -1 : -residual / (omega * (e_n + s / e_n - trace));
    marginal[n] += (omega - 1) * size_[n];
    production_[n] += omega * size_[n];
    p_[n] = v_inf_ * (1 - e_n) * size_[n];
  }
  // Two terms of each series are checked, since one can vanish by chance.
  for (const std::size_t n : {kTerms - 2, kTerms - 1}) {
    const double relative = std::max(std::abs(p_[n] / p_[1]), std::abs(production_[n]));
    reach_ = std::min(reach_, std::pow(1e-16 / relative, 1 / static_cast<double>(n - 1)));
  }
}

AdultYear Saddle::year(double z) const {
  double size = 0;
  double p = 0;
  for (std::size_t n = kTerms - 1; n > 0; --n) {
    size = (size + size_[n]) * z;
    p = (p + p_[n]) * z;
  }
  return {-v_inf_ * size, p};
}

// Each power of z is a geometric series over the years.
double Saddle::fitness_from(double z) const {
  double sum = 0;
  double z_n = 1;
  double ratio = survival_;
  for (std::size_t n = 0; n < kTerms; ++n) {
    double gonads = production_[n];
    for (std::size_t j = 1; j <= n; ++j) gonads -= p_[j] * production_[n - j];
    sum += gonads * z_n / (1 - ratio);
    z_n *= z;
    ratio /= e_plus_;
  }
  return sum * std::pow(v_inf_, omega_);
}

}  // namespace biphase
