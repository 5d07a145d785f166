#pragma once

#include <optional>
#include <set>
#include <vector>

#include "data/columns/column_plan.hpp"

namespace biphase {

/// What "3+" means in a file: 3 or older, or 3 with growth past the last ring.
class PlusAges {
 public:
  PlusAges(const Preview& preview, const ReadOptions& options, const ColumnPlan& plan);

  /// Whether the row's age is only a minimum.
  [[nodiscard]] bool is_minimum(const Row& row) const {
    return (!exact_ && is_marked(row)) || (flags_ && row.cell(*flags_) == "+");
  }
  void note(const Row& row, double age) {
    if (is_marked(row) && marked_.size() < 100 && age >= 0) marked_.insert(age);
  }
  void warn(std::vector<Notice>& warnings) const;

 private:
  [[nodiscard]] bool is_marked(const Row& row) const {
    return ages_ && row.cell(*ages_).ends_with('+');
  }

  bool given_;
  bool exact_;
  std::optional<std::size_t> ages_;
  std::optional<std::size_t> flags_;  // A column that holds the plus sign of a plus group.
  std::set<double> marked_;
};

}  // namespace biphase
