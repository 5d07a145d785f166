#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "biphase/analysis/solve.hpp"
#include "report/figures/figure.hpp"
#include "report/text/layout.hpp"

namespace biphase {

// What the reports add for a model that is written as formulas.

/// A number for each age of a trajectory.
struct YearColumn {
  std::string key;
  std::function<std::optional<double>(const SolvedStrategy&, std::size_t age)> of;
};

/// Of the animals that follow a policy.
[[nodiscard]] std::vector<YearColumn> cohort_columns();
/// Those where the model has stores, steps or chance, and then its choices.
[[nodiscard]] std::vector<YearColumn> written_columns(const Biology& biology);

/// A user's name for a column, with the prefix if the name is taken.
[[nodiscard]] std::string own_column(const std::string& name, const char* prefix,
                                     const std::vector<std::string>& taken);

/// The formulas and names, as they were given.
void add_model(Document& document, const SolveOptions& options);
/// The regulated value, the numerical error, and what was left out and why.
void add_findings(Document& document, const Scenario& scenario, const SolveOptions& options);
/// The answer to a model with stores, steps or chance.
void add_policy(Document& document, const SolvedStrategy& solved, const Biology& biology);

[[nodiscard]] Figures policy_figures(const SolvedStrategy& solved, const Biology& biology);

}  // namespace biphase
