#include "theory/ecology/general_recursion.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"

namespace biphase {

std::optional<double> general_e_plus(const Physiology& body, double survival) {
  const double end = body.final_state(survival);
  if (end <= body.birth + 1e-9) return {};
  const double step = 1e-4 * std::min(1.0, end - body.birth);
  const double pull =
      (body.marginal(end - step) - body.marginal(end + step)) / (2 * step * (1 - survival));
  const double trace = 1 + survival + pull;
  return (trace + std::sqrt(trace * trace - 4 * survival)) / 2;
}

// Growth stops where D P'(W) = 1 - s. From just short of there, going back a year:
//
//   x_t = x_(t+1) - p_(t+1)
//   p_t = min(1, 1 - (P_t - s P_(t+1))/(D P_t P'_t))
Path solve_by_recursion(const Physiology& body, double survival) {
  const auto e_plus = general_e_plus(body, survival);
  if (!e_plus) return {body.birth};
  const double end = body.final_state(survival);
  // Goes back for a number of years or, given 0, until birth is passed.
  const auto run_back = [&](double gap, std::size_t years) {
    Path states{end - gap};
    double p = (*e_plus - 1) * gap;
    while (years > 0 ? states.size() <= years : states.back() > body.birth) {
      const double later = states.back();
      const double x = states.emplace_back(later - p);
      p = p == 1 || x <= body.birth
              ? 1
              : std::min(1.0,
                         1 - (1 - survival * body.yield(later) / body.yield(x)) / body.marginal(x));
    }
    return states;
  };
  const double first_gap = 1e-6 * (end - body.birth) / *e_plus;
  const std::size_t years = run_back(first_gap, 0).size() - 1;
  const double log_gap = find_falling_root(
      [&](double trial) { return run_back(std::exp(trial), years).back() - body.birth; },
      std::log(first_gap), std::log(*e_plus), -100, 0);
  Path path = run_back(std::exp(log_gap), years);
  std::reverse(path.begin(), path.end());
  // Rounding near the fixed point grows on the way back, so the juvenile line is set from birth.
  const Path shot = path;
  path.front() = body.birth;
  for (std::size_t age = 1; age < path.size(); ++age) {
    if (shot[age] - shot[age - 1] > 1 - 1e-12) path[age] = path[age - 1] + 1;
    path[age] = std::min(path[age], path[age - 1] + 1);
  }
  for (double gap = end - path.back(); gap > 1e-14 * end;) path.push_back(end - (gap /= *e_plus));
  return path;
}

}  // namespace biphase
