#pragma once

#include "analysis/scenarios/yield_map.hpp"
#include "report/figures/figure.hpp"
#include "report/text/layout.hpp"

namespace biphase {

void add_yield(Document& document, const Scenario& scenario, const SolveOptions& options);
void add_over_mortality(Document& document, const Scenario& scenario, const SolveOptions& options);

[[nodiscard]] Document describe(const YieldMaps& maps);
/// Unchanged beside adapted or evolved, on one scale, for each model.
[[nodiscard]] Figures figures_of(const YieldMaps& maps);

[[nodiscard]] std::string life_label(const YieldMaps& maps, std::size_t life);
[[nodiscard]] std::string size_rule_label(const YieldMaps& maps);

}  // namespace biphase
