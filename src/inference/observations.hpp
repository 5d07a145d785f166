#pragma once

#include <cstddef>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

enum class Scatter { cv, normal, linear, lognormal, student };

/// Sizes at one age, reduced to what the likelihood needs. For lognormal errors these are of the
/// logarithms, and for Student's errors a class holds animals of one size.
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
  Scatter scatter = Scatter::cv;
  double least_size = 0;  ///< Below which no animal could be sampled.

  /// The class's typical size, whatever scale it is kept on.
  [[nodiscard]] double centre(const SizeClass& sizes) const;
};

/// What a maturity cell keeps apart, and which animals it needs.
enum class MaturityBy { age, length, age_and_length };

void merge_into(SizeClass& pooled, const SizeClass& more);

[[nodiscard]] double count_in_row(const Sample& sample, std::size_t row);

/// The column that growth is fitted to: length, or weight where there is no length.
[[nodiscard]] const std::vector<double>& size_column(const Sample& sample);

/// Whether the row has an exact age and a size, and so counts for growth.
[[nodiscard]] bool counts_for_growth(const Sample& sample, std::size_t row);

[[nodiscard]] SizeData size_data(const Sample& sample, Scatter scatter);

/// With `growth_rows_only`, it takes the same animals as size_data.
[[nodiscard]] std::vector<MaturityCell> maturity_cells(const Sample& sample, MaturityBy by,
                                                       bool growth_rows_only);

/// The sums over all cells of `count` and `mature`.
[[nodiscard]] MaturityCell total_of(const std::vector<MaturityCell>& cells);

/// Copies of the data with close ages and lengths pooled, for a quick first search. The
/// result is empty where the data are small enough already.
[[nodiscard]] SizeData coarsened(const SizeData& data);
[[nodiscard]] std::vector<MaturityCell> coarsened(const std::vector<MaturityCell>& cells);

}  // namespace biphase
