#include "inference/observations.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace biphase {
namespace {

bool has_exact_age(const Sample& sample, std::size_t row) {
  return !std::isnan(sample.age[row]) && (sample.plus_group.empty() || sample.plus_group[row] == 0);
}

bool has_length(const Sample& sample, std::size_t row) {
  return !sample.length.empty() && sample.length[row] > 0;
}

}  // namespace

// Chan's update, which keeps its digits however large the mean.
void merge_into(SizeClass& pooled, const SizeClass& more) {
  const double gap = more.mean - pooled.mean;
  const double share = more.count / (pooled.count + more.count);
  pooled.sum_of_squares += more.sum_of_squares + gap * gap * pooled.count * share;
  pooled.mean += gap * share;
  pooled.count += more.count;
}

double count_in_row(const Sample& sample, std::size_t row) {
  return sample.count.empty() ? 1 : sample.count[row];
}

bool counts_for_growth(const Sample& sample, std::size_t row) {
  return has_exact_age(sample, row) && has_length(sample, row) && count_in_row(sample, row) > 0;
}

SizeData size_data(const Sample& sample) {
  std::map<double, SizeClass> by_age;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!counts_for_growth(sample, row)) continue;
    merge_into(by_age[sample.age[row]],
               {.count = count_in_row(sample, row), .mean = sample.length[row]});
  }
  SizeData data{.largest_mean = 0};
  for (auto& [age, sizes] : by_age) {
    sizes.age_index = data.ages.size();
    data.ages.push_back(age);
    data.classes.push_back(sizes);
    data.count += sizes.count;
    data.largest_mean = std::max(data.largest_mean, sizes.mean);
  }
  return data;
}

std::vector<MaturityCell> maturity_cells(const Sample& sample, MaturityBy by,
                                         bool growth_rows_only) {
  const bool by_age = by != MaturityBy::length;
  const bool by_length = by != MaturityBy::age;
  std::map<std::pair<double, double>, MaturityCell> cells;
  for (std::size_t row = 0; row < sample.maturity.size(); ++row) {
    if (std::isnan(sample.maturity[row]) || (by_age && !has_exact_age(sample, row)) ||
        (by_length && !has_length(sample, row)) ||
        (growth_rows_only && !counts_for_growth(sample, row))) {
      continue;
    }
    const MaturityCell empty{by_age ? sample.age[row] : 0, by_length ? sample.length[row] : 0};
    MaturityCell& cell = cells.try_emplace({empty.age, empty.length}, empty).first->second;
    cell.count += count_in_row(sample, row);
    cell.mature += count_in_row(sample, row) * sample.maturity[row];
  }
  std::vector<MaturityCell> list;
  list.reserve(cells.size());
  for (const auto& cell : cells) list.push_back(cell.second);
  return list;
}

MaturityCell total_of(const std::vector<MaturityCell>& cells) {
  MaturityCell total;
  for (const MaturityCell& cell : cells) {
    total.count += cell.count;
    total.mature += cell.mature;
  }
  return total;
}

}  // namespace biphase
