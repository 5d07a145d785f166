#pragma once

#include <string>
#include <vector>

#include "biphase/inference/estimate.hpp"

namespace biphase {

/// The parameter values of each resample or draw, or an empty vector where its fit failed.
using Replicates = std::vector<std::vector<double>>;

/// Adds the SD and the 2.5% and 97.5% points of these values. An end is open where the values
/// there are infinite, and there is no interval where too many are NaN.
void add_percentiles(Estimate& estimate, std::vector<double> values, const std::string& method);

}  // namespace biphase
