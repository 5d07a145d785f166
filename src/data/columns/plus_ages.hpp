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

  /// Whether the row's age is only a minimum. `marked` says that its cell ends in a plus sign.
  [[nodiscard]] bool is_minimum(const Row& row, bool marked) const {
    return (marked && !exact_) || (flags_ && row.cell(*flags_) == "+");
  }
  void note_marked(double age);
  void warn(std::vector<Notice>& warnings) const;

 private:
  bool given_;
  bool exact_;
  std::optional<std::size_t> flags_;  // A column that holds the plus sign of a plus group.
  std::set<double> marked_;
};

}  // namespace biphase
