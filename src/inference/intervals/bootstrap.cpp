#include "inference/intervals/bootstrap.hpp"

#include <algorithm>
#include <cmath>

#include "inference/likelihood/fitted_rows.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace biphase {
namespace {

// Where each row of the sample went in the problem's data, so that a resample needs no sorting.
class Resampler {
 public:
  Resampler(const Problem& problem, const Sample& sample) : data_(problem.data()) {
    for (const std::size_t row : rows_fitted(problem, sample))
      rows_.push_back(place_of(sample, row));
    std::stable_sort(rows_.begin(), rows_.end(),
                     [](const Place& a, const Place& b) { return a.size_class < b.size_class; });
    for (const Place& row : rows_) ends_.push_back((ends_.empty() ? 0 : ends_.back()) + row.count);
  }

  [[nodiscard]] ProblemData draw(QuickRandom random) const {
    const std::vector<std::uint32_t> times = times_drawn(random);
    ProblemData resample = data_;
    resample.sizes = shared(sizes_of(times));
    if (data_.maturity) resample.maturity = shared(cells_of(times));
    return resample;
  }

 private:
  struct Place {
    std::size_t size_class = 0;
    double deviation = 0;
    std::size_t cell = 0;
    double mature = kNaN;
    double count = 1;
  };

  [[nodiscard]] std::vector<std::uint32_t> times_drawn(QuickRandom random) const {
    std::vector<std::uint32_t> times(rows_.size());
    const double animals = ends_.back();
    const bool tallied = animals != static_cast<double>(rows_.size());
    for (auto left = static_cast<std::size_t>(animals); left > 0; --left) {
      const double at = random.uniform() * animals;
      const auto row = tallied ? std::upper_bound(ends_.begin(), ends_.end(), at) - ends_.begin()
                               : static_cast<std::ptrdiff_t>(at);
      ++times[static_cast<std::size_t>(row)];
    }
    return times;
  }

  // Sums are taken about each class's original mean, where they cannot cancel.
  [[nodiscard]] SizeData sizes_of(const std::vector<std::uint32_t>& times) const {
    SizeData sizes = *data_.sizes;
    for (std::size_t c = 0, i = 0; c < sizes.classes.size(); ++c) {
      double count = 0;
      double sum = 0;
      double squares = 0;
      for (; i < rows_.size() && rows_[i].size_class == c; ++i) {
        count += times[i];
        sum += times[i] * rows_[i].deviation;
        squares += times[i] * rows_[i].deviation * rows_[i].deviation;
      }
      const double shift = count > 0 ? sum / count : 0;
      SizeClass& own = sizes.classes[c];
      own = {own.age_index, count, own.mean + shift, std::max(0.0, squares - shift * sum)};
    }
    return sizes;
  }

  [[nodiscard]] std::vector<MaturityCell> cells_of(const std::vector<std::uint32_t>& times) const {
    std::vector<MaturityCell> cells = *data_.maturity;
    for (MaturityCell& cell : cells) cell.count = cell.mature = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (std::isnan(rows_[i].mature)) continue;
      cells[rows_[i].cell].count += times[i];
      cells[rows_[i].cell].mature += times[i] * rows_[i].mature;
    }
    return cells;
  }

  [[nodiscard]] Place place_of(const Sample& sample, std::size_t row) const {
    const SizeData& sizes = *data_.sizes;
    const double age = sample.age[row];
    const double size = size_column(sample)[row];
    const auto found =
        std::partition_point(sizes.classes.begin(), sizes.classes.end(), [&](const SizeClass& c) {
          return sizes.ages[c.age_index] < age || (sizes.scatter == Scatter::student &&
                                                   sizes.ages[c.age_index] == age && c.mean < size);
        });
    Place place{static_cast<std::size_t>(found - sizes.classes.begin()),
                on_error_scale(sizes.scatter, size) - found->mean};
    place.count = count_in_row(sample, row);
    if (!data_.maturity || std::isnan(sample.maturity[row])) return place;
    const auto cell = std::partition_point(
        data_.maturity->begin(), data_.maturity->end(), [&](const MaturityCell& c) {
          return c.age < age || (c.age == age && c.length > 0 && c.length < size);
        });
    place.cell = static_cast<std::size_t>(cell - data_.maturity->begin());
    place.mature = sample.maturity[row];
    return place;
  }

  ProblemData data_;
  std::vector<Place> rows_;
  std::vector<double> ends_;  // The animals in the rows up to each.
};

}  // namespace

Replicates bootstrap(const Solution& solution, const Sample& sample, int count,
                     std::uint32_t seed) {
  const Resampler resampler(solution.problem, sample);
  Replicates replicates(static_cast<std::size_t>(count));
  parallel_for(replicates.size(), [&](std::size_t i) {
    const Problem problem = solution.problem.with(resampler.draw(QuickRandom(Random(seed, i + 1))));
    const Mode best = refit(problem, solution.modes);
    if (!std::isfinite(best.nll) ||
        !problem.space().decode(problem.space().piece(best.T), best.point, replicates[i])) {
      replicates[i].clear();
    }
  });
  return replicates;
}

}  // namespace biphase
