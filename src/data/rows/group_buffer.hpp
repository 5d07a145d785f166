#pragma once

#include <cstdint>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

/// A sample while it is being read. Its lengths and weights are as in the file, and it has both
/// where the file does, so that each can bear witness to slips in the other.
class GroupBuffer {
 public:
  Sample sample;
  bool is_selected = false;  ///< Whether any of its rows passed --where.
  /// Rows whose animal has another row, of a greater age.
  std::vector<std::size_t> superseded;
  std::vector<std::size_t> places;  ///< Of its rows, among those that are kept for `check`.

  /// Prepares for one more row of the sample, which stands on this line of the file. The `only`
  /// buffer of a file is likely to become large.
  void begin_row(std::size_t line, bool only) {
    const std::size_t row = sample.age.size();
    if (line - row != lead_ || row == 0) begin_run(line);
    if (row == sample.age.capacity() && row >= 4096) make_room(only);
  }

  [[nodiscard]] std::size_t line_of(std::size_t row) const;

 private:
  struct Run {  // Of rows on consecutive lines.
    std::uint32_t row;
    std::uint32_t line;
  };

  void begin_run(std::size_t line);
  void make_room(bool only);

  std::vector<Run> runs_;
  std::size_t lead_ = 0;  // Of the line over the row, in the last run.
};

}  // namespace biphase
