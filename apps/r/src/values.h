#pragma once

#include <cpp11/sexp.hpp>

#include "job.h"

namespace biphase::r {

/// What the pointer in a fit holds.
using CurveAt = decltype(ModelFit::curve_at);

/// All that a job kept, as a list.
[[nodiscard]] cpp11::sexp to_r(const Job::Kept& kept);

[[nodiscard]] cpp11::sexp to_r(const std::vector<CurvePoint>& curve);

/// Of nested lists such as those of a result.
[[nodiscard]] Value from_r(SEXP value);

}  // namespace biphase::r
