#include "inference/numerics/grid_density.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace biphase {
namespace {

constexpr double kNegligible = 12;  // Below the peak: a normal density at 4.9 SDs.
constexpr int kMostZooms = 8;
constexpr std::size_t kCellsPerStep = 64;

}  // namespace

GridDensity::GridDensity(const RealFunction& log_density, Range range, std::size_t points)
    : range_(range), logs_(points) {
  const auto place = [&](std::size_t i) {
    return std::lerp(range_.lower, range_.upper,
                     static_cast<double>(i) / static_cast<double>(points - 1));
  };
  for (int zoom = 1;; ++zoom) {
    for (std::size_t i = 0; i < points; ++i) logs_[i] = log_density(place(i));
    peak_ = *std::max_element(logs_.begin(), logs_.end());
    std::size_t first = 0;
    std::size_t last = points - 1;
    while (logs_[first + 1] < peak_ - kNegligible && logs_[first] < peak_ - kNegligible) ++first;
    while (logs_[last - 1] < peak_ - kNegligible && logs_[last] < peak_ - kNegligible) --last;
    if (2 * (last - first) >= points || zoom == kMostZooms) break;
    range_ = {place(first), place(last)};
  }
  // A floor keeps the interpolation between points finite.
  for (double& value : logs_) value = std::max(-4 * kNegligible, value - peak_);
}

double GridDensity::log_mass() const {
  double sum = -(std::exp(logs_.front()) + std::exp(logs_.back())) / 2;
  for (const double value : logs_) sum += std::exp(value);
  return peak_ + std::log(sum * range_.width() / static_cast<double>(logs_.size() - 1));
}

// Between points the log density is a parabola, which is exact for a normal one. Its bend is the
// lesser of those on either side, so that a cliff cannot raise a false peak beside it.
std::vector<double> GridDensity::fine_cells() const {
  const auto bend_at = [this](std::size_t i) {
    i = std::clamp<std::size_t>(i, 1, logs_.size() - 2);
    return logs_[i - 1] - 2 * logs_[i] + logs_[i + 1];
  };
  std::vector<double> cells;
  for (std::size_t i = 0; i + 1 < logs_.size(); ++i) {
    const double bend =
        std::abs(bend_at(i)) < std::abs(bend_at(i + 1)) ? bend_at(i) : bend_at(i + 1);
    for (std::size_t cell = 0; cell < kCellsPerStep; ++cell) {
      const double t = (static_cast<double>(cell) + 0.5) / kCellsPerStep;
      cells.push_back(std::exp(std::lerp(logs_[i], logs_[i + 1], t) - bend * t * (1 - t) / 2));
    }
  }
  const double total = std::accumulate(cells.begin(), cells.end(), 0.0);
  for (double& cell : cells) cell /= total;
  return cells;
}

double GridDensity::quantile(double share) const {
  const std::vector<double> cells = fine_cells();
  std::size_t cell = 0;
  for (; cell + 1 < cells.size() && share > cells[cell]; ++cell) share -= cells[cell];
  return range_.lower + range_.width() * (static_cast<double>(cell) + share / cells[cell]) /
                            static_cast<double>(cells.size());
}

double GridDensity::sd() const {
  const std::vector<double> cells = fine_cells();
  double mean = 0;
  double square = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const double place = static_cast<double>(cell) / static_cast<double>(cells.size());
    mean += cells[cell] * place;
    square += cells[cell] * place * place;
  }
  return range_.width() * std::sqrt(square - mean * mean);
}

double GridDensity::fall_at(double end) const {
  if (end == range_.lower) return -logs_.front();
  return end == range_.upper ? -logs_.back() : kInfinity;
}

}  // namespace biphase
