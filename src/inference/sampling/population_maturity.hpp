#pragma once

#include "inference/likelihood/age_mixture.hpp"
#include "inference/sampling/year_departures.hpp"

namespace biphase {

/// The numbers mature at each true age, as a random sample that gives A50 no more precisely than
/// this one does. `likely` has an entry for each of `ages`.
[[nodiscard]] std::vector<MaturityCell> maturity_in_population(
    const SizeData& sizes, std::span<const double> ages, std::span<const LikelyAnimals> likely,
    const YearDepartures& departures, bool chosen_by_length);

}  // namespace biphase
