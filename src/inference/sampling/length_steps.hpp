#pragma once

#include "biphase/data/sample.hpp"

namespace biphase {

/// The widths of the classes that lengths were recorded in; 0 where they show none.
struct LengthSteps {
  double aged = 0;  ///< Only where the classes are few, as in a key.
  double unaged = 0;
  double finest_aged = 0;             ///< The least gap between two lengths of the aged.
  bool unaged_start_classes = false;  ///< They are whole numbers of steps, as lower limits are.

  [[nodiscard]] bool unaged_are_coarser() const { return unaged > 1.5 * finest_aged; }
};

[[nodiscard]] LengthSteps length_steps(const Sample& sample);

}  // namespace biphase
