#pragma once

#include <functional>

#include "biphase/theory/ecology.hpp"

namespace biphase {

/// The rates that a manager steers by, given what each rate of fishing brings. `natural` sets the
/// scale of the search, and `tolerance` is relative. Where `harvest_at` throws InputError, the
/// search keeps below that rate.
[[nodiscard]] ReferenceRates find_reference_rates(
    const std::function<Harvest(double rate)>& harvest_at, double natural, double spr_target,
    std::optional<double> steepness, double tolerance);

}  // namespace biphase
