#pragma once

#include <cstdint>
#include <vector>

#include "theory/stores/lattice.hpp"

namespace biphase {

/// What each state is worth at the end of a step, for each value that the environment had in it. If
/// that does not persist, one list serves them all.
struct Worth {
  Layout layout;
  std::vector<std::vector<double>> by_chance;

  [[nodiscard]] const std::vector<double>& under(std::size_t chance) const {
    return by_chance[std::min(chance, by_chance.size() - 1)];
  }
};

/// One step of Bellman's equation, given the worth of the states that it can end in.
class StepValues {
 public:
  /// `before` holds the states that it can start in.
  StepValues(const StepwiseModel& model, const std::vector<Choices>& options, int time, Worth after,
             const Layout& before);

  /// The worth of those states at the end of the step before.
  [[nodiscard]] Worth worth_of(Layout before) const;

  /// What an animal ends the step with. It starves if the value is negative.
  struct Decision {
    double weight = 0;
    double stores = 0;
    double gonads = 0;
    Choices choices{};
    double value = -1;
  };
  /// In any state, on the lattice or between.
  [[nodiscard]] Decision decide(double weight, double stores, std::size_t chance) const;
  [[nodiscard]] Decision decide(double weight, double stores, std::size_t chance,
                                const Choices& choices) const;

  [[nodiscard]] double spacing() const { return after_.layout.lattice().spacing; }
  /// About the nanoseconds that it takes, and the numbers that it holds.
  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] double numbers() const;

 private:
  // The RowSplits of every weight.
  struct SpawningTable {
    std::vector<double> values;
    std::vector<std::uint32_t> kept;
  };

  void find_reach(const Layout& before);
  [[nodiscard]] const SpawningTable& table_under(std::size_t chance) const {
    return tables_[std::min(chance, tables_.size() - 1)];
  }
  void admit_row(std::size_t row, std::size_t chance, std::vector<double>& best) const;
  void value_row(const Layout& before, std::size_t row, std::size_t chance,
                 const std::vector<double>& best, std::vector<double>& values) const;
  [[nodiscard]] Decision best_split(double weight, double total, std::size_t chance) const;
  [[nodiscard]] std::size_t best_row(std::size_t first, double total, std::size_t chance) const;

  const StepwiseModel* model_;
  const std::vector<Choices>* options_;
  int time_;
  Worth after_;
  std::vector<std::size_t> reach_;  // By row: the last place that it, or a lighter one, can reach.
  std::vector<std::size_t> table_starts_{0};
  std::vector<SpawningTable> tables_;  // Empty but in the year's last step.
  double work_ = 0;
};

}  // namespace biphase
