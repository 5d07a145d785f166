// With a the years from zero size to maturity, the theory gives M twice, with no fitted constant:
//
//   maturation   v_c(M)/h = a
//   final size   h = v50/a, and v_inf/h = omega/M, so M = omega (v50/v_inf)/a
//
// The second is the limit of short years, in which v_c/h too is omega/M.

#include "inference/mortality/from_parameters.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

constexpr double kUsualShare = 0.64;  // The median of the stocks whose M was measured.
// Few stocks mature smaller, and a curve that says so has more likely lost its t0.
constexpr double kSmallestShare = 0.4;

// L50 over Linf; or failing one of them, the curve's share of Linf at maturity; or the usual one.
double share_at_maturity(const StockParameters& stock) {
  if (stock.L50 && stock.Linf) return std::min(*stock.L50 / *stock.Linf, kLargestMatureShare);
  if (!stock.K || !stock.A50) return kUsualShare;
  return std::clamp(-std::expm1(-*stock.K * (*stock.A50 - stock.t0.value_or(0))), kSmallestShare,
                    kLargestMatureShare);
}

double mortality_maturing_at(double years, double beta) {
  const auto excess = [&](double log_M) {
    return std::log(VgoPath(std::exp(-std::exp(log_M)), beta).v_c() / years);
  };
  const double limit = std::log(omega_of(beta) / years);
  return std::exp(find_falling_root(excess, limit, 0.3, limit - 8, limit + 1));
}

// It lies midway between the h that gives the final size and the one that gives L50.
double growth_of(const StockParameters& stock, double M, double beta, bool short_years) {
  if (!stock.Linf && !stock.L50) return 1;
  const double share = share_at_maturity(stock);
  const double Linf = stock.Linf ? *stock.Linf : *stock.L50 / share;
  const double by_end = size_of(Linf, beta) * -std::expm1(-M) / omega_of(beta);
  if (short_years) return by_end;
  return std::sqrt(by_end * size_of(share * Linf, beta) / VgoPath(std::exp(-M), beta).v_c());
}

}  // namespace

// K tends to ln e+, which is greatest where none survive.
double growth_ceiling(double beta) { return std::log1p(1 / omega_of(beta)); }

std::optional<double> years_to_mature(const StockParameters& stock) {
  std::optional<double> years;
  if (stock.A50 > stock.t0.value_or(0)) years = *stock.A50 - stock.t0.value_or(0);
  if (!stock.L50 || !stock.Linf || !stock.K) return years;
  const double on_curve = -std::log1p(-share_at_maturity(stock)) / *stock.K;
  return std::sqrt(on_curve * years.value_or(on_curve));
}

ParameterFit fit_parameters(const StockParameters& stock, double beta, bool short_years) {
  const double years = years_to_mature(stock).value();
  double M = omega_of(beta) * size_of(share_at_maturity(stock), beta) / years;
  if (!short_years) M = std::sqrt(M * mortality_maturing_at(years, beta));
  const double h = growth_of(stock, M, beta, short_years);
  return {M, {std::exp(-M), beta, h, stock.t0 ? -*stock.t0 * h : 0}};
}

}  // namespace biphase
