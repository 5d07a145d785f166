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

  /// For a row that was put at this place of its sample: the place of the row that gives way to the
  /// age of capture, if any.
  [[nodiscard]] std::optional<std::size_t> supersede(const Row& row, std::size_t place, double age);
  void warn(std::vector<Notice>& warnings) const;

 private:
  void judge_id(const Preview& preview, const ColumnPlan& plan, bool for_catch_curve);

  struct Oldest {
    std::size_t place;
    double age;
  };
  std::size_t age_ = 0;
  std::optional<std::size_t> age_at_capture_;
  std::vector<std::size_t> animal_;  // Without that, the columns that name an animal, its ID first.
  std::unordered_map<std::string, Oldest> oldest_;
  std::string evidence_;
  std::optional<Notice> doubt_;
  std::size_t superseded_ = 0;
};

}  // namespace biphase
