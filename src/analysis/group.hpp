#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "biphase/analysis/fit.hpp"
#include "inference/fit_model.hpp"

namespace biphase {

/// One group's results, with the solutions behind them for an analysis that goes further.
struct GroupFits {
  GroupResult result;
  GrowthData data;
  std::vector<std::optional<Solution>> solutions{};  ///< One for each of `result.fits`.
};

[[nodiscard]] ModelOptions model_options(const FitOptions& options);

/// Throws InputError for options that are wrong whatever the data.
void validate(const FitOptions& options);

/// Fits the models, the ogives and the checks on both. Without sizes, `result.error` is set.
[[nodiscard]] GroupFits fit_group(const Group& group, const std::vector<std::string>& models,
                                  const FitOptions& options);

/// Runs `analyse` on every group. If none has a result, throws the first error.
[[nodiscard]] Analysis analyse_groups(const Dataset& dataset,
                                      const std::function<GroupResult(const Group&)>& analyse);

[[nodiscard]] bool is_optimal_model(std::string_view name);

}  // namespace biphase
