#pragma once

#include <map>
#include <memory>
#include <vector>

#include "theory/stores/step_values.hpp"

namespace biphase {

/// The extent of a grid, and how fine it is.
struct GridPlan {
  double heaviest = 0;
  int years = 0;  ///< After which nothing counts; 0 where nothing depends on age.
  double spacing = 0.16;
  std::size_t split = 1;
  std::vector<Range> box{};  ///< Of the choices that lives make. A few beyond it are tried too.
  int levels = 5;            ///< Of each choice within it.
  std::vector<Choices> between{};  ///< Further choices, which lie between those levels.
  double most_work = 0.1;          ///< As a share of what the finest grid may take.
};

/// Where years are alike, they are repeated until this share of fitness is left to change.
inline constexpr double kSettled = 2e-4;

/// Thrown where a grid would take too long, or too much memory.
struct TooLarge : InputError {
  using InputError::InputError;
};

/// The best policy on one grid, by backward induction. The model must outlive it.
class Induction {
 public:
  /// Where years are alike, those of a `coarser` grid save some of them.
  Induction(const StepwiseModel& model, const GridPlan& plan, const Induction* coarser = nullptr);

  [[nodiscard]] const StepwiseModel& model() const { return model_; }
  [[nodiscard]] const GridPlan& plan() const { return plan_; }
  [[nodiscard]] std::size_t options() const { return options_.size(); }
  [[nodiscard]] double fitness() const { return fitness_; }
  /// As shares of the most that is allowed.
  [[nodiscard]] double work() const;
  [[nodiscard]] double memory() const;

  using Steps = std::vector<StepValues>;
  /// Of the year that starts at this age. Those that there was no room to keep are worked out
  /// again.
  [[nodiscard]] std::shared_ptr<const Steps> year(int age) const;

  // Its parts point at each other.
  Induction(const Induction&) = delete;
  Induction& operator=(const Induction&) = delete;

 private:
  [[nodiscard]] Worth go_back(int age, Worth worth,
                              const std::function<void(StepValues&)>& see) const;
  [[nodiscard]] Worth year_before(int age, Worth worth);
  void settle(Worth worth);

  const StepwiseModel& model_;
  GridPlan plan_;
  Lattice lattice_;
  std::vector<Choices> options_;
  std::vector<Worth> year_ends_;  // The last year's first.
  std::map<int, std::shared_ptr<const Steps>> kept_;
  double numbers_kept_ = 0;
  bool is_first_year_ = true;
  double fitness_ = 0;
  double work_ = 0;
  double numbers_ = 0;  // Held at once.
};

}  // namespace biphase
