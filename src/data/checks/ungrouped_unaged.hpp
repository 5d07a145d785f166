#pragma once

#include <cstddef>
#include <optional>

#include "biphase/notice.hpp"

namespace biphase {

/// Many surveys sex only the animals that they age. The lengths of the rest are then those of all
/// groups together, and would bend the growth and Z of each toward the others'.
class UngroupedUnaged {
 public:
  /// Counts an unaged row of a sample that was aged by length.
  void see(bool lacks_group) {
    ++unaged_;
    if (lacks_group) ++ungrouped_;
  }

  /// Where nearly all lack a group. Throws InputError if they were to count for every group.
  [[nodiscard]] std::optional<Notice> warning(bool shared) const;

 private:
  std::size_t unaged_ = 0;
  std::size_t ungrouped_ = 0;
};

}  // namespace biphase
