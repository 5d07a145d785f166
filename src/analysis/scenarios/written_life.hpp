#pragma once

#include <map>
#include <string>
#include <vector>

#include "theory/ecology/optimum.hpp"

namespace biphase {

// What is said of the best life of a model that is written as formulas.

/// How far a life differs from the one that a coarser search found.
[[nodiscard]] NumericalError error_between(const Environment& environment, const Path& life,
                                           const Path& coarser);

/// Where fitness is uncertain by over 1%.
void warn_about_error(const NumericalError& error, const char* remedy,
                      std::vector<Notice>& warnings);

/// Of edges that it reaches, and of another peak.
void warn_about_life(const std::string& model, const Environment& environment, const Life& life,
                     std::vector<Notice>& warnings);

/// Where a choice is at an end of its range at some of these ages.
void warn_about_bounds(const NamedRange& choice, const std::vector<double>& by_age,
                       std::vector<Notice>& warnings);

[[nodiscard]] std::map<std::string, std::vector<double>> choices_by_age(
    const Environment& environment, const Path& path, int max_age);

/// `loss` is in ln fitness.
[[nodiscard]] Notice other_peak_warning(int first_spawning_age, double length, double best_length,
                                        double loss);

}  // namespace biphase
