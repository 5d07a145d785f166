#include "analysis/fitting/age_table.hpp"

#include <cmath>
#include <map>

#include "data/sample/sample_rows.hpp"

namespace biphase {

namespace {

// 0 outside the ages that were fitted, which for a model of the immature animals are fewer.
std::vector<double> fitted_sizes(const Solution* solution, const std::vector<double>& ages) {
  if (solution == nullptr) return std::vector<double>(ages.size());
  const std::vector<double>& own = solution->problem.sizes().ages;
  std::vector<double> sizes = solution->sizes_at(ages);
  for (std::size_t i = 0; i < ages.size(); ++i) {
    if (ages[i] < own.front() || ages[i] > own.back()) sizes[i] = 0;
  }
  return sizes;
}

}  // namespace

std::vector<AgeSummary> age_table(const GrowthData& data,
                                  const std::vector<const Solution*>& solutions) {
  const bool plain = data.sizes->scatter != Scatter::lognormal;
  const SizeData arithmetic = plain ? SizeData{} : size_data(*data.sample, Scatter::cv);
  const SizeData& sizes = plain ? *data.sizes : arithmetic;
  const bool pool = sizes.ages.size() > 60;
  const auto row_of = [pool](double age) { return pool ? whole_years(age) : age; };
  struct Row {
    AgeSummary summary;
    SizeClass pooled;
  };
  std::vector<std::vector<double>> fitted;
  for (const Solution* solution : solutions) fitted.push_back(fitted_sizes(solution, sizes.ages));
  std::map<double, Row> rows;
  for (const SizeClass& at_age : sizes.classes) {
    const double age = sizes.ages[at_age.age_index];
    Row& row = rows[row_of(age)];
    merge_into(row.pooled, at_age);
    const double share = at_age.count / row.pooled.count;
    row.summary.age = std::lerp(row.summary.age, age, share);
    row.summary.fitted.resize(solutions.size());
    for (std::size_t i = 0; i < solutions.size(); ++i) {
      const double size = fitted[i][at_age.age_index];
      if (size > 0)
        row.summary.fitted[i] = std::lerp(row.summary.fitted[i].value_or(size), size, share);
    }
  }
  for (const MaturityCell& cell :
       data.corrected ? maturity_cells(*data.sample, MaturityBy::age, true, data.detail)
                      : *data.by_age) {
    rows[row_of(cell.age)].summary.n_maturity += cell.count;
    rows[row_of(cell.age)].summary.n_mature += cell.mature;
  }
  std::vector<AgeSummary> table;
  for (auto& entry : rows) {
    const SizeClass& pooled = entry.second.pooled;
    AgeSummary& summary = table.emplace_back(std::move(entry.second.summary));
    summary.n = pooled.count;
    summary.mean = pooled.mean;
    if (pooled.count > 1) summary.sd = std::sqrt(pooled.sum_of_squares / (pooled.count - 1));
  }
  return table;
}

}  // namespace biphase
