#pragma once

#include <vector>

#include "inference/hierarchical/hierarchical_model.hpp"

namespace biphase {

/// Sets DIC and WAIC, which both judge the prediction of new measurements of the same animals.
/// DIC's penalty is the mean deviance less the deviance at the posterior mean of each fitted size.
/// Those means are sound where means of the parameters would fall between modes.
void add_hierarchical_criteria(PosteriorSummary& summary, const HierarchicalModel& model,
                               const std::vector<HierarchicalState>& draws);

}  // namespace biphase
