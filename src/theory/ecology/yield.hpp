#pragma once

#include <functional>

#include "theory/ecology/environment.hpp"

namespace biphase {

/// In length cubed, for one animal of age 0, by Baranov's equation year after year.
[[nodiscard]] double yield_per_recruit(const Environment& environment, const Path& path);

/// The rates that a manager steers by, given what each rate of fishing brings. `natural` sets the
/// scale of the search, and `tolerance` is relative.
[[nodiscard]] ReferenceRates find_reference_rates(
    const std::function<Harvest(double rate)>& harvest_at, double natural, double spr_target,
    double tolerance);

}  // namespace biphase
