#include "report/yield.hpp"

#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "report/text/wording.hpp"
#include "report/theory.hpp"

namespace biphase {
namespace {

constexpr const char* kLimitsOfYield =
    "The adapted life shows where selection points, and not how fast or how far a stock will "
    "follow. Everything is per recruit: recruitment and density dependence are left out.";

std::string reference_text(const std::optional<ReferenceRates>& rates,
                           std::optional<double> ReferenceRates::*which) {
  if (!rates) return "-";
  return (*rates).*which ? number_text((*rates).*which, 3) : "none";
}

std::string spr_text(double spr) { return fmt::format("{:.1f}%", 100 * spr); }

// A column for each, and a row for each measure.
void add_harvest_column(TextTable& table, std::size_t first_row,
                        const std::optional<Harvest>& harvest) {
  const std::optional<ReferenceRates> rates = harvest ? harvest->rates : std::nullopt;
  const std::array cells{harvest ? number_text(harvest->yield) : "-",
                         harvest ? spr_text(harvest->spr) : "-",
                         reference_text(rates, &ReferenceRates::greatest_yield),
                         reference_text(rates, &ReferenceRates::tenth_of_slope),
                         reference_text(rates, &ReferenceRates::at_spr_target)};
  for (std::size_t i = 0; i < cells.size() && first_row + i < table.rows.size(); ++i)
    table.rows[first_row + i].push_back(cells.at(i));
}

std::vector<std::vector<std::string>> harvest_titles(const SolveOptions& options) {
  std::vector<std::vector<std::string>> titles{
      {yield_label(options)},
      {"Spawning potential ratio"},
      {"Fishing for the greatest yield"},
      {"Fishing at F0.1"},
      {fmt::format("Fishing for a ratio of {:g}%", 100 * spr_target_of(options))}};
  titles.resize(options.skip_reference_rates ? 2 : titles.size());
  return titles;
}

std::vector<std::string> rule_row(std::vector<std::string> row,
                                  const std::optional<FishingRule>& rule) {
  if (rule)
    row.insert(row.end(), {number_text(rule->fishing, 3), number_text(rule->size),
                           number_text(rule->harvest.yield), spr_text(rule->harvest.spr)});
  if (!rule) row.insert(row.end(), {"none", "-", "-", "-"});
  return row;
}

bool is_on_edge(const std::optional<FishingRule>& rule, const std::vector<FishingRule>& rules) {
  return rule && (rule->fishing == rules.back().fishing || rule->size == rules.back().size ||
                  rule->size == rules.front().size);
}

}  // namespace

std::string yield_label(const SolveOptions& options) {
  if (options.omega || has_general_production(options)) return "Yield per recruit (weight)";
  const std::string unit = options.from ? options.from->length_unit : "";
  return fmt::format("Yield per recruit ({} cubed)", unit.empty() ? "length" : unit);
}

std::string size_rule_label(const YieldMaps& maps) {
  const std::map<std::string, std::string> names{
      {"size_limit", "Size limit"},           {"max_size", "Maximum size"},
      {"protect_from", "Start of the slot"},  {"protect_to", "End of the slot"},
      {"selectivity_l50", "L50 of the gear"}, {"selectivity_l95", "L95 of the gear"}};
  const std::string unit = maps.options.from ? maps.options.from->length_unit : "";
  return names.at(maps.size_parameter) + (unit.empty() ? "" : " (" + unit + ")");
}

void add_yield(Document& document, const Scenario& scenario, const SolveOptions& options) {
  if (!options.fishing) return;
  document.emplace_back(Heading{"Yield and spawning potential"});
  for (const SolvedStrategy& solved : scenario.strategies) {
    TextTable table{"lr", harvest_titles(options)};
    table.rows.insert(table.rows.begin(), {display_name(solved.model), "unchanged", "adapted"});
    add_harvest_column(table, 1, solved.per_recruit.value().unchanged);
    add_harvest_column(table, 1, solved.per_recruit->adapted);
    document.emplace_back(std::move(table));
  }
  document.emplace_back(Paragraph{fmt::format(
      "Unchanged is the unfished life, kept under fishing, as an assessment assumes.{} {}",
      options.skip_reference_rates
          ? ""
          : " A rate of \"none\" means that no fishing up to 20 a year reaches it: yield goes on "
            "rising, or nothing is caught, or the ratio stays above its target.",
      kLimitsOfYield)});
}

void add_over_mortality(Document& document, const Scenario& scenario, const SolveOptions& options) {
  if (scenario.over_mortality.empty()) return;
  document.emplace_back(Heading{"Over the 95% interval of M"});
  for (std::size_t i = 0; i < scenario.strategies.size(); ++i) {
    TextTable table{"lr",
                    {{display_name(scenario.strategies[i].model) + ", at M ="},
                     {"Age at first spawning"},
                     {"Length at first spawning"},
                     {"Final length"}}};
    std::map<double, const SolvedStrategy*> columns{
        {-std::log(scenario.conditions.survival), &scenario.strategies[i]}};
    for (const AtMortality& end : scenario.over_mortality)
      columns[end.mortality] = &end.strategies[i];
    const std::size_t measures = harvest_titles(options).size();
    for (const char* life : {"Unchanged", "Adapted"}) {
      if (!options.fishing) break;
      table.rows.push_back({life});
      for (const auto& title : harvest_titles(options))
        table.rows.push_back({"  " + title.front()});
    }
    for (const auto& column : columns) {
      const SolvedStrategy& solved = *column.second;
      table.rows[0].push_back(rate_text(column.first));
      table.rows[1].push_back(count_text(solved.strategy.first_spawning_age));
      table.rows[2].push_back(number_text(solved.length_maturity));
      table.rows[3].push_back(number_text(solved.length_inf));
      for (std::size_t life = 0; solved.per_recruit && life < 2; ++life) {
        TextTable part{"", std::vector<std::vector<std::string>>(measures)};
        add_harvest_column(part, 0,
                           life == 0 ? solved.per_recruit->unchanged : solved.per_recruit->adapted);
        for (std::size_t row = 0; row < measures; ++row)
          table.rows[5 + life * (measures + 1) + row].push_back(part.rows[row].front());
      }
    }
    document.emplace_back(std::move(table));
  }
  document.emplace_back(
      Paragraph{"Only M moves here; h and v0 stay as fitted. The interval is that within the "
                "theory, and the real natural M is less sure."});
}

Document describe(const YieldMaps& all) {
  Document document{Heading{"The best rule for the fishery", 1}};
  if (all.options.from) document.emplace_back(Paragraph{origin_text(*all.options.from)});
  const std::string safe =
      fmt::format("most at a ratio of {:g}%", 100 * spr_target_of(all.options));
  bool on_edge = false;
  for (const YieldMap& map : all.maps) {
    TextTable table{
        "llr",
        {{display_name(map.model), map.mortality ? "at M = " + rate_text(*map.mortality) : "",
          "fishing", size_rule_label(all), "yield", "ratio"}}};
    for (std::size_t life = 0; life < map.best.size(); ++life) {
      table.rows.push_back(rule_row({life == 0 ? "unchanged" : "adapted", "most yield"},
                                    map.best.at(life).greatest));
      table.rows.push_back(rule_row({"", safe}, map.best.at(life).safe));
      on_edge = on_edge || is_on_edge(map.best.at(life).greatest, map.rules.at(life)) ||
                is_on_edge(map.best.at(life).safe, map.rules.at(life));
    }
    document.emplace_back(std::move(table));
  }
  document.emplace_back(Paragraph{fmt::format(
      "{}, and the spawning potential ratio, over the rules tried.{}{} {}",
      yield_label(all.options),
      on_edge ? " A best rule at the end of a range may lie beyond it." : "",
      all.maps.back().mortality
          ? " The further tables are at the ends of the 95% interval of M, with h and v0 as fitted."
          : "",
      kLimitsOfYield)});
  return document;
}

}  // namespace biphase
