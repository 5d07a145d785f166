#pragma once

#include <functional>
#include <vector>

#include "theory/evolution/landscape.hpp"

namespace biphase {

/// The peak of mean fitness that a stock climbs to from a place, by long strides.
[[nodiscard]] Survey climb(Landscape& landscape, Place from);

/// The way of a stock through a landscape, by the breeder's equation.
///
/// Heritability only sets the speed, so time here is years times heritability. The way is followed
/// only as far as it is asked for.
class Course {
 public:
  Course(Landscape& landscape, Place start);

  /// Its `shift` and `bend` are not filled in.
  [[nodiscard]] Survey at(double time);
  /// When `excess` first falls to 0; infinite if it has not by `latest`.
  [[nodiscard]] double time_until(const std::function<double(const Survey&)>& excess,
                                  double latest);
  [[nodiscard]] Survey end();

 private:
  /// Whether there was any further to go.
  bool extend();

  Landscape* landscape_;
  std::vector<Survey> knots_;
  std::vector<double> times_{0};
  double generations_ = 0.02;  // Of the next step.
};

}  // namespace biphase
