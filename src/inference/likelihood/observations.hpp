#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "data/sample/sample_rows.hpp"

namespace biphase {

enum class Scatter { cv, normal, linear, lognormal, student };

/// A size on the scale that its errors are added to.
[[nodiscard]] inline double on_error_scale(Scatter scatter, double size) {
  return scatter == Scatter::lognormal ? std::log(size) : size;
}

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
  double least_size = 0;                     ///< Below which no animal could be sampled.
  std::optional<Selectivity> selectivity{};  ///< It takes the place of that limit.
  double log_selected = 0;                   ///< The sum of ln selectivity over the animals.
  double rounding = 0;                       ///< As in Spread.

  /// The class's typical size, whatever scale it is kept on.
  [[nodiscard]] double centre(const SizeClass& sizes) const;
  /// The same kind of data, with no animals yet.
  [[nodiscard]] SizeData emptied() const {
    return {{}, {}, 0, largest_mean, scatter, least_size, selectivity, log_selected, rounding};
  }
};

/// What a maturity cell keeps apart, and which animals it needs.
enum class MaturityBy { age, length, age_and_length };

/// The animals of known maturity in a sample, with 0 for the measurement that is not wanted.
struct StagedAnimals {
  const Sample& sample;
  MaturityBy by;
  bool growth_rows_only;

  [[nodiscard]] std::size_t rows() const { return sample.maturity.size(); }

  /// Its count is 0 where the row has none.
  [[nodiscard]] MaturityCell in_row(std::size_t row) const {
    const bool by_age = by != MaturityBy::length;
    const bool by_length = by != MaturityBy::age;
    if (std::isnan(sample.maturity[row]) || (by_age && !has_exact_age(sample, row)) ||
        (by_length && !(sample.length[row] > 0)) ||
        (growth_rows_only && !counts_for_growth(sample, row))) {
      return {};
    }
    const double count = count_in_row(sample, row);
    return {by_age ? sample.age[row] : 0, by_length ? sample.length[row] : 0, count,
            count * sample.maturity[row]};
  }
};

/// Whether a very large sample may be condensed, at a small loss of precision: see binning.hpp.
enum class Detail { condensed, exact };

void merge_into(SizeClass& pooled, const SizeClass& more);

[[nodiscard]] SizeData size_data(const Sample& sample, Scatter scatter,
                                 Detail detail = Detail::condensed);

/// In order of age and then of length. With `growth_rows_only`, it takes the same animals as
/// size_data.
[[nodiscard]] std::vector<MaturityCell> maturity_cells(const Sample& sample, MaturityBy by,
                                                       bool growth_rows_only,
                                                       Detail detail = Detail::condensed);

/// The sums over all cells of `count` and `mature`.
[[nodiscard]] MaturityCell total_of(const std::vector<MaturityCell>& cells);

}  // namespace biphase
