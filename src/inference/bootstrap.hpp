#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "inference/fit_model.hpp"

namespace biphase {

/// The parameter values of each fit to a resample, or an empty vector where that fit failed.
using Replicates = std::vector<std::vector<double>>;

/// Draws animals with replacement, and refits from every contender of the original search.
[[nodiscard]] Replicates bootstrap(const Solution& solution, const Sample& sample, int count,
                                   std::uint32_t seed);

/// Adds the SD and the 2.5% and 97.5% points of these values. An end is open where the values
/// there are infinite, and there is no interval where too many are NaN.
void add_percentiles(Estimate& estimate, std::vector<double> values, const std::string& method);

/// The value that this share of sorted values lies below, interpolated as R does by default.
[[nodiscard]] double quantile(std::span<const double> sorted, double share);

}  // namespace biphase
