#pragma once

#include <vector>

#include "biphase/data/sample.hpp"

namespace biphase {

/// The animals in one year of age.
struct YearClass {
  double age = 0;  ///< Their mean age.
  double count = 0;
  double log_length = 0;  ///< The logarithm of their mean length,
  double variance = 0;    ///< and its sampling variance.
};

/// In order of age. Under a minimum capture length, each mean is that of the whole class, the
/// animals too short to be caught included.
[[nodiscard]] std::vector<YearClass> year_classes(const Sample& sample);

}  // namespace biphase
