#pragma once

#include <array>

#include "biphase/analysis/evolve.hpp"

namespace biphase {

/// Throws InputError for values out of range.
void validate(const EvolveOptions& options);

/// Throws InputError where r is maximised.
void require_evolvable(const SolveOptions& scenario);

/// How fast a fishery changes a stock: the part of `evolve` that stands beside an optimum.
struct Pace {
  EvolveOptions assumed{};
  Change change{};
  std::optional<Ranged> years_to_lose_tenth{};
};

/// Absent where there is no fishing, or no stock lives through it.
[[nodiscard]] std::optional<Pace> pace_of(const SolveOptions& scenario,
                                          const EvolveOptions& options = {});

/// The stock at year 0 and after the years, under the assumptions given alone. Absent where
/// the scenario is out of range, or no stock lives through it.
[[nodiscard]] std::optional<std::array<Stock, 2>> before_and_after(const SolveOptions& scenario,
                                                                   const EvolveOptions& options);

}  // namespace biphase
