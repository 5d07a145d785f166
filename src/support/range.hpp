#pragma once

#include <algorithm>
#include <limits>
#include <string_view>

namespace biphase {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

/// A closed interval.
struct Range {
  double lower = -kInfinity;
  double upper = kInfinity;

  [[nodiscard]] bool contains(double value) const { return value >= lower && value <= upper; }
  [[nodiscard]] double width() const { return upper - lower; }
  void widen_to(double value) { *this = {std::min(lower, value), std::max(upper, value)}; }
};

inline constexpr Range kEmptyRange{kInfinity, -kInfinity};

// Each throws an InputError that names the quantity, its value and the values allowed.
void require_within(std::string_view name, double value, Range range);
void require_positive(std::string_view name, double value);
[[nodiscard]] int require_whole(std::string_view name, double value, Range range);

}  // namespace biphase
