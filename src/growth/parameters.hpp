#pragma once

#include "growth/curve.hpp"

namespace biphase {

// Parameters that several curves share.

inline constexpr Range kNotNegative{0, kInfinity};

[[nodiscard]] Parameter production_exponent();
[[nodiscard]] Parameter juvenile_growth(double typical);
[[nodiscard]] Parameter intercept(double typical);
[[nodiscard]] Parameter last_juvenile_age(const CurveSettings& settings);
[[nodiscard]] Parameter age_at_half_maturity(const CurveSettings& settings);
[[nodiscard]] Parameter maturity_width(const CurveSettings& settings);

/// 3(1 - beta), for a curve whose beta is at `index`.
[[nodiscard]] Formula length_exponent(std::size_t index);

/// Linf, from the final size in v. The inverses take their target in v too.
[[nodiscard]] Quantity asymptotic_length(Formula v_inf, std::size_t beta_index,
                                         std::vector<Inverse> inverses);

}  // namespace biphase
