#pragma once

#include <optional>
#include <vector>

#include "inference/search/descent.hpp"

namespace biphase {

struct SearchOptions {
  int effort = 1;  ///< Multiplies the number of starts.
  /// Parameter values, in the units of the data, to start from besides the search's own.
  std::vector<std::vector<double>> starts{};
};

/// The global optimum, followed by the other local optima that come near it. Empty if the model
/// is impossible everywhere. No random numbers are used.
[[nodiscard]] std::vector<Mode> find_modes(const Problem& problem,
                                           const SearchOptions& options = {});

/// A problem with its data widely binned, and the modes of that. Its likelihood has the same shape
/// to within a small part of a standard error, and its cost does not grow with the sample.
struct StandIn {
  Problem problem;
  std::vector<Mode> modes;
};

/// Absent where the data are few enough already, or cannot be binned.
[[nodiscard]] std::optional<StandIn> search_stand_in(const Problem& problem,
                                                     const SearchOptions& options);

/// The modes of a problem, given those of its stand-in. Only the best are moved to suit the real
/// data.
[[nodiscard]] std::vector<Mode> modes_from(const StandIn& stand_in, const Problem& problem);

/// The optimum for data that are much like those which gave `modes`, as a resample is.
[[nodiscard]] Mode refit(const Problem& problem, const std::vector<Mode>& modes);

}  // namespace biphase
