#include "data/columns/tally_shape.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "support/range.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

constexpr std::size_t kRowsJudged = 2000;
constexpr std::size_t kMostFurtherColumns = 4;
constexpr std::size_t kMostClasses = 8;
constexpr double kClearNeighbours = 16;  // Single animals have none alike once in 650 times.
constexpr double kMany = 5;  // Beyond this, a few full classes would speak for the whole table.

using Keys = std::vector<std::uint64_t>;

// What the rows hold in these columns, beside what the `keys` already stand for.
Keys keys_in(const Preview& preview, const Columns& columns, Keys keys = {}) {
  keys.resize(std::min(preview.rows(), kRowsJudged));
  for (const std::size_t column : columns) {
    const std::vector<std::size_t>& kinds = preview.kinds(column).of_row;
    for (std::size_t row = 0; row < keys.size(); ++row)
      keys[row] = (keys[row] + kinds[row]) * 0x9E3779B97F4A7C15ULL;
  }
  return keys;
}

std::size_t kinds_in(const Keys& keys) {
  return std::unordered_set(keys.begin(), keys.end()).size();
}

// The further columns, such as a sex and a haul, that leave no two rows alike. An ID is not one.
std::optional<Columns> classes_that_part(const Preview& preview, const Columns& known,
                                         const Columns& counts) {
  Keys keys = keys_in(preview, known);
  Columns classes;
  for (std::size_t column = 0, kinds = kinds_in(keys); kinds < keys.size(); ++column) {
    if (column == preview.columns() || classes.size() > kMostClasses) return {};
    if (is_among(column, counts) || kinds_in(keys_in(preview, {column})) > 2 + keys.size() / 2)
      continue;
    keys = keys_in(preview, {column}, keys);
    if (const std::size_t before = std::exchange(kinds, kinds_in(keys)); kinds > before)
      classes.push_back(column);
  }
  return classes;
}

// The width of a class: a small gap between the values, but not one that a stray value makes.
double step_between(const std::vector<double>& values) {
  std::set<double> all;
  for (std::size_t row = 0; row < std::min(values.size(), kRowsJudged); ++row) {
    if (!std::isnan(values[row])) all.insert(values[row]);
  }
  std::vector<double> gaps(all.size());
  std::adjacent_difference(all.begin(), all.end(), gaps.begin());
  if (gaps.size() < 2) return 1;
  std::sort(gaps.begin() + 1, gaps.end());
  return gaps[1 + (gaps.size() - 2) / 10];
}

// With `counts`, the pairs are of animals, and not of rows.
TallyShape shape_of(const Keys& keys, const std::vector<double>& values, double step,
                    const std::vector<double>& counts = {}) {
  const auto count = [&](std::size_t row) {
    return counts.empty() ? 1 : std::fmin(std::fmax(0, counts[row]), kMany);
  };
  const auto key_at = [&](std::size_t row, double steps) {
    return keys[row] * 0xC2B2AE3D27D4EB4FULL +
           std::hash<double>{}(std::round(1000 * (values[row] / step + steps)));
  };
  std::unordered_map<std::uint64_t, double> rows_at;
  TallyShape shape{.is_inner = std::vector<bool>(keys.size())};
  for (std::size_t row = 0; row < keys.size(); ++row) {
    if (std::isnan(values[row])) continue;
    const double so_far = rows_at[key_at(row, 0)] += count(row);
    shape.alike += count(row) * (so_far - (count(row) + 1) / 2);
  }
  for (std::size_t row = 0; row < keys.size(); ++row) {
    const auto above = rows_at.find(key_at(row, 1));
    if (std::isnan(values[row]) || above == rows_at.end()) continue;
    shape.neighbours += count(row) * above->second;
    shape.is_inner[row] = rows_at.contains(key_at(row, -1));
  }
  return shape;
}

}  // namespace

bool TallyShape::is_tally() const {
  const auto rows = static_cast<double>(is_inner.size());
  // A row may have been entered twice; and a short table shows itself by having few gaps.
  // The best of many tries needs as much longer odds.
  return neighbours >= kClearNeighbours + std::log(tried) / std::log(1.5) + 20 * alike ||
         (alike == 0 && neighbours >= std::max(3.0, 0.75 * (rows - 1)));
}

TallyShape tally_shape(const Preview& preview, std::size_t along, Columns used,
                       std::optional<std::size_t> never_held) {
  const std::vector<double>& values = preview.numbers(along);
  const double step = step_between(values);
  Keys keys = keys_in(preview, used);
  const auto odds = [](const TallyShape& own) { return (own.alike + 1) / (own.neighbours + 1); };
  TallyShape shape = shape_of(keys, values, step);
  double tried = 1;
  for (std::size_t added = 0; added < kMostFurtherColumns && shape.alike > 0; ++added) {
    std::optional<std::size_t> best;
    for (std::size_t column = 0; column < preview.columns() && !shape.is_tally(); ++column) {
      if (column == along || column == never_held || is_among(column, used)) continue;
      TallyShape further = shape_of(keys_in(preview, {column}, keys), values, step);
      further.tried = ++tried;
      if ((further.neighbours < kClearNeighbours &&
           (further.alike > 0 || 2 * further.neighbours < static_cast<double>(keys.size()))) ||
          odds(further) >= odds(shape))
        continue;
      shape = std::move(further);
      best = column;
    }
    if (!best) break;
    keys = keys_in(preview, {used.emplace_back(*best)}, keys);
  }
  shape.held = std::move(used);
  return shape;
}

double heaping(const Preview& preview, const Columns& columns, const Columns& measures,
               const Columns& used) {
  const Columns known = joined(used, measures);
  const auto classes = classes_that_part(preview, known, columns);
  if (!classes) return kInfinity;
  const std::vector<double> counts = preview.sums(columns);
  const auto animals_along = [&](std::size_t along, Columns held) {
    std::erase(held, along);
    const std::vector<double>& values = preview.numbers(along);
    return shape_of(keys_in(preview, held), values, step_between(values), counts);
  };
  const double alike = animals_along(measures.front(), joined(known, *classes)).alike;
  // The same age and size in another haul or sex lies beside a class too.
  double neighbours = 2 * (animals_along(measures.front(), known).alike - alike);
  for (const std::size_t own : *classes)
    neighbours /= static_cast<double>(kinds_in(keys_in(preview, {own})));
  for (const std::size_t along : measures)
    neighbours += animals_along(along, joined(known, *classes)).neighbours;
  // About half as many pairs are alike. The rest allows for chance, and one heap proves nothing.
  double most = 0;
  for (const double count : counts) most = std::fmax(most, std::fmin(count, kMany));
  return (alike - most * (most - 1) / 2) / (neighbours + 2);
}

bool is_catch_curve(const std::map<double, std::vector<double>>& by_age) {
  std::vector<double> rows;
  std::vector<double> means;
  for (const auto& age : by_age) {
    rows.push_back(static_cast<double>(age.second.size()));
    means.push_back(std::accumulate(age.second.begin(), age.second.end(), 0.0) / rows.back());
  }
  if (rows.size() < 3 || quantile(rows, 1) > 1.5 * quantile(rows, 0.5)) return false;
  // The last age may be a plus group, and so hold more than the one before it.
  return std::min(means.back(), means[means.size() - 2]) <
         0.6 * *std::max_element(means.begin(), means.end());
}

}  // namespace biphase
