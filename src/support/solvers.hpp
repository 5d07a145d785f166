#pragma once

#include <functional>

namespace biphase {

using RealFunction = std::function<double(double)>;

/// A point of a function's graph.
struct Sampled {
  double x = 0;
  double y = 0;
};

/// The root between two points whose values differ in sign, to the last few digits.
[[nodiscard]] double find_root(const RealFunction& f, Sampled a, Sampled b);

/// The root of a falling function, bracketed by doubling steps from `start`. If the function
/// keeps its sign as far as `lowest` or `highest`, that limit is returned.
[[nodiscard]] double find_falling_root(const RealFunction& f, double start, double step,
                                       double lowest, double highest);

/// A local maximum between `lower` and `upper`, to this share of their distance in x; by default
/// to about eight digits.
[[nodiscard]] Sampled find_maximum(const RealFunction& f, double lower, double upper,
                                   double tolerance = 0);

}  // namespace biphase
