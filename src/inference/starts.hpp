#pragma once

#include <cstddef>
#include <vector>

#include "inference/descent.hpp"

namespace biphase {

/// The `keep` most promising of `draws` points spread evenly over a piece, best first.
[[nodiscard]] std::vector<Mode> promising_starts(const Problem& problem, const Piece& piece,
                                                 std::size_t draws, std::size_t keep);

/// The number of parameters that starts are spread over.
[[nodiscard]] std::size_t start_dimensions(const Problem& problem);

}  // namespace biphase
