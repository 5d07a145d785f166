#pragma once

#include <vector>

#include "biphase/inference/estimate.hpp"
#include "inference/search/global_search.hpp"

namespace biphase {

/// On a ridge the search comes to rest in dozens of places, which nearly always lead to the same
/// ends. This keeps the first few, and those that a rise of the likelihood parts from the rest.
[[nodiscard]] std::vector<Mode> separate_modes(const Problem& problem,
                                               const std::vector<Mode>& modes);

/// The quantity at the best mode, with no interval.
[[nodiscard]] Estimate point_estimate(const Problem& problem, const Mode& best,
                                      const Quantity& quantity);

/// The same with its profile-likelihood interval: every value that the quantity takes where
/// the NLL is within the level's rise of its least. Each mode adds its own stretch, so that the
/// interval holds across changes of T.
[[nodiscard]] Estimate profile_estimate(const Problem& problem, const std::vector<Mode>& modes,
                                        const Quantity& quantity);

}  // namespace biphase
