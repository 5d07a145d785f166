#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "analysis/fitting/ogives.hpp"
#include "analysis/fitting/plan.hpp"

namespace biphase {

/// One group's results, with the solutions behind them for an analysis that goes further.
struct GroupFits {
  GroupResult result;
  std::unique_ptr<Fitter> fitter{};
  std::vector<const Solution*> solutions{};  ///< One for each of `result.fits`; null if it failed.
  Ogives ogives{};
  Design design{};
  std::optional<CorrectedSample> corrected{};
  std::unique_ptr<Sample>
      with_lengths{};  ///< The group's sample, where a length sample adds to it.

  [[nodiscard]] const Sample& sample() const { return *fitter->data().sample; }
};

/// Corrects the sample as planned, and fits its ogives. If it cannot be corrected, `result.error`
/// is set and there is no fitter.
[[nodiscard]] GroupFits prepare_group(const Group& group, const Plan& plan);

/// Fits the models, the ogives and the checks on both. Without sizes, `result.error` is set.
[[nodiscard]] GroupFits fit_group(const Group& group, const Plan& plan);

/// Runs `analyse` on every group, and tests how they differ. If none has a result, throws the first
/// error.
[[nodiscard]] Analysis analyse_groups(const Dataset& dataset, const Plan& plan,
                                      const std::function<GroupFits(const Group&)>& analyse);

}  // namespace biphase
