#pragma once

#include <string>
#include <vector>

#include "data/rows/group_buffer.hpp"

namespace biphase {

struct Slip {
  std::size_t row = 0;
  std::size_t line = 0;
  std::string description;
  double factor = 1;         ///< By which it differs from the usual size.
  bool for_its_age = false;  ///< Or else only for its length, which cannot move a growth curve.
};

/// The rows whose size is far from that of their age, or whose weight is far from that of their
/// length: by a factor that a wrong unit or a misplaced digit would explain, and ordinary scatter
/// not.
[[nodiscard]] std::vector<Slip> find_slips(const GroupBuffer& buffer, bool weight_is_response);

[[nodiscard]] Notice slip_warning(std::vector<Slip> slips, bool dropped);

/// A warning for the head of a report, if any of the slips can move a fit.
[[nodiscard]] std::optional<Notice> slips_in_fit(const std::vector<Slip>& slips);

/// A warning about a few ages that lie far above all others, as a code such as 99 does.
[[nodiscard]] std::optional<Notice> isolated_ages(const std::vector<const GroupBuffer*>& buffers,
                                                  const std::string& column);

/// A warning where ages with no stated unit are too great to be likely as years.
[[nodiscard]] std::optional<Notice> ages_too_great(const std::vector<const GroupBuffer*>& buffers);

}  // namespace biphase
