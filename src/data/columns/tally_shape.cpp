#include "data/columns/tally_shape.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <set>
#include <unordered_map>

#include "support/statistics.hpp"

namespace biphase {
namespace {

constexpr std::size_t kRowsJudged = 2000;
constexpr std::size_t kMostFurtherColumns = 4;
constexpr double kClearNeighbours = 16;  // Single animals have none alike once in 650 times.

using Keys = std::vector<std::uint64_t>;

Keys with_column(Keys keys, const Preview& preview, std::size_t column) {
  for (std::size_t row = 0; row < keys.size(); ++row)
    keys[row] = keys[row] * 0x9E3779B97F4A7C15ULL +
                std::hash<std::string_view>{}(preview.cell(row, column));
  return keys;
}

// The usual gap between the values.
double step_between(const std::vector<double>& values) {
  std::set<double> all;
  for (const double value : values) {
    if (!std::isnan(value)) all.insert(value);
  }
  std::vector<double> gaps(all.size());
  std::adjacent_difference(all.begin(), all.end(), gaps.begin());
  if (gaps.size() < 2) return 1;
  std::sort(gaps.begin() + 1, gaps.end());
  return gaps[gaps.size() / 2];
}

TallyShape shape_of(const Keys& keys, const std::vector<double>& values, double step) {
  const auto key_at = [&](std::size_t row, double steps) {
    return keys[row] * 0xC2B2AE3D27D4EB4FULL +
           std::hash<double>{}(std::round(1000 * (values[row] / step + steps)));
  };
  std::unordered_map<std::uint64_t, double> rows_at;
  TallyShape shape{.is_inner = std::vector<bool>(keys.size())};
  for (std::size_t row = 0; row < keys.size(); ++row) {
    if (!std::isnan(values[row])) shape.alike += rows_at[key_at(row, 0)]++;
  }
  for (std::size_t row = 0; row < keys.size(); ++row) {
    const auto above = rows_at.find(key_at(row, 1));
    if (std::isnan(values[row]) || above == rows_at.end()) continue;
    shape.neighbours += above->second;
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

TallyShape tally_shape(const Preview& preview, std::size_t along, std::vector<std::size_t> used,
                       std::optional<std::size_t> never_held) {
  const std::vector<double>& values = preview.numbers(along);
  const double step = step_between(values);
  Keys keys(std::min(preview.rows(), kRowsJudged));
  for (const std::size_t column : used) keys = with_column(keys, preview, column);
  const auto odds = [](const TallyShape& own) { return (own.alike + 1) / (own.neighbours + 1); };
  TallyShape shape = shape_of(keys, values, step);
  double tried = 1;
  for (std::size_t added = 0; added < kMostFurtherColumns && shape.alike > 0; ++added) {
    std::optional<std::size_t> best;
    for (std::size_t column = 0; column < preview.columns() && !shape.is_tally(); ++column) {
      if (column == along || column == never_held ||
          std::find(used.begin(), used.end(), column) != used.end())
        continue;
      TallyShape further = shape_of(with_column(keys, preview, column), values, step);
      further.tried = ++tried;
      if ((further.neighbours < kClearNeighbours &&
           (further.alike > 0 || 2 * further.neighbours < static_cast<double>(keys.size()))) ||
          odds(further) >= odds(shape))
        continue;
      shape = std::move(further);
      best = column;
    }
    if (!best) break;
    keys = with_column(keys, preview, used.emplace_back(*best));
  }
  shape.held = std::move(used);
  return shape;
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
