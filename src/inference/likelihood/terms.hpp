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
  bool maturity_levels_off = false;  ///< At the model's ceiling.
};

/// The terms whose sum is the negative log-likelihood of these data.
[[nodiscard]] Terms terms_of(const ProblemData& data);

/// A quadratic penalty that draws one quantity toward a target. Wherever a fit comes to rest under
/// it is the best fit for that value of the quantity, which is a point of its profile likelihood.
class ProfilePenalty final : public Term {
 public:
  ProfilePenalty(const Quantity& quantity, double target, double stiffness)
      : quantity_(quantity), target_(target), stiffness_(stiffness) {}

  /// What a prediction's `profiled` must be.
  [[nodiscard]] double position(Values values) const {
    return to_scale(quantity_.value(values), quantity_.scale);
  }
  [[nodiscard]] double value(const Prediction& at, NllParts& parts) const override;
  void expand(const Prediction& at, std::span<const Prediction> rates,
              Expansion& sum) const override;

 private:
  const Quantity& quantity_;
  double target_;
  double stiffness_;
};

}  // namespace biphase
