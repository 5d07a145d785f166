#pragma once

#include <cstdint>

#include "inference/fitting/fit_model.hpp"
#include "inference/intervals/percentiles.hpp"

namespace biphase {

/// Draws animals with replacement, and refits from every contender of the original search. The
/// solution's data must not be condensed.
[[nodiscard]] Replicates bootstrap(const Solution& solution, const Sample& sample, int count,
                                   std::uint32_t seed);

}  // namespace biphase
