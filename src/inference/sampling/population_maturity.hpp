#pragma once

#include "inference/likelihood/age_mixture.hpp"
#include "inference/sampling/corrected_sample.hpp"
#include "inference/sampling/year_departures.hpp"

namespace biphase {

/// The numbers mature at each true age, as a random sample that gives A50 no more precisely than
/// this one does. `corrected` needs its design, key and reference curve.
[[nodiscard]] std::vector<MaturityCell> maturity_in_population(const CorrectedSample& corrected,
                                                               const AgeMixture& aged,
                                                               const YearDepartures& departures);

}  // namespace biphase
