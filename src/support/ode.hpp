#pragma once

#include <functional>
#include <span>

namespace biphase {

/// Solves dy/dt = slope(t, y) from y(start) to ten digits, at times that rise from `start`. y
/// should be of order 1. Times that cannot be reached, as after a blow-up, get NaN.
void integrate(const std::function<double(double, double)>& slope, double start, double y,
               std::span<const double> times, std::span<double> values);

}  // namespace biphase
