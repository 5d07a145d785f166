#pragma once

#include "biphase/analysis/simulate.hpp"

namespace biphase {

/// Throws InputError for a way of sampling that is incomplete, or needs lengths that there are not.
void validate_sampling(const SimulateOptions& options, bool weights);

/// Throws InputError once so many animals have met the gear that it will never take enough.
void require_some_taken(std::size_t met, std::size_t taken);

/// What `simulate` does for a scenario.
[[nodiscard]] Simulation simulate_lives(const SimulateOptions& options);

/// Turns the true ages of a catch into readings, and keeps those of the animals chosen for ageing.
void age_as_sampled(const SimulateOptions& options, double youngest, Simulation& simulation);

}  // namespace biphase
