#pragma once

#include <vector>

#include "theory/ecology/environment.hpp"

namespace biphase {

// How far a search must reach, in size and in age, and where it must look closely.

inline constexpr int kLatestSettledAge = 1000;

/// A state that no optimal life goes far beyond. Throws EndlessGain if there is none.
[[nodiscard]] double likely_largest_state(const Environment& environment);

/// An age that next to no animal reaches, whatever it does; at most kLatestSettledAge.
[[nodiscard]] int age_out_of_reach(const Environment& environment);

/// The years up to the last whose spawning could be e^-margin of the best year's.
[[nodiscard]] std::size_t years_that_count(const Environment& environment, const Path& path,
                                           double margin);

/// The first sizes at which a law jumps, each just on its better side.
[[nodiscard]] std::vector<Environment::Landmark> jumps_of(const Laws& laws, const Physiology& body);

}  // namespace biphase
