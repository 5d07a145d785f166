#pragma once

#include <cstddef>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

/// The sizes at one age, reduced to what a normal likelihood needs.
struct SizeClass {
  std::size_t age_index = 0;
  double count = 0;
  double mean = 0;
  double sum_of_squares = 0;  ///< About the mean.
};

/// Animals of known maturity that share an age and a length.
struct MaturityCell {
  double age = 0;
  double length = 0;
  double count = 0;
  double mature = 0;
};

struct SizeData {
  std::vector<double> ages{};  ///< Distinct and rising.
  std::vector<SizeClass> classes{};
  double count = 0;
  double largest_mean = 1;  ///< The largest mean size at an age: the unit of every search.
};

/// What a maturity cell keeps apart, and which animals it needs.
enum class MaturityBy { age, length, age_and_length };

void merge_into(SizeClass& pooled, const SizeClass& more);

[[nodiscard]] double count_in_row(const Sample& sample, std::size_t row);

/// Whether the row has an exact age and a size, and so counts for growth.
[[nodiscard]] bool counts_for_growth(const Sample& sample, std::size_t row);

[[nodiscard]] SizeData size_data(const Sample& sample);

/// With `growth_rows_only`, it takes the same animals as size_data.
[[nodiscard]] std::vector<MaturityCell> maturity_cells(const Sample& sample, MaturityBy by,
                                                       bool growth_rows_only);

/// The sums over all cells of `count` and `mature`.
[[nodiscard]] MaturityCell total_of(const std::vector<MaturityCell>& cells);

}  // namespace biphase
