#include "report/harvest_measures.hpp"

#include <fmt/format.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "report/text/wording.hpp"
#include "support/text.hpp"

namespace biphase {

std::string HarvestMeasure::text(const std::optional<Harvest>& harvest) const {
  if (!harvest || (kind == Kind::rate && !harvest->rates)) return "-";
  const std::optional<double> value = of(*harvest);
  if (kind == Kind::rate) return value ? number_text(value, 3) : "none";
  return kind == Kind::share && value ? fmt::format("{:.1f}%", 100 * *value) : number_text(value);
}

std::vector<HarvestMeasure> harvest_measures(const SolveOptions& options) {
  using Kind = HarvestMeasure::Kind;
  const auto rate = [](std::optional<double> ReferenceRates::*which) {
    return
        [which](const Harvest& harvest) { return harvest.rates.value_or(ReferenceRates{}).*which; };
  };
  const bool recruits = options.steepness.has_value();
  const bool has_weight = options.omega || has_general_production(options);
  return {
      {"yield", yield_label(options), &Harvest::yield},
      {"spr", "Spawning potential ratio", &Harvest::spr, Kind::share},
      {"caught", "Number caught per recruit", &Harvest::caught},
      {"mean_length", "Their mean length", &Harvest::mean_length},
      {"mean_weight", "Their mean weight", &Harvest::mean_weight, Kind::amount, has_weight},
      {"dead_releases", "Number released that die", &Harvest::dead_releases, Kind::amount,
       options.release_mortality.has_value()},
      {"recruits", "Recruits, of the unfished number", &Harvest::recruits, Kind::share, recruits},
      {"total_yield", "Total yield, per unfished recruit", &Harvest::total_yield, Kind::amount,
       recruits},
      {"f_max", "Fishing for the greatest yield", rate(&ReferenceRates::greatest_yield),
       Kind::rate},
      {"f_0_1", "Fishing at F0.1", rate(&ReferenceRates::tenth_of_slope), Kind::rate},
      {"f_spr", fmt::format("Fishing for a ratio of {:g}%", 100 * spr_target_of(options)),
       rate(&ReferenceRates::at_spr_target), Kind::rate},
      {"f_msy", "Fishing for the greatest total (Fmsy)",
       rate(&ReferenceRates::greatest_total_yield), Kind::rate, recruits},
      {"f_collapse", "Fishing at which the stock collapses", rate(&ReferenceRates::collapse),
       Kind::rate, recruits}};
}

std::vector<HarvestColumn> harvest_columns(const SolveOptions& options) {
  std::vector<HarvestColumn> columns;
  std::vector<HarvestColumn> further;
  for (const bool adapted : {false, true}) {
    for (const HarvestMeasure& measure : harvest_measures(options)) {
      if (!measure.applies) continue;
      const auto of = [adapted, of = measure.of](const std::optional<PerRecruit>& both) {
        if (!both || (adapted && !both->adapted)) return std::optional<double>();
        return of(adapted ? *both->adapted : both->unchanged);
      };
      // Programs may know the first ten by their places.
      const bool leads = is_one_of(measure.key, {"yield", "spr", "f_max", "f_0_1", "f_spr"});
      (leads ? columns : further)
          .push_back({(adapted ? "adapted_" : "unchanged_") + measure.key, of});
    }
  }
  columns.insert(columns.end(), further.begin(), further.end());
  return columns;
}

std::string yield_label(const SolveOptions& options, bool in_total) {
  const std::string name = in_total ? "Total yield per unfished recruit" : "Yield per recruit";
  if (options.omega || has_general_production(options)) return name + " (weight)";
  const std::string unit = options.from ? options.from->length_unit : "";
  return fmt::format("{} ({} cubed)", name, unit.empty() ? "length" : unit);
}

}  // namespace biphase
