#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

// What one row of a sample stands for.

[[nodiscard]] inline double count_in_row(const Sample& sample, std::size_t row) {
  return sample.count.empty() ? 1 : sample.count[row];
}

[[nodiscard]] inline bool is_plus_group(const Sample& sample, std::size_t row) {
  return !sample.plus_group.empty() && sample.plus_group[row] > 0;
}

[[nodiscard]] inline bool has_exact_age(const Sample& sample, std::size_t row) {
  return !std::isnan(sample.age[row]) && !is_plus_group(sample, row);
}

/// The class of an age in a catch curve. Months that add up to a year may fall short by rounding.
[[nodiscard]] inline double whole_years(double age) { return std::floor(age + 1e-9); }

/// The column that growth is fitted to: length, or weight where there is no length.
[[nodiscard]] inline const std::vector<double>& size_column(const Sample& sample) {
  return sample.length.empty() ? sample.weight : sample.length;
}

[[nodiscard]] inline bool is_measured(const Sample& sample, std::size_t row) {
  const std::vector<double>& sizes = size_column(sample);
  return !sizes.empty() && sizes[row] > 0 && sizes[row] >= sample.least_size &&
         sizes[row] <= sample.greatest_size && count_in_row(sample, row) > 0;
}

/// Whether the row has an exact age and a size, and so counts for growth.
[[nodiscard]] inline bool counts_for_growth(const Sample& sample, std::size_t row) {
  return has_exact_age(sample, row) && is_measured(sample, row);
}

}  // namespace biphase
