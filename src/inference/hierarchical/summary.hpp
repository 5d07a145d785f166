#pragma once

#include <vector>

#include "inference/bayes/diagnostics.hpp"
#include "inference/hierarchical/hierarchical_model.hpp"

namespace biphase {

// Draws lie one chain after another. Each function adds its estimates' diagnostics to `worst`.

/// A fit with the median animal's quantities and curve, the SDs between animals, and their draws.
[[nodiscard]] ModelFit summarise_population(const HierarchicalModel& model,
                                            const std::vector<HierarchicalState>& draws,
                                            Convergence& worst);

[[nodiscard]] std::vector<IndividualFit> summarise_animals(
    const HierarchicalModel& model, const std::vector<HierarchicalState>& draws,
    Convergence& worst);

}  // namespace biphase
