#pragma once

#include <optional>
#include <vector>

#include "inference/likelihood/observations.hpp"

namespace biphase {

enum class Bins { wide, narrow };

// A few thousand classes that have almost the likelihood of a sample in which nearly every animal
// has an age or a length of its own.
//
// The animals of one narrow bin are moved to the two nodes of Gauss's rule for that bin, which keep
// their first three moments. Any sum of a smooth function over them then holds to the fourth power
// of the bin's width. No bin spans a whole age, where curves may bend.

struct SizesAtAge {
  double age = 0;
  double count = 0;
  double mean = 0;
  double sum_of_squares = 0;  ///< In a condensed class it may be negative, to balance its twin.
};

/// Adds a class that is no younger than the last.
void append(SizeData& data, const SizesAtAge& sizes);

/// In order of age, for normal errors. Absent where sizes hardly scatter about their curve.
[[nodiscard]] std::optional<std::vector<SizesAtAge>> binned_sizes(const Sample& sample);

/// In order of age and then of length. Absent where maturity rises too steeply for the bins.
[[nodiscard]] std::optional<std::vector<MaturityCell>> binned_cells(const StagedAnimals& animals);

struct WeightedPoint {
  double x = 0;
  double count = 0;
};

/// The nodes of one bin.
[[nodiscard]] std::vector<WeightedPoint> gauss_nodes(const std::vector<WeightedPoint>& points);

// Far fewer classes again, a hundred or two, for work that visits thousands of points and needs
// only differences in the likelihood. Each is absent where it would save little, or fails as above.

[[nodiscard]] std::optional<SizeData> rebinned(const SizeData& data, Bins bins);
/// For maturity by age alone.
[[nodiscard]] std::optional<std::vector<MaturityCell>> widely_binned(
    const std::vector<MaturityCell>& cells);

}  // namespace biphase
