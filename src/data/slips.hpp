#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

/// A sample while it is being read, with what the check for slips needs besides.
struct Pile {
  Sample sample{};
  std::vector<std::uint32_t> lines{};
  /// As in the file. Either is empty where the file has no such column.
  std::vector<float> lengths{};
  std::vector<float> weights{};
};

struct Slip {
  std::size_t row = 0;
  std::uint32_t line = 0;
  std::string description;
  double factor = 1;  ///< By which it differs from the usual size.
};

/// The rows whose size is far from that of their age, or whose weight is far from that of their
/// length: by a factor that a wrong unit or a misplaced digit would explain, and ordinary scatter
/// not.
[[nodiscard]] std::vector<Slip> find_slips(const Pile& pile, bool weight_is_response);

}  // namespace biphase
