#pragma once

#include "analysis/scenarios/fitted_population.hpp"
#include "commands/command.hpp"

namespace biphase::cli {

[[nodiscard]] std::vector<Flag> with_from_flags(std::vector<Flag> flags);

/// The population that --from names, if it is given.
[[nodiscard]] std::optional<FittedPopulation> starting_population(const Arguments& arguments);

/// The result that --from names; null if it is none. Each host defines this.
[[nodiscard]] Value stored_values(const std::string& path);

}  // namespace biphase::cli
