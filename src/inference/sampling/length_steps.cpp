#include "inference/sampling/length_steps.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "data/sample/sample_rows.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

constexpr std::size_t kMostLengths = 300;

double least_gap(const std::set<double>& lengths) {
  double gap = kInfinity;
  double last = -kInfinity;
  for (const double length : lengths) gap = std::min(gap, length - std::exchange(last, length));
  return gap;
}

// Few lengths that fill most of the places on one grid.
double step_of(const std::set<double>& lengths, std::size_t most) {
  if (lengths.size() < 3 || lengths.size() > most) return 0;
  const double gap = least_gap(lengths);
  return 3 * (*lengths.rbegin() - *lengths.begin()) < 4 * static_cast<double>(most) * gap ? gap : 0;
}

}  // namespace

LengthSteps length_steps(const Sample& sample) {
  std::set<double> aged;
  std::set<double> unaged;
  double n_unaged = 0;
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (!is_measured(sample, row)) continue;
    const bool has_age = !std::isnan(sample.age[row]);
    if (!has_age) n_unaged += count_in_row(sample, row);
    std::set<double>& own = has_age ? aged : unaged;
    if (own.size() <= kMostLengths) own.insert(sample.length[row]);
  }
  LengthSteps steps{.aged = step_of(aged, 30), .finest_aged = least_gap(aged)};
  // A few animals lie far apart by chance.
  if (n_unaged >= 3 * static_cast<double>(unaged.size()))
    steps.unaged = step_of(unaged, kMostLengths);
  steps.unaged_start_classes =
      steps.unaged > 0 && std::abs(std::remainder(*unaged.begin() / steps.unaged, 1)) < 1e-6;
  return steps;
}

}  // namespace biphase
