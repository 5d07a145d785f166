#include "report/yield.hpp"

#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "report/evolution.hpp"
#include "report/harvest_measures.hpp"
#include "report/text/wording.hpp"
#include "report/theory.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::vector<HarvestMeasure> shown_measures(const SolveOptions& options) {
  std::vector<HarvestMeasure> measures = harvest_measures(options);
  std::erase_if(measures, [&](const HarvestMeasure& measure) {
    return !measure.applies ||
           (options.skip_reference_rates && measure.kind == HarvestMeasure::Kind::rate);
  });
  return measures;
}

const char* recruitment_text(const SolveOptions& options) {
  return options.steepness ? "" : " Recruitment is held fixed; --steepness lets it fall.";
}

// Why a reference rate may be missing.
std::string missing_rates_text(const Scenario& scenario) {
  double highest = ReferenceRates{}.highest_tried;
  bool any = false;
  bool has_tooth = false;
  for (const SolvedStrategy& solved : scenario.strategies) {
    const PerRecruit& both = solved.per_recruit.value();
    any = any || both.unchanged.rates;
    if (!both.adapted || !both.adapted->rates) continue;
    highest = std::min(highest, both.adapted->rates->highest_tried);
    has_tooth =
        has_tooth || (both.adapted->rates->greatest_yield && !both.adapted->rates->tenth_of_slope);
  }
  if (!any) return "";
  return fmt::format(
      " A rate of \"none\" means that no fishing up to {:.3g} a year reaches it{}.{}", highest,
      highest < ReferenceRates{}.highest_tried
          ? "; under more, the adapted life is outside the supported range"
          : "",
      has_tooth ? " The adapted life has no F0.1 where it jumps, and yield drops, before the slope "
                  "of yield has fallen to a tenth."
                : "");
}

void add_harvest_rows(TextTable& table, const std::map<double, const SolvedStrategy*>& columns,
                      bool adapted, const SolveOptions& options) {
  table.rows.push_back({adapted ? "Adapted" : "Unchanged"});
  for (const HarvestMeasure& measure : shown_measures(options)) {
    std::vector<std::string>& row = table.rows.emplace_back(1, "  " + measure.title);
    for (const auto& column : columns) {
      const PerRecruit& both = column.second->per_recruit.value();
      row.push_back(measure.text(adapted ? both.adapted : both.unchanged));
    }
  }
}

std::vector<std::string> rule_row(std::vector<std::string> row,
                                  const std::optional<FishingRule>& rule) {
  if (rule)
    row.insert(row.end(),
               {number_text(rule->fishing, 3), rule->size > 0 ? number_text(rule->size) : "-",
                number_text(rule->yield()), fmt::format("{:.1f}%", 100 * rule->harvest.spr)});
  if (!rule) row.insert(row.end(), {"none", "-", "-", "-"});
  return row;
}

bool is_on_edge(const std::optional<FishingRule>& rule, const std::vector<FishingRule>& rules) {
  const FishingRule& first = rules.front();
  const FishingRule& last = rules.back();
  return rule &&
         ((first.fishing != last.fishing && rule->fishing == last.fishing) ||
          (first.size != last.size && (rule->size == last.size || rule->size == first.size)));
}

}  // namespace

std::string life_label(const YieldMaps& maps, std::size_t life) {
  if (life == 0) return "unchanged";
  return maps.horizon ? "after " + count_text(maps.horizon->years, "year") : "adapted";
}

std::string size_rule_label(const YieldMaps& maps) {
  const std::map<std::string, std::string> names{
      {"size_limit", "Size limit"},           {"max_size", "Maximum size"},
      {"protect_from", "Start of the slot"},  {"protect_to", "End of the slot"},
      {"selectivity_l50", "L50 of the gear"}, {"selectivity_l95", "L95 of the gear"},
      {"selectivity_peak", "Peak of the net"}};
  const std::string unit = maps.options.from ? maps.options.from->length_unit : "";
  if (maps.size_parameter.empty()) return "";
  return with_unit(names.at(maps.size_parameter), unit);
}

void add_yield(Document& document, const Scenario& scenario, const SolveOptions& options) {
  if (!options.fishing) return;
  document.emplace_back(Heading{"Yield and spawning potential"});
  for (const SolvedStrategy& solved : scenario.strategies) {
    TextTable table{"lr", {{display_name(solved.model), "unchanged", "adapted"}}};
    for (const HarvestMeasure& measure : shown_measures(options)) {
      table.rows.push_back({measure.title, measure.text(solved.per_recruit.value().unchanged),
                            measure.text(solved.per_recruit->adapted)});
    }
    document.emplace_back(std::move(table));
  }
  document.emplace_back(Paragraph{fmt::format(
      "Unchanged is the unfished life, kept under fishing, as an assessment assumes. Adapted is "
      "where selection points, and no forecast.{}{}",
      missing_rates_text(scenario), recruitment_text(options))});
}

void add_over_mortality(Document& document, const Scenario& scenario, const SolveOptions& options) {
  if (scenario.over_mortality.empty()) return;
  document.emplace_back(Heading{"Over the interval of M"});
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
    for (const auto& column : columns) {
      const SolvedStrategy& solved = *column.second;
      table.rows[0].push_back(rate_text(column.first));
      table.rows[1].push_back(count_text(solved.strategy.first_spawning_age));
      table.rows[2].push_back(number_text(solved.length_maturity));
      table.rows[3].push_back(number_text(solved.length_inf));
    }
    if (options.fishing) {
      add_harvest_rows(table, columns, false, options);
      add_harvest_rows(table, columns, true, options);
    }
    document.emplace_back(std::move(table));
  }
  document.emplace_back(
      Paragraph{"Only M moves here; h and v0 stay as fitted. An interval that was fitted to "
                "animals holds within the theory, and the real natural M is less sure."});
}

Document describe(const YieldMaps& all) {
  Document document{Heading{"The best rule for the fishery", 1}};
  if (const auto& from = all.options.from) {
    document.emplace_back(
        Paragraph{origin_text(*from) +
                  (from->mortality ? " M is " + rate_text(*from->mortality) + "." : "")});
  }
  const std::string safe = fmt::format("most with SPR {:g}%+", 100 * spr_target_of(all.options));
  bool on_edge = false;
  for (const YieldMap& map : all.maps) {
    TextTable table{"llr",
                    {{all.horizon ? "" : display_name(map.model),
                      map.mortality ? "at M = " + rate_text(*map.mortality) : "", "Fishing",
                      size_rule_label(all), "Yield", "SPR"}}};
    for (std::size_t life = 0; life < map.best.size(); ++life) {
      table.rows.push_back(
          rule_row({life_label(all, life), "most yield"}, map.best.at(life).greatest));
      table.rows.push_back(rule_row({"", safe}, map.best.at(life).safe));
      on_edge = on_edge || is_on_edge(map.best.at(life).greatest, map.rules.at(life)) ||
                is_on_edge(map.best.at(life).safe, map.rules.at(life));
    }
    document.emplace_back(std::move(table));
  }
  document.emplace_back(Paragraph{fmt::format(
      "{}, and the spawning potential ratio (SPR), over the rules tried. Unchanged is with no "
      "evolution.{}{}{}",
      yield_label(all.options, all.options.steepness.has_value()),
      on_edge ? " A best rule at the end of a range may lie beyond it." : "",
      all.maps.back().mortality
          ? " The further tables are at the ends of the interval of M, with early growth as fitted."
          : "",
      recruitment_text(all.options))});
  if (!all.maps.front().best.front().greatest) {
    document.emplace_back(Paragraph{
        all.options.steepness
            ? "No rule yields anything from the unchanged stock: each collapses it, or catches "
              "nothing. Try lighter fishing, and check the units of the lengths."
            : "No rule catches anything of the unchanged stock. Check the units of the lengths.",
        true});
  }
  if (const auto& pace = all.pace) {
    const std::string size = all.size_parameter.empty()
                                 ? ""
                                 : fmt::format(" and {} {}", lower_case(size_rule_label(all)),
                                               number_text(all.paced.size));
    document.emplace_back(
        Paragraph{fmt::format("How fast does the rule with fishing {}{} change the stock? {} {}{}",
                              number_text(all.paced.fishing, 3), size, pace_text(*pace),
                              assumptions_text(pace->assumed, all.options),
                              all.horizon ? ""
                                          : " Adapted is the far end of that course; --years 100 "
                                            "ranks the rules after a century.")});
  }
  return document;
}

}  // namespace biphase
