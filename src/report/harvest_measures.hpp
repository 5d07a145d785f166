#pragma once

#include <functional>
#include <string>
#include <vector>

#include "biphase/analysis/solve.hpp"

namespace biphase {

/// One number of a harvest, as JSON, CSV and text all give it.
struct HarvestMeasure {
  std::string key;
  std::string title;
  std::function<std::optional<double>(const Harvest&)> of;
  enum class Kind { amount, share, rate } kind = Kind::amount;
  bool applies = true;  ///< Whether the scenario has it.

  [[nodiscard]] std::string text(const std::optional<Harvest>& harvest) const;
};

[[nodiscard]] std::vector<HarvestMeasure> harvest_measures(const SolveOptions& options);

/// A measure of the unchanged or the adapted life, as a column of a table.
struct HarvestColumn {
  std::string name;
  std::function<std::optional<double>(const std::optional<PerRecruit>&)> of;
};

[[nodiscard]] std::vector<HarvestColumn> harvest_columns(const SolveOptions& options);

[[nodiscard]] std::string yield_label(const SolveOptions& options, bool in_total = false);

}  // namespace biphase
