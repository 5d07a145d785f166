#pragma once

#include "biphase/analysis/fit.hpp"
#include "inference/sampling/corrected_sample.hpp"

namespace biphase {

/// Those that have an A50 or an L50.
struct Ogives {
  std::optional<Solution> by_age{};
  std::optional<Solution> by_length{};
};

/// Adds A50, L50 and the ogive in both, with a warning for each that the data cannot give.
Ogives add_ogives(const Sample& sample, GroupResult& result,
                  const CorrectedSample* corrected = nullptr);

/// The estimate of A50 or L50, if there is one.
[[nodiscard]] inline std::optional<double> ogive_value(const GroupResult& result,
                                                       std::string_view name) {
  const auto place = index_of(result.ogives, name);
  return place ? result.ogives[*place].value.estimate : std::nullopt;
}

}  // namespace biphase
