#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "data/label_index.hpp"
#include "data/table.hpp"

namespace biphase {

/// Sorts rows into one sample for each combination of the --by columns.
class Grouping {
 public:
  Grouping(const Table& table, const ReadOptions& options);

  [[nodiscard]] const std::vector<std::size_t>& columns() const { return columns_; }

  /// The sample that the row belongs to, or null if a --by cell is missing.
  [[nodiscard]] Sample* sample_for(const Row& row);

  /// The groups, in the order of their labels.
  [[nodiscard]] std::vector<Group> take_groups();

 private:
  std::vector<std::size_t> columns_;
  std::vector<std::string> names_;
  std::vector<std::string> missing_;
  std::vector<LabelIndex> values_;
  std::vector<std::size_t> key_;
  std::map<std::vector<std::size_t>, Sample> samples_;
};

}  // namespace biphase
