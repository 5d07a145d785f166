#pragma once

#include <string>

#include "biphase/analysis/fit.hpp"

namespace biphase {

struct CompareOptions {
  FitOptions fit{};      ///< Its estimation defaults to "external", and its models to the family.
  std::string family{};  ///< "length" or "mass"; by default, whichever the sample has.
};

/// Fits the models and ranks those that share a likelihood. Fails as `fit` does.
[[nodiscard]] Analysis compare(const Dataset& dataset, const CompareOptions& options = {});

}  // namespace biphase
