#pragma once

#include <cstddef>
#include <vector>

#include "theory/stores/stepwise_model.hpp"

namespace biphase {

/// A grid of weights, and of totals: weight plus stores. Growth leaves the total as it is, so the
/// best split of any pool is a running maximum over the weights, and needs no search.
struct Lattice {
  /// `spacing` is in ln weight, and `split` totals lie in each such step.
  Lattice(double birth_weight, double heaviest, double spacing, std::size_t split);

  [[nodiscard]] double total(std::size_t place) const { return totals[place]; }
  [[nodiscard]] double weight(std::size_t row) const { return totals[row * split]; }
  /// The last place at or below a total, short of the very last.
  [[nodiscard]] std::size_t place_below(double total) const;

  double spacing;
  std::size_t split;
  std::size_t rows;
  std::vector<double> totals;  ///< They reach well beyond the heaviest row.
};

/// The states in which one step can end. Each weight has the totals that it has room for, from no
/// stores on, and then its full stores.
class Layout {
 public:
  Layout(const StepwiseModel& model, const Lattice& lattice, int time);

  [[nodiscard]] const Lattice& lattice() const { return *lattice_; }
  [[nodiscard]] std::size_t size() const { return starts_.back(); }
  [[nodiscard]] std::size_t start(std::size_t row) const { return starts_[row]; }
  [[nodiscard]] std::size_t count(std::size_t row) const { return starts_[row + 1] - starts_[row]; }
  [[nodiscard]] double full(std::size_t row) const { return full_[row]; }
  [[nodiscard]] double total(std::size_t row, std::size_t node) const {
    return node + 1 == count(row) ? full_[row] : lattice_->total(row * lattice_->split + node);
  }

  // Values between the states, linearly. `place` is the total's own.
  [[nodiscard]] double along_row(const std::vector<double>& values, std::size_t row, double total,
                                 std::size_t place) const;
  [[nodiscard]] double at(const std::vector<double>& values, double weight, double fullness) const;

 private:
  const Lattice* lattice_;
  std::vector<std::size_t> starts_{0};
  std::vector<double> full_;  // Totals.
};

}  // namespace biphase
