#include "data/slips.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kEnoughToJudge = 4000;
constexpr double kRobustSds = 5 * 1.4826;  // In median absolute deviations.

double median(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

// The ordinary range of some logarithms: their median, give or take at least `least_factor`.
Range ordinary_range(std::vector<double> logs, double least_factor) {
  const double centre = median(logs);
  for (double& value : logs) value = std::abs(value - centre);
  const double reach = std::max(std::log(least_factor), kRobustSds * median(logs));
  return {std::exp(centre - reach), std::exp(centre + reach)};
}

Slip slip_at(const Pile& pile, std::size_t row, const std::string& what, double size,
             Range ordinary) {
  const double usual = std::sqrt(ordinary.lower * ordinary.upper);
  return {row, pile.lines[row],
          fmt::format("{}, where about {} is usual", what, significant(usual, 2)),
          std::max(size / usual, usual / size)};
}

// A thin age class borrows from its neighbours, and is then judged more leniently.
Range ordinary_at_age(const std::vector<std::vector<double>>& logs, std::size_t age, bool weights) {
  std::vector<double> near = logs[age];
  std::size_t reach = 0;
  while (!near.empty() && near.size() < 6 && ++reach <= age / 2 + 1) {
    for (const std::size_t other : {age - reach, age + reach}) {
      if (other < logs.size()) near.insert(near.end(), logs[other].begin(), logs[other].end());
    }
  }
  if (near.size() < 6) return {};
  return ordinary_range(near, (reach > 0 || age == 0 ? 4 : 2.1) * (weights ? 3.5 : 1));
}

void check_sizes_at_age(const Pile& pile, bool weights, std::map<std::size_t, Slip>& slips) {
  const std::vector<float>& sizes = weights ? pile.weights : pile.lengths;
  const std::vector<double>& ages = pile.sample.age;
  std::vector<std::vector<double>> logs;
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    if (!(ages[row] >= 0 && sizes[row] > 0)) continue;
    const auto age = static_cast<std::size_t>(ages[row]);
    logs.resize(std::max(logs.size(), age + 1));
    if (logs[age].size() < kEnoughToJudge) logs[age].push_back(std::log(sizes[row]));
  }
  std::vector<Range> ordinary(logs.size());
  for (std::size_t age = 0; age < logs.size(); ++age)
    ordinary[age] = ordinary_at_age(logs, age, weights);
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    if (!(ages[row] >= 0 && sizes[row] > 0)) continue;
    const Range range = ordinary[static_cast<std::size_t>(ages[row])];
    if (range.contains(sizes[row])) continue;
    slips[row] = slip_at(
        pile, row,
        fmt::format("{} {:g} at age {:.3g}", weights ? "weight" : "length", sizes[row], ages[row]),
        sizes[row], range);
  }
}

void check_weights_at_length(const Pile& pile, std::map<std::size_t, Slip>& slips) {
  const auto has_both = [&](std::size_t row) {
    return pile.lengths[row] > 0 && pile.weights[row] > 0;
  };
  std::vector<std::pair<double, double>> logs;
  for (std::size_t row = 0; row < pile.lines.size();
       row += pile.lines.size() / kEnoughToJudge + 1) {
    if (has_both(row)) logs.emplace_back(std::log(pile.lengths[row]), std::log(pile.weights[row]));
  }
  if (logs.size() < 8) return;
  // The median slope between a shorter and a longer animal is not moved by the slips themselves.
  std::sort(logs.begin(), logs.end());
  std::vector<double> slopes;
  for (std::size_t i = 0, j = logs.size() / 2; j < logs.size(); ++i, ++j) {
    if (logs[j].first > logs[i].first)
      slopes.push_back((logs[j].second - logs[i].second) / (logs[j].first - logs[i].first));
  }
  const double exponent = slopes.empty() ? 3 : std::clamp(median(slopes), 2.0, 4.0);
  std::vector<double> conditions;
  conditions.reserve(logs.size());
  for (const auto& animal : logs) conditions.push_back(animal.second - exponent * animal.first);
  const Range ordinary = ordinary_range(conditions, 2.5);
  for (std::size_t row = 0; row < pile.lines.size(); ++row) {
    const double bulk = has_both(row) ? std::pow(pile.lengths[row], exponent) : 0;
    if (bulk == 0 || ordinary.contains(pile.weights[row] / bulk)) continue;
    slips[row] = slip_at(
        pile, row, fmt::format("weight {:g} at length {:g}", pile.weights[row], pile.lengths[row]),
        pile.weights[row], {ordinary.lower * bulk, ordinary.upper * bulk});
  }
}

}  // namespace

std::vector<Slip> find_slips(const Pile& pile, bool weight_is_response) {
  std::map<std::size_t, Slip> found;
  check_sizes_at_age(pile, weight_is_response, found);
  if (!pile.lengths.empty() && !pile.weights.empty()) check_weights_at_length(pile, found);
  std::vector<Slip> slips;
  slips.reserve(found.size());
  for (auto& slip : found) slips.push_back(std::move(slip.second));
  return slips;
}

}  // namespace biphase
