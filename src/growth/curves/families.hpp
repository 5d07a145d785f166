#pragma once

#include "growth/curve.hpp"

namespace biphase::curves {

// optimal.cpp
[[nodiscard]] Curve vgo(const CurveSettings& settings);
[[nodiscard]] Curve fgo(const CurveSettings& settings);

// biphasic.cpp
[[nodiscard]] Curve gb(const CurveSettings& settings);
[[nodiscard]] Curve fg(const CurveSettings& settings);
[[nodiscard]] Curve lester(const CurveSettings& settings);
[[nodiscard]] Curve gb_free(const CurveSettings& settings);
[[nodiscard]] Curve fg_free(const CurveSettings& settings);

// von_bertalanffy.cpp
[[nodiscard]] Curve vb(const CurveSettings& settings);
[[nodiscard]] Curve vb_assessment(const CurveSettings& settings);
[[nodiscard]] Curve somers(const CurveSettings& settings);
[[nodiscard]] Curve juvenile(const CurveSettings& settings);

// schnute.cpp
[[nodiscard]] Curve gompertz(const CurveSettings& settings);
[[nodiscard]] Curve logistic(const CurveSettings& settings);
[[nodiscard]] Curve richards(const CurveSettings& settings);
[[nodiscard]] Curve schnute(const CurveSettings& settings);

// vb_extensions.cpp
[[nodiscard]] Curve vb_hyper_linf(const CurveSettings& settings);
[[nodiscard]] Curve vb_hyper_k(const CurveSettings& settings);
[[nodiscard]] Curve vb_damped(const CurveSettings& settings);
[[nodiscard]] Curve vb_s(const CurveSettings& settings);
[[nodiscard]] Curve vb_log_k(const CurveSettings& settings);
[[nodiscard]] Curve vb_log_linf(const CurveSettings& settings);

// recursive.cpp
[[nodiscard]] Curve gompertz_delayed(const CurveSettings& settings);
[[nodiscard]] Curve quince_boukal(const CurveSettings& settings);
[[nodiscard]] Curve cost_of_reproduction(const CurveSettings& settings);

// two_phase.cpp
[[nodiscard]] Curve brody(const CurveSettings& settings);
[[nodiscard]] Curve two_vb(const CurveSettings& settings);

// mass.cpp
[[nodiscard]] Curve linear_mass(const CurveSettings& settings);
[[nodiscard]] Curve bounded_exponential(const CurveSettings& settings);
[[nodiscard]] Curve bertalanffy_mass(const CurveSettings& settings);
[[nodiscard]] Curve west(const CurveSettings& settings);
[[nodiscard]] Curve verhulst(const CurveSettings& settings);
[[nodiscard]] Curve generalized_gompertz(const CurveSettings& settings);
[[nodiscard]] Curve parks(const CurveSettings& settings);
[[nodiscard]] Curve putter(const CurveSettings& settings);

}  // namespace biphase::curves
