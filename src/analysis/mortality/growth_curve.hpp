#pragma once

#include <optional>

#include "biphase/analysis/fit.hpp"
#include "inference/fitting/fit_model.hpp"
#include "support/solvers.hpp"

namespace biphase {

/// The ordinary von Bertalanffy curve, as the rules for M take it.
struct GrowthCurve {
  std::optional<Estimate> K{};  ///< Absent unless growth is known to slow.
  double least_K = 0;  ///< Known even where growth ends too soon for K to have an upper limit.
  StockParameters parameters{};  ///< Its Linf and K where that is so, and its t0.
  RealFunction length_at{};      ///< Empty where there is no curve.
  Range ages{};                  ///< Over which it holds.
};

/// Fitted to sizes alone.
[[nodiscard]] GrowthCurve growth_curve_of(const GrowthData& data);
[[nodiscard]] GrowthCurve growth_curve_of(const StockParameters& stock);

/// Scales the natural M by 1 over length, so that it is the mean over the animals of `adult_age`
/// and older.
void add_mortality_by_age(const GrowthCurve& curve, double adult_age, NaturalMortality& natural);

}  // namespace biphase
