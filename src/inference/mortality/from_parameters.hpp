#pragma once

#include <optional>

#include "biphase/data/sample.hpp"
#include "biphase/theory/strategy.hpp"

namespace biphase {

/// Nearer to Linf than this, L50 no longer tells an age, and is taken to be here.
inline constexpr double kLargestMatureShare = 0.9;

/// The greatest K that an optimal life of yearly seasons can have.
[[nodiscard]] double growth_ceiling(double beta);

/// The age at maturity, counted from zero size: from A50, from L50 on the curve, or both.
[[nodiscard]] std::optional<double> years_to_mature(const StockParameters& stock);

struct ParameterFit {
  double M = 0;
  Conditions optimum{};  ///< The yearly VGO of that M; its h is 1 where no length is known.
};

/// The M to which these parameters are the theory's answer, in yearly seasons or in the limit of
/// short years. The stock must have `years_to_mature`.
[[nodiscard]] ParameterFit fit_parameters(const StockParameters& stock, double beta,
                                          bool short_years);

}  // namespace biphase
