#pragma once

#include <vector>

#include "theory/ecology/grid.hpp"

namespace biphase {

/// A rival is within this much of the best life in ln fitness, and this far from it in ln length.
inline constexpr double kRivalLoss = 0.01;
inline constexpr double kRivalGap = 0.1;

/// The share of a life's fitness that is still to come at each age.
[[nodiscard]] std::vector<double> fitness_to_come(const Environment& environment, const Path& path);

/// Lets another life, known roughly, become the best or the rival. Returns whether it is the best.
bool weigh(const Environment& environment, const Resolution& known, bool rough, Path other,
           Life& life);

/// Tries first spawning a year sooner and later for as long as that pays, since a grid of a few
/// choices can rank such lives wrongly. A close second becomes the rival.
void try_other_ages(const Environment& environment, const Resolution& known, bool rough,
                    Life& life);

/// Looks for another peak within 1% of the life, and ending at quite another length. If that turns
/// out the higher, the two change places.
void seek_rival(const Environment& environment, const ValueGrid& grid, Life& life);

}  // namespace biphase
