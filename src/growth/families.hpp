#pragma once

#include "growth/curve.hpp"

namespace biphase::curves {

// optimal.cpp
[[nodiscard]] Curve vgo(const CurveSettings& settings);
[[nodiscard]] Curve fgo(const CurveSettings& settings);

// biphasic.cpp
[[nodiscard]] Curve gb(const CurveSettings& settings);
[[nodiscard]] Curve fg(const CurveSettings& settings);
[[nodiscard]] Curve gb_free(const CurveSettings& settings);
[[nodiscard]] Curve fg_free(const CurveSettings& settings);

// von_bertalanffy.cpp
[[nodiscard]] Curve vb(const CurveSettings& settings);

}  // namespace biphase::curves
