#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "data/cells/label_index.hpp"
#include "data/rows/group_buffer.hpp"
#include "data/table/table.hpp"

namespace biphase {

/// Sorts rows into one buffer for each combination of the --by columns.
class Grouping {
 public:
  Grouping(const Table& table, const ReadOptions& options);

  [[nodiscard]] const Columns& columns() const { return columns_; }

  /// The buffer that the row belongs to, or null if a --by cell is missing. With `shared`, the row
  /// belongs to every value of that column.
  [[nodiscard]] GroupBuffer* buffer_for(const Row& row, std::optional<std::size_t> shared);

  void for_each_buffer(const std::function<void(GroupBuffer&)>& visit);

  /// The groups, in the order of their labels.
  [[nodiscard]] std::vector<Group> take_groups();

 private:
  using Key = std::vector<std::size_t>;
  void hand_out_shared_rows();

  const Table& table_;
  Columns columns_;
  std::vector<std::string> names_;
  std::vector<LabelIndex> values_;
  Key key_;
  std::map<Key, GroupBuffer> buffers_;
};

}  // namespace biphase
