#include "biphase/theory/stability.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

// The gap between the line and the curve, as (size in units of h, line - p).
Sampled largest_deviation(const VgoPath& path) {
  const double adult_growth = path.v_inf() - path.v_c();
  const auto deviation = [&](double z) {
    const AdultYear year = path.year(z);
    return year.gap / adult_growth - year.p;
  };
  // It is zero at both ends and keeps one sign between them.
  const double z = find_maximum([&](double trial) { return std::abs(deviation(trial)); }, 0,
                                path.year_ending_at(path.v_c()))
                       .x;
  return {path.v_inf() - path.year(z).gap, deviation(z)};
}

// A switching curve that is a straight line makes adult growth geometric.
GenericBiphasic follow_the_line(const VgoPath& path, double v0) {
  const double adult_growth = path.v_inf() - path.v_c();
  const int T = path.last_juvenile_age(v0);
  return {.last_juvenile_age = T,
          .alpha = std::clamp((path.v_inf() - v0 - T) / (1 + adult_growth), 0.0, 1.0),
          .chi = adult_growth / (1 + adult_growth)};
}

}  // namespace

Stability analyse_stability(const Conditions& conditions, int points) {
  validate(conditions);
  require_within("points", points, {2, 1e6});
  const double s = conditions.survival;
  const double h = conditions.h;
  const VgoPath path(s, conditions.beta);
  const double e_plus = path.e_plus();
  const double e_minus = s / e_plus;
  const double pull = 1 / path.v_inf();  // (1-s)/omega
  const Sampled deviation = largest_deviation(path);

  Stability result{.v_inf = h * path.v_inf(),
                   .v_c = h * path.v_c(),
                   .jacobian = {{{1, -1}, {-pull, s + pull}}},
                   .e_plus = e_plus,
                   .e_minus = e_minus,
                   .eigenvector_plus = {1, 1 - e_plus},
                   .eigenvector_minus = {1, 1 - e_minus},
                   .k = std::log(e_plus),
                   .max_deviation = deviation.y,
                   .max_deviation_v = h * deviation.x,
                   .gb_approximation = follow_the_line(path, conditions.v0 / h)};
  for (int i = 0; i < points; ++i) {
    const double share = static_cast<double>(i) / (points - 1);
    const double v = std::lerp(path.v_c(), path.v_inf(), share);
    result.switching_curve.push_back({.v = h * v,
                                      .p = i == 0 ? 1 : path.year(path.year_ending_at(v)).p,
                                      .tangent = (e_plus - 1) * (path.v_inf() - v),
                                      .line = 1 - share});
  }
  return result;
}

}  // namespace biphase
