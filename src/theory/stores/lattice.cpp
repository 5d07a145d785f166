#include "theory/stores/lattice.hpp"

#include <algorithm>
#include <cmath>

namespace biphase {

Lattice::Lattice(double birth_weight, double heaviest, double ln_spacing, std::size_t parts)
    : spacing(ln_spacing),
      split(parts),
      rows(static_cast<std::size_t>(std::log(heaviest / birth_weight) / spacing) + 2) {
  constexpr double kBeyond =
      7;  // In ln weight: stores and a step's income may be a thousand times it.
  totals.resize((rows + static_cast<std::size_t>(kBeyond / spacing)) * split);
  for (std::size_t i = 0; i < totals.size(); ++i)
    totals[i] =
        birth_weight * std::exp(spacing * static_cast<double>(i) / static_cast<double>(split));
}

std::size_t Lattice::place_below(double total) const {
  const double place =
      std::log(total / totals.front()) / spacing * static_cast<double>(split) + 1e-9;
  return static_cast<std::size_t>(std::clamp(place, 0.0, static_cast<double>(totals.size() - 2)));
}

Layout::Layout(const StepwiseModel& model, const Lattice& lattice, int time) : lattice_(&lattice) {
  for (std::size_t row = 0; row < lattice.rows; ++row) {
    const double weight = lattice.weight(row);
    const double full =
        full_.emplace_back(std::min(weight + model.room(time, weight), lattice.totals.back()));
    const std::size_t below = lattice.place_below(full);
    const bool is_on_place = full < lattice.total(below) * (1 + 1e-9);
    starts_.push_back(starts_.back() + below - row * lattice.split + (is_on_place ? 1 : 2));
  }
}

double Layout::along_row(const std::vector<double>& values, std::size_t row, double own,
                         std::size_t place) const {
  if (count(row) == 1) return values[start(row)];
  const std::size_t first = row * lattice_->split;
  const std::size_t node = std::min(std::max(place, first) - first, count(row) - 2);
  const double share =
      std::clamp((own - total(row, node)) / (total(row, node + 1) - total(row, node)), 0.0, 1.0);
  return values[start(row) + node] * (1 - share) + values[start(row) + node + 1] * share;
}

double Layout::at(const std::vector<double>& values, double weight, double fullness) const {
  const Lattice& grid = *lattice_;
  const std::size_t row = std::min(grid.place_below(weight) / grid.split, grid.rows - 2);
  const auto in_row = [&](std::size_t i) {
    const double own = grid.weight(i) + fullness * (full_[i] - grid.weight(i));
    return along_row(values, i, own, grid.place_below(own));
  };
  const double share =
      std::clamp((weight - grid.weight(row)) / (grid.weight(row + 1) - grid.weight(row)), 0.0, 1.0);
  return share < 1e-9 ? in_row(row) : in_row(row) * (1 - share) + in_row(row + 1) * share;
}

}  // namespace biphase
