#include "analysis/age_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace biphase {

std::vector<AgeSummary> age_table(const GrowthData& data,
                                  const std::vector<const Solution*>& solutions) {
  const bool plain = data.sizes->scatter != Scatter::lognormal;
  const SizeData arithmetic = plain ? SizeData{} : size_data(*data.sample, Scatter::cv);
  const SizeData& sizes = plain ? *data.sizes : arithmetic;
  const bool pool = sizes.ages.size() > 60;
  const auto row_of = [pool](double age) { return pool ? std::floor(age) : age; };
  struct Row {
    AgeSummary summary;
    SizeClass pooled;
  };
  std::map<double, Row> rows;
  for (const SizeClass& at_age : sizes.classes) {
    const double age = sizes.ages[at_age.age_index];
    Row& row = rows[row_of(age)];
    merge_into(row.pooled, at_age);
    const double share = at_age.count / row.pooled.count;
    row.summary.age = std::lerp(row.summary.age, age, share);
    row.summary.fitted.resize(solutions.size());
    for (std::size_t i = 0; i < solutions.size(); ++i) {
      if (solutions[i] == nullptr) continue;
      // A model of the immature animals has ages of its own.
      const std::vector<double>& own = solutions[i]->problem.sizes().ages;
      const auto place = own.size() == sizes.ages.size()
                             ? at_age.age_index
                             : static_cast<std::size_t>(
                                   std::lower_bound(own.begin(), own.end(), age) - own.begin());
      if (place == own.size() || own[place] != age) continue;
      const double fitted = solutions[i]->best.prediction.sizes[place];
      row.summary.fitted[i] = std::lerp(row.summary.fitted[i].value_or(fitted), fitted, share);
    }
  }
  for (const MaturityCell& cell : *data.by_age) {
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
