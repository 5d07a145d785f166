#pragma once

#include <optional>

#include "theory/world.hpp"

namespace biphase {

struct FixedShareLife {
  Path path;
  double g_prime = 0;
};

/// FGO in any world: the best T and g', or the best g' for a given T.
[[nodiscard]] FixedShareLife search_fixed_share(const World& world,
                                                std::optional<int> last_juvenile_age);

}  // namespace biphase
