#include "support/range.hpp"

#include <cmath>
#include <string>

#include <fmt/format.h>

#include "support/notices.hpp"

namespace biphase {
namespace {

[[noreturn]] void reject(std::string_view name, double value, std::string_view allowed) {
  refuse("out_of_range", "{} is {:.10g}, which is outside the supported range. Give {}.", name,
         value, allowed);
}

std::string describe(Range range) {
  if (std::isinf(range.lower) && std::isinf(range.upper)) return "that is finite";
  if (std::isinf(range.upper)) return fmt::format("of at least {:.10g}", range.lower);
  if (std::isinf(range.lower)) return fmt::format("of at most {:.10g}", range.upper);
  return fmt::format("from {:.10g} to {:.10g}", range.lower, range.upper);
}

}  // namespace

void require_within(std::string_view name, double value, Range range) {
  if (!range.contains(value) || std::isinf(value))
    reject(name, value, "a value " + describe(range));
}

void require_positive(std::string_view name, double value) {
  if (!std::isfinite(value) || value <= 0) reject(name, value, "a value above 0");
}

int require_whole(std::string_view name, double value, Range range) {
  if (!range.contains(value) || value != std::floor(value)) {
    reject(name, value, "a whole number " + describe(range));
  }
  return static_cast<int>(value);
}

}  // namespace biphase
