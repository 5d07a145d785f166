#include "inference/likelihood/observations.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "inference/likelihood/binning.hpp"
#include "inference/likelihood/tally.hpp"

namespace biphase {
namespace {

// Above this many classes, a fit stops being instant, and condensing is tried.
constexpr std::size_t kMostExact = 20'000;
constexpr std::size_t kNoLimit = std::numeric_limits<std::size_t>::max();

// Sums about the first size seen, where they cannot cancel.
struct SizeSums {
  double origin = 0;
  double count = 0;
  double sum = 0;
  double squares = 0;

  void add(double size, double animals) {
    if (count == 0) origin = size;
    count += animals;
    sum += animals * (size - origin);
    squares += animals * (size - origin) * (size - origin);
  }
};

// Absent once there are more than `most`.
std::optional<std::vector<SizesAtAge>> exact_sizes(const Sample& sample, Scatter scatter,
                                                   std::size_t most) {
  Tally<SizeSums> tally;
  const std::vector<double>& sizes = size_column(sample);
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    if (!counts_for_growth(sample, row)) continue;
    tally[{sample.age[row], scatter == Scatter::student ? sizes[row] : 0}].add(
        on_error_scale(scatter, sizes[row]), count_in_row(sample, row));
    if (tally.size() > most) return {};
  }
  std::vector<SizesAtAge> classes;
  classes.reserve(tally.size());
  for (const auto& entry : std::move(tally).sorted()) {
    const SizeSums& sums = entry.second;
    const double shift = sums.sum / sums.count;
    classes.push_back({entry.first.first, sums.count, sums.origin + shift,
                       std::max(0.0, sums.squares - shift * sums.sum)});
  }
  return classes;
}

std::optional<std::vector<MaturityCell>> exact_cells(const StagedAnimals& animals,
                                                     std::size_t most) {
  Tally<MaturityCell> tally;
  for (std::size_t row = 0; row < animals.rows(); ++row) {
    const MaturityCell own = animals.in_row(row);
    if (own.count == 0) continue;
    MaturityCell& cell = tally[{own.age, own.length}];
    cell = {own.age, own.length, cell.count + own.count, cell.mature + own.mature};
    if (tally.size() > most) return {};
  }
  std::vector<MaturityCell> cells;
  cells.reserve(tally.size());
  for (const auto& entry : std::move(tally).sorted()) cells.push_back(entry.second);
  return cells;
}

double largest_mean(const Sample& sample, const SizeData& data) {
  double largest = 0;
  if (data.scatter == Scatter::lognormal || data.scatter == Scatter::student)
    return size_data(sample, Scatter::cv).largest_mean;
  for (const SizeClass& sizes : data.classes) largest = std::max(largest, sizes.mean);
  return largest;
}

}  // namespace

double SizeData::centre(const SizeClass& sizes) const {
  return scatter == Scatter::lognormal ? std::exp(sizes.mean) : sizes.mean;
}

// Chan's update, which keeps its digits however large the mean.
void merge_into(SizeClass& pooled, const SizeClass& more) {
  const double gap = more.mean - pooled.mean;
  const double share = more.count / (pooled.count + more.count);
  pooled.sum_of_squares += more.sum_of_squares + gap * gap * pooled.count * share;
  pooled.mean += gap * share;
  pooled.count += more.count;
}

SizeData size_data(const Sample& sample, Scatter scatter, Detail detail) {
  // Student's errors have no sums to condense, and LFSS is defined by the exact ages.
  const bool exact =
      detail == Detail::exact || scatter == Scatter::student || scatter == Scatter::lognormal;
  auto classes = exact_sizes(sample, scatter, exact ? kNoLimit : kMostExact);
  if (!classes) classes = binned_sizes(sample);
  if (!classes) classes = exact_sizes(sample, scatter, kNoLimit);

  SizeData data{.scatter = scatter, .least_size = sample.least_size};
  for (const SizesAtAge& own : classes.value()) append(data, own);
  data.largest_mean = largest_mean(sample, data);
  return data;
}

std::vector<MaturityCell> maturity_cells(const Sample& sample, MaturityBy by, bool growth_rows_only,
                                         Detail detail) {
  if (by != MaturityBy::age && sample.length.empty()) return {};
  const StagedAnimals animals{sample, by, growth_rows_only};
  auto cells = exact_cells(animals, detail == Detail::exact ? kNoLimit : kMostExact);
  if (!cells) cells = binned_cells(animals);
  if (!cells) cells = exact_cells(animals, kNoLimit);
  return std::move(cells).value();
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
