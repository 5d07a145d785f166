#pragma once

#include <span>
#include <string_view>

#include "growth/curve.hpp"

namespace biphase {

struct CurveEntry {
  std::string_view name;
  Curve (*define)(const CurveSettings&);
  bool compared = true;  ///< Whether `compare` takes it unasked.
};

/// Every growth model, in the order that lists and tables show them.
[[nodiscard]] std::span<const CurveEntry> curve_table();

/// Throws an InputError that lists the models if there is none of this name.
[[nodiscard]] const CurveEntry& find_curve(std::string_view name);

[[nodiscard]] inline bool is_optimal_model(std::string_view name) {
  return name == "vgo" || name == "fgo";
}

/// "VGO" for "vgo" and "FGO" for "fgo"; other models keep their names.
[[nodiscard]] std::string display_name(const std::string& model);

}  // namespace biphase
