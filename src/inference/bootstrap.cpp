#include "inference/bootstrap.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "inference/fitted_rows.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace biphase {
namespace {

// Where each row of the sample went in the problem's data, so that a resample needs no sorting.
class Resampler {
 public:
  Resampler(const Problem& problem, const Sample& sample) : data_(problem.data()) {
    for (std::size_t row = 0; row < sample.age.size(); ++row) {
      if (!is_fitted(problem, sample, row)) continue;
      rows_.push_back(place_of(sample, row));
      ends_.push_back((ends_.empty() ? 0 : ends_.back()) + count_in_row(sample, row));
    }
  }

  [[nodiscard]] ProblemData draw(Random& random) const {
    std::vector<std::uint32_t> times(rows_.size());
    const bool tallied = ends_.back() != static_cast<double>(rows_.size());
    for (auto animal = static_cast<std::size_t>(ends_.back()); animal > 0; --animal) {
      const double at = random.uniform() * ends_.back();
      ++times[static_cast<std::size_t>(tallied ? std::upper_bound(ends_.begin(), ends_.end(), at) -
                                                     ends_.begin()
                                               : static_cast<std::ptrdiff_t>(at))];
    }
    // Sums are taken about each class's original mean, where they cannot cancel.
    SizeData sizes = *data_.sizes;
    for (SizeClass& empty : sizes.classes) empty = {empty.age_index};
    std::vector<MaturityCell> cells =
        data_.maturity ? *data_.maturity : std::vector<MaturityCell>{};
    for (MaturityCell& cell : cells) cell.count = cell.mature = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Place& row = rows_[i];
      SizeClass& sums = sizes.classes[row.size_class];
      sums.count += times[i];
      sums.mean += times[i] * row.deviation;
      sums.sum_of_squares += times[i] * row.deviation * row.deviation;
      if (std::isnan(row.mature)) continue;
      cells[row.cell].count += times[i];
      cells[row.cell].mature += times[i] * row.mature;
    }
    for (std::size_t c = 0; c < sizes.classes.size(); ++c) {
      SizeClass& sums = sizes.classes[c];
      const double shift = sums.count > 0 ? sums.mean / sums.count : 0;
      sums = {sums.age_index, sums.count, data_.sizes->classes[c].mean + shift,
              std::max(0.0, sums.sum_of_squares - shift * sums.mean)};
    }
    ProblemData resample = data_;
    resample.sizes = std::make_shared<const SizeData>(std::move(sizes));
    if (data_.maturity)
      resample.maturity = std::make_shared<const std::vector<MaturityCell>>(std::move(cells));
    return resample;
  }

 private:
  struct Place {
    std::size_t size_class = 0;
    double deviation = 0;
    std::size_t cell = 0;
    double mature = kNaN;
  };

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
                (sizes.scatter == Scatter::lognormal ? std::log(size) : size) - found->mean};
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
    Random random(seed, i + 1);
    const Problem problem = solution.problem.with(resampler.draw(random));
    const Mode best = refit(problem, solution.modes);
    if (!std::isfinite(best.nll) ||
        !problem.space().decode(problem.space().piece(best.T), best.point, replicates[i])) {
      replicates[i].clear();
    }
  });
  return replicates;
}

double quantile(std::span<const double> sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double above = sorted[std::min(below + 1, sorted.size() - 1)];
  return std::isinf(above) ? above : std::lerp(sorted[below], above, place - std::floor(place));
}

void add_percentiles(Estimate& estimate, std::vector<double> values, const std::string& method) {
  const std::size_t all = values.size();
  std::erase_if(values, [](double value) { return std::isnan(value); });
  estimate.interval = method;
  if (values.size() < 2 || 40 * (all - values.size()) > all) {
    if (estimate.status == "ok") estimate.status = "undetermined";
    return;
  }
  std::sort(values.begin(), values.end());
  const auto n = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
  const double squares =
      std::accumulate(values.begin(), values.end(), 0.0,
                      [mean](double sum, double x) { return sum + (x - mean) * (x - mean); });
  if (std::isfinite(squares)) estimate.se = std::sqrt(squares / (n - 1));
  if (const double lower = quantile(values, 0.025); std::isfinite(lower)) estimate.lower = lower;
  if (const double upper = quantile(values, 0.975); std::isfinite(upper)) estimate.upper = upper;
  if (estimate.status == "ok" && !estimate.upper) estimate.status = "open_upper";
}

}  // namespace biphase
