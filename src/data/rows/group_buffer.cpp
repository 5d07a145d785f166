#include "data/rows/group_buffer.hpp"

#include <algorithm>
#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "data/sample/sample_columns.hpp"

namespace biphase {
namespace {

void move_to_larger_place(std::vector<double>& column, std::size_t rows) {
  std::vector<double> larger;
  larger.reserve(rows);
#ifdef MADV_HUGEPAGE
  // Faults on small pages would take a third of the time of a large file.
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  void* start = larger.data();
  std::size_t bytes = rows * sizeof(double);
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr)
    madvise(start, bytes, MADV_HUGEPAGE);
#endif
  larger.assign(column.begin(), column.end());
  column = std::move(larger);
}

}  // namespace

void GroupBuffer::begin_run(std::size_t line) {
  const std::size_t row = sample.age.size();
  runs_.push_back({static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(line)});
  lead_ = line - row;
}

// Room that is never filled costs no real memory, while each move to a new place costs time.
void GroupBuffer::make_room(bool only) {
  const std::size_t rows = std::max<std::size_t>(8 * sample.age.size(), only ? 1U << 21U : 0);
  for (const SampleColumn& column : kSampleColumns) {
    if (!(sample.*column.values).empty()) move_to_larger_place(sample.*column.values, rows);
  }
}

std::size_t GroupBuffer::line_of(std::size_t row) const {
  const Run& run = *(std::partition_point(runs_.begin(), runs_.end(),
                                          [row](const Run& next) { return next.row <= row; }) -
                     1);
  return run.line + (row - run.row);
}

}  // namespace biphase
