#pragma once

#include <functional>

#include "analysis/scenarios/evolve.hpp"
#include "report/figures/figure.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase {

struct EvolutionReport {
  SolveOptions scenario;
  EvolveOptions options;
  Evolution evolution;
};

[[nodiscard]] Document describe(const EvolutionReport& report);
[[nodiscard]] Figures figures_of(const EvolutionReport& report);
[[nodiscard]] Value plain_result(const EvolutionReport& report);
[[nodiscard]] std::string to_csv(const EvolutionReport& report);

/// What has changed after the years, in all and in each, with ranges.
[[nodiscard]] TextTable change_table(const Change& change);
/// The change in yield, and the years until a tenth of it is lost.
[[nodiscard]] std::string pace_text(const Pace& pace);
/// `also` names anything else that the ranges cover.
[[nodiscard]] std::string assumptions_text(const EvolveOptions& options, const std::string& also);
[[nodiscard]] std::string assumptions_text(const EvolveOptions& options,
                                           const SolveOptions& scenario);

// The numbers of a year, as JSON and CSV both give them.

struct StockMeasure {
  std::string key;
  std::function<std::optional<double>(const Stock&)> of;
};

struct ChangeMeasure {
  std::string key;
  std::string title;
  std::function<std::optional<Ranged>(const Change&)> of;
};

[[nodiscard]] std::vector<StockMeasure> stock_measures(const SolveOptions& scenario);
[[nodiscard]] const std::vector<ChangeMeasure>& change_measures();

}  // namespace biphase
