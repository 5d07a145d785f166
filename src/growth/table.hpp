#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "growth/curve.hpp"

namespace biphase {

enum ModelTrait : unsigned {
  kJuvenileLine = 1,  ///< Its h and v0 are those of the juvenile line, in every such model.
  kStrategy = 2,      ///< `solve` can follow it.
  kGonads = 4,        ///< It predicts them.
  kOptimal = 8,
};

struct CurveEntry {
  std::string_view name;
  Curve (*define)(const CurveSettings&);
  bool compared = true;  ///< Whether `compare` takes it unasked.
  unsigned traits = 0;
};

/// Every growth model, in the order that lists and tables show them.
[[nodiscard]] std::span<const CurveEntry> curve_table();

/// Throws an InputError that lists the models if there is none of this name.
[[nodiscard]] const CurveEntry& find_curve(std::string_view name);

/// False where there is no such model.
[[nodiscard]] bool has_trait(std::string_view model, ModelTrait trait);
[[nodiscard]] std::vector<std::string> models_with(ModelTrait trait);
[[nodiscard]] inline bool is_optimal_model(std::string_view name) {
  return has_trait(name, kOptimal);
}

/// "VGO" for "vgo" and "FGO" for "fgo"; other models keep their names.
[[nodiscard]] std::string display_name(const std::string& model);

}  // namespace biphase
