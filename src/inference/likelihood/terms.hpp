#pragma once

#include <utility>

#include "growth/curve.hpp"
#include "inference/likelihood/age_mixture.hpp"

namespace biphase {

using Cells = std::shared_ptr<const std::vector<MaturityCell>>;

/// Data as problems hold them, so that copies of a problem cost little.
template <class Data>
[[nodiscard]] std::shared_ptr<const Data> shared(Data data) {
  return std::make_shared<const Data>(std::move(data));
}

/// All that a model is to explain.
struct ProblemData {
  std::shared_ptr<const SizeData> sizes = std::make_shared<const SizeData>();
  Cells maturity{};
  double maturity_weight = 1;
  bool penalise_shrinking = false;
  std::shared_ptr<const AgeMixture> mixture{};
  bool maturity_in_mixture = false;  ///< It then takes the place of `maturity`.
  /// A random sample that would give nearly the same fits, for the first part of a search.
  std::shared_ptr<const SizeData> proxy_sizes{};
};

/// The negative log-likelihood of the data: a sum of terms, one for each kind of data and each
/// penalty. They see the model only through a prediction, and so serve every curve.
[[nodiscard]] double nll_of(const ProblemData& data, const Prediction& at, NllParts& parts);

/// Its gradient and the lower triangle of its information, given a rate for each parameter.
[[nodiscard]] Expansion expansion_of(const ProblemData& data, const Prediction& at,
                                     std::span<const Prediction> rates);

/// A quadratic penalty that draws one quantity toward a target. Wherever a fit comes to rest under
/// it is the best fit for that value of the quantity, which is a point of its profile likelihood.
/// It is a device of the search, and so is in no part of what is reported.
struct ProfilePenalty {
  const Quantity& quantity;
  double target;
  double stiffness;

  /// What a prediction's `profiled` must be.
  [[nodiscard]] double position(Values values) const {
    return to_scale(quantity.value(values), quantity.scale);
  }
};

}  // namespace biphase
