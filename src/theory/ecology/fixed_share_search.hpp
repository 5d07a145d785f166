#pragma once

#include <optional>

#include "theory/ecology/environment.hpp"

namespace biphase {

struct FixedShareLife {
  Path path;
  double g_prime = 0;
};

/// FGO in any environment: the best T and g', or the best g' for a given T.
[[nodiscard]] FixedShareLife search_fixed_share(const Environment& environment,
                                                std::optional<int> last_juvenile_age, bool rough);

}  // namespace biphase
