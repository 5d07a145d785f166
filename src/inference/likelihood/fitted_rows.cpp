#include "inference/likelihood/fitted_rows.hpp"

#include <algorithm>

namespace biphase {

std::vector<std::size_t> rows_fitted(const Problem& problem, const Sample& sample) {
  const bool immature_only = problem.model().curve.immature_only;
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (counts_for_growth(sample, row) && (!immature_only || sample.maturity[row] == 0))
      rows.push_back(row);
  }
  std::stable_sort(rows.begin(), rows.end(),
                   [&](std::size_t a, std::size_t b) { return sample.age[a] < sample.age[b]; });
  return rows;
}

std::size_t place_of_age(const std::vector<double>& ages, double age) {
  return static_cast<std::size_t>(std::lower_bound(ages.begin(), ages.end(), age) - ages.begin());
}

}  // namespace biphase
