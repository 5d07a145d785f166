#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// Finds animals that have a row for each of several ages, as where lengths were back-calculated.
/// Each was caught once, so for a catch curve it counts at its age of capture alone.
class BackCalculation {
 public:
  /// `by` are the columns that make groups.
  BackCalculation(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan,
                  const std::vector<std::size_t>& by);

  /// Every row must pass through here, wanted or not, in order.
  void see(const Row& row) {
    if (in_runs_) follow_runs(row);
  }
  /// For a row that was put at this place of its sample: the place of the row that gives way to the
  /// age of capture, if any.
  [[nodiscard]] std::optional<std::size_t> supersede(const Row& row, std::size_t place, double age);
  /// The column, if any, in each value of which the IDs start again.
  [[nodiscard]] std::optional<std::size_t> scope() const { return scope_; }
  void warn(std::vector<Notice>& warnings) const;

 private:
  void follow_runs(const Row& row);
  [[nodiscard]] bool find_both_ages(const Preview& preview, const ColumnPlan& plan);
  void find_animals(const Preview& preview, const ColumnPlan& plan,
                    const std::vector<std::size_t>& ids, bool may_guess);

  struct Oldest {
    std::size_t place;
    double age;
  };
  std::size_t age_ = 0;                        // The age that a row is of,
  std::optional<std::size_t> age_at_capture_;  // and its animal's. Either may be the one in use.
  bool for_catch_curve_ = false;
  std::vector<std::size_t> by_;
  // Without an age at capture: the columns that name an animal, its ID first; or its rows follow
  // each other.
  std::vector<std::size_t> animal_;
  bool in_runs_ = false;
  std::size_t run_ = 0;
  double last_age_ = 0;
  std::optional<std::size_t> scope_;
  std::unordered_map<std::string, Oldest> oldest_;
  std::string evidence_;
  std::string remedy_;
  std::optional<Notice> doubt_;
  std::size_t superseded_ = 0;
};

}  // namespace biphase
