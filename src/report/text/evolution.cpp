#include "report/evolution.hpp"

#include <cmath>

#include <fmt/format.h>

#include "report/harvest_measures.hpp"
#include "report/text/wording.hpp"
#include "report/theory.hpp"
#include "report/written_model.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// A ratio as a change in per cent: "-1.3". The ends of a range are less sure than their middle.
std::string change_text(double ratio, bool is_end = false) {
  const double percent = 100 * (ratio - 1);
  if (std::abs(percent) < 1e-4) return "0.0000";
  return (percent > 0 ? "+" : "") +
         significant(percent, is_end && std::abs(percent) < 0.95 ? 1 : 2);
}

std::string range_text(const Ranged& ratio) {
  return fmt::format("{} to {}", change_text(ratio.lower, true), change_text(ratio.upper, true));
}

Ranged yearly(const Ranged& ratio, int years) {
  const double power = 1.0 / years;
  return {std::pow(ratio.value, power), std::pow(ratio.lower, power), std::pow(ratio.upper, power)};
}

// To two digits.
std::string years_text(double years) {
  if (std::isinf(years)) return "never";
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(years)) - 1));
  return count_text(std::max(1.0, std::round(years / unit) * unit));
}

std::string time_text(const Ranged& years, const std::string& subject, const std::string& outcome) {
  if (std::isinf(years.lower)) return fmt::format("{} is never {}.", subject, outcome);
  if (std::isinf(years.value)) {
    return fmt::format("{} is never {} on these assumptions, but on others after {} years or more.",
                       subject, outcome, years_text(years.lower));
  }
  return fmt::format("{} is {} after about {} years (range {} to {}).", subject, outcome,
                     years_text(years.value), years_text(years.lower), years_text(years.upper));
}

std::string change_of_fishery(const EvolveOptions& options) {
  if (!options.change_year) return "";
  std::vector<std::string> changes;
  for (const auto& value : options.change)
    changes.push_back(fmt::format("{} becomes {:g}", value.first, value.second));
  return fmt::format(" In year {}, {}.", *options.change_year,
                     changes.empty() ? "fishing stops" : list_in_words(changes, "and", 12));
}

std::string headline(const EvolutionReport& report) {
  const Evolution& evolution = report.evolution;
  const Change& change = evolution.course.back().change;
  if (!report.options.change_year)
    return pace_text({report.options, change, evolution.years_to_lose_tenth});
  std::string text = change_of_fishery(report.options).substr(1) + " " +
                     pace_text({report.options, change, std::nullopt});
  if (const auto& years = evolution.years_to_half_recovery)
    text += " " + time_text(*years, "From the stop, half of the change in the traits", "undone");
  if (const auto& years = evolution.years_to_lose_tenth)
    text += " " + time_text(*years, "If the first fishery goes on, yield per recruit", "10% lower");
  return text;
}

TextTable stocks_table(const EvolutionReport& report) {
  const Evolution& evolution = report.evolution;
  const SolvedStrategy& optimum = evolution.optimum;
  const std::array stocks{evolution.course.front().stock, evolution.course.back().stock,
                          evolution.end};
  TextTable table{
      "lr", {{"", "year 0", "year " + count_text(report.options.years), "in the end", "optimum"}}};
  const auto add = [&](const std::string& title, double Stock::*field, std::optional<double> best,
                       int digits) {
    std::vector<std::string>& row = table.rows.emplace_back(1, title);
    for (const Stock& stock : stocks) row.push_back(number_text(stock.*field, digits));
    row.push_back(field == &Stock::age_maturity ? count_text(best.value())
                                                : number_text(best, digits));
  };
  add("Age at first spawning", &Stock::age_maturity, optimum.strategy.first_spawning_age, 3);
  add("Length at first spawning", &Stock::length_maturity, optimum.length_maturity, 4);
  add("Final length", &Stock::length_inf, optimum.length_inf, 4);
  add("Trait v_C", &Stock::v_c, std::nullopt, 4);
  add("Trait v_inf", &Stock::v_inf, std::nullopt, 4);
  add("Generation time", &Stock::generation_time, std::nullopt, 3);
  for (const HarvestMeasure& measure : harvest_measures(report.scenario)) {
    if (!measure.applies || measure.kind == HarvestMeasure::Kind::rate || !optimum.per_recruit)
      continue;
    std::vector<std::string>& row = table.rows.emplace_back(1, measure.title);
    for (const Stock& stock : stocks) row.push_back(measure.text(stock.harvest));
    row.push_back(measure.text(optimum.per_recruit->adapted));
  }
  return table;
}

}  // namespace

TextTable change_table(const Change& change) {
  TextTable table{
      "lrlrl",
      {{"After " + count_text(change.years, "year"), "% in all", "range", "% a year", "range"}}};
  for (const ChangeMeasure& measure : change_measures()) {
    const std::optional<Ranged> ratio = measure.of(change);
    if (!ratio) continue;
    const Ranged each = yearly(*ratio, change.years);
    table.rows.push_back({measure.title, change_text(ratio->value), range_text(*ratio),
                          change_text(each.value), range_text(each)});
  }
  return table;
}

std::string pace_text(const Pace& pace) {
  const Change& change = pace.change;
  const Ranged ratio = change.yield.value_or(change.length_maturity);
  std::string text = fmt::format(
      "After {}, evolution has changed {} by {}% (range {}%), which is {}% a year.",
      count_text(change.years, "year"),
      change.yield ? "yield per recruit" : "the length at first spawning", change_text(ratio.value),
      range_text(ratio), change_text(yearly(ratio, change.years).value));
  if (pace.years_to_lose_tenth)
    text += " " + time_text(*pace.years_to_lose_tenth, "It", "10% lower");
  if (const auto& total = change.total_yield) {
    text += fmt::format(" With the recruits that follow, total yield changes by {}% (range {}%).",
                        change_text(total->value), range_text(*total));
  }
  return text;
}

std::string assumptions_text(const EvolveOptions& options, const std::string& also) {
  return fmt::format(
      "This assumes that only the sizes at maturation and at the end evolve, each with a "
      "heritability of {:g} and a scatter of {:g}%; neither is known for a wild stock, so ranges "
      "cover half to twice each{}.",
      options.heritability, 100 * options.trait_cv, also.empty() ? "" : ", and " + also);
}

std::string assumptions_text(const EvolveOptions& options, const SolveOptions& scenario) {
  const bool has_interval = scenario.from && !scenario.from->mortalities.empty();
  return assumptions_text(options, has_interval ? "the interval of M" : "") +
         (scenario.maximise_r ? " Its fitness is lifetime offspring, and not r." : "");
}

Document describe(const EvolutionReport& report) {
  const Evolution& evolution = report.evolution;
  Document document{Heading{"How fast fishing changes the stock", 1}, Paragraph{headline(report)},
                    change_table(evolution.course.back().change),
                    Paragraph{assumptions_text(report.options, report.scenario)}};
  add_alerts(document, evolution.warnings);
  document.emplace_back(Heading{"From start to end"});
  document.emplace_back(
      Paragraph{setting_paragraph(report.scenario) + change_of_fishery(report.options)});
  add_model(document, report.scenario);
  document.emplace_back(stocks_table(report));
  document.emplace_back(Paragraph{
      std::string(evolution.other_peak
                      ? "The course ends on another peak of fitness than the optimum, which small "
                        "steps do not reach. "
                      : "") +
      "The optimum is the one best life (VGO); the rest are means over animals that scatter. Each "
      "year's yield is that of a stock whose ages have settled."});
  return document;
}

}  // namespace biphase
