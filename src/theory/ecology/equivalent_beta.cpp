#include "theory/ecology/equivalent_beta.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/vgo.hpp"

namespace biphase {

std::optional<EquivalentBeta> best_single_exponent(const Physiology& body, const Path& path,
                                                   double survival) {
  // Lengths are in units of the final one, up to the age at which 99% of growth is done.
  const double unit = body.length(path.back());
  std::vector<double> lengths{body.length(path.front()) / unit};
  if (lengths.front() > 1 - 1e-6) return {};
  while (lengths.size() < 4 || 1 - lengths.back() > 0.01 * (1 - lengths.front())) {
    lengths.push_back(body.length(path.state(lengths.size())) / unit);
  }
  // h is searched through the final length that it gives, which must be near 1.
  const auto errors = [&](double beta, double final_length) {
    const double h = size_of(final_length, beta) * (1 - survival) / omega_of(beta);
    const Strategy mimic = vgo_strategy({survival, beta, h, size_of(lengths.front(), beta)},
                                        static_cast<int>(lengths.size()) - 1);
    std::vector<double> misses;
    for (std::size_t age = 0; age < lengths.size(); ++age) {
      misses.push_back(std::abs(mimic.trajectory[age].length.value_or(0) - lengths[age]));
    }
    return misses;
  };
  const auto best_height = [&](double beta) {
    return find_maximum(
        [&](double final_length) {
          double squares = 0;
          for (const double miss : errors(beta, final_length)) squares += miss * miss;
          return -squares;
        },
        0.5, 2);
  };
  const double beta = find_maximum([&](double trial) { return best_height(trial).y; },
                                   kBetaRange.lower, kBetaRange.upper)
                          .x;
  const std::vector<double> misses = errors(beta, best_height(beta).x);
  return EquivalentBeta{beta, *std::max_element(misses.begin(), misses.end())};
}

}  // namespace biphase
