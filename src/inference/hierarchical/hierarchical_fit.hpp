#pragma once

#include <vector>

#include "inference/bayes/posterior.hpp"
#include "inference/hierarchical/animals.hpp"

namespace biphase {

/// The hierarchical form of the model that `pooled` fitted to all these animals as one. It samples
/// until R-hat and ESS are good for the population and for every animal, or else warns.
[[nodiscard]] ModelFit fit_hierarchical(const Solution& pooled, std::vector<Animal> animals,
                                        const SamplingOptions& options);

}  // namespace biphase
