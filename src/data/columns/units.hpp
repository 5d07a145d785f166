#pragma once

#include <string_view>

namespace biphase {

// Each takes a unit in its standard spelling, and gives 0 for one of another kind.

[[nodiscard]] inline double millimetres_in(std::string_view unit) {
  if (unit == "mm" || unit == "cm") return unit == "mm" ? 1 : 10;
  if (unit == "m") return 1000;
  return unit == "in" ? 25.4 : 0;
}

[[nodiscard]] inline double times_in_year(std::string_view unit) {
  if (unit == "years" || unit == "months") return unit == "years" ? 1 : 12;
  if (unit == "weeks") return 365.25 / 7;
  return unit == "days" ? 365.25 : 0;
}

}  // namespace biphase
