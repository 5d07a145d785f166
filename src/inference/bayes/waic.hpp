#pragma once

#include "inference/bayes/posterior.hpp"

namespace biphase {

/// Sets WAIC, in which each animal's size and maturity make one observation.
void add_waic(Posterior& posterior, const Solution& solution, const Sample& sample);

}  // namespace biphase
