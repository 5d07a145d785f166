#pragma once

#include <memory>

#include "theory/stores/followers.hpp"

namespace biphase {

struct BestPolicy {
  std::unique_ptr<const Induction> policy;
  std::unique_ptr<const Induction> coarser;  ///< On a grid twice as wide.
  double error = 0;                          ///< Of its fitness, as a share.
};

/// Finds the sizes and ages that matter, and halves the grid's spacing until fitness has settled or
/// the grid would be too large. The model must outlive the result.
[[nodiscard]] BestPolicy best_policy(const StepwiseModel& model, bool rough);

}  // namespace biphase
