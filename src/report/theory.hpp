#pragma once

#include <string>

#include "analysis/comparison/catalogue.hpp"
#include "analysis/scenarios/evolve.hpp"
#include "analysis/scenarios/stability.hpp"
#include "biphase/analysis/simulate.hpp"
#include "biphase/analysis/solve.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

[[nodiscard]] Document describe(const Scenario& scenario, const SolveOptions& options,
                                const std::optional<Pace>& pace);
/// The scenario in a paragraph.
[[nodiscard]] std::string setting_paragraph(const SolveOptions& options);
[[nodiscard]] Document describe(const StabilityStudy& study);
[[nodiscard]] std::string origin_text(const FitOrigin& origin);
/// A heading, and one sentence that says that the sample is simulated, and from what.
[[nodiscard]] Document describe(const Simulation& simulation);

[[nodiscard]] Value plain_result(const Scenario& scenario, const std::optional<Pace>& pace);
[[nodiscard]] Value plain_result(const StabilityStudy& study);
[[nodiscard]] Value plain_result(const Simulation& simulation);

[[nodiscard]] std::string to_csv(const Scenario& scenario, const SolveOptions& options);
[[nodiscard]] std::string to_csv(const StabilityStudy& study);
[[nodiscard]] std::string to_csv(const Simulation& simulation);

[[nodiscard]] Document describe(const Catalogue& catalogue);
[[nodiscard]] Value plain_result(const Catalogue& catalogue);
[[nodiscard]] std::string to_csv(const Catalogue& catalogue);

}  // namespace biphase
