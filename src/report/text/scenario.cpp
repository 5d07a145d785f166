#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/scenarios/scenario_setup.hpp"
#include "growth/table.hpp"
#include "report/evolution.hpp"
#include "report/text/wording.hpp"
#include "report/theory.hpp"
#include "report/written_model.hpp"
#include "report/yield.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Measure = std::function<std::optional<double>(const SolvedStrategy&)>;
using YearMeasure = std::function<std::optional<double>(const Year&, const Weights&)>;

std::string name_of(const SolvedStrategy& solved, const Conditions& conditions) {
  const bool generalised = solved.model == "vb" && !is_length(conditions);
  return generalised ? "generalised vb" : display_name(solved.model);
}

TextTable summary_table(const Scenario& scenario, bool is_formula) {
  TextTable table{"lr", {{""}}};
  for (const SolvedStrategy& solved : scenario.strategies) {
    table.rows[0].push_back(name_of(solved, scenario.conditions));
  }
  const auto add = [&](const std::string& title, int digits, const Measure& measure) {
    std::vector<std::string> row{title};
    for (const SolvedStrategy& solved : scenario.strategies)
      row.push_back(number_text(measure(solved), digits));
    if (std::any_of(scenario.strategies.begin(), scenario.strategies.end(), measure))
      table.rows.push_back(row);
  };
  using S = const SolvedStrategy&;
  add("Last juvenile age, T", 1, [](S s) { return s.strategy.last_juvenile_age; });
  add("Age at first spawning", 1, [](S s) { return s.strategy.first_spawning_age; });
  if (!is_formula) {
    add("Size v at first spawning", 4, [](S s) { return s.strategy.v_maturity; });
    add("Final size, v_inf", 4, [](S s) { return s.strategy.v_inf; });
  }
  if (is_formula || !is_length(scenario.conditions)) {
    add("Length at first spawning", 4, [](S s) { return s.length_maturity; });
    add("Final length", 4, [](S s) { return s.length_inf; });
  }
  add("Final weight", 4, [](S s) { return s.weight_inf; });
  add("Fixed gonad share, g'", 4, [](S s) { return s.strategy.g_prime; });
  add(is_formula ? "Fitness" : "Fitness, F", scenario.strategies.front().policy ? 4 : 6,
      [](S s) { return s.strategy.fitness; });
  add("Share that starve", 2,
      [](S s) { return s.policy ? std::optional(s.policy->starved) : std::nullopt; });
  add("Share of adult years skipped", 2,
      [](S s) { return s.policy ? std::optional(s.policy->skipping) : std::nullopt; });
  add("Lifetime daughters, R0", 4, [](S s) { return s.R0; });
  add("Rate of increase, r", 6, [](S s) { return s.r; });
  return table;
}

TextTable trajectory_table(const SolvedStrategy& solved, const Conditions& conditions) {
  const std::vector<Year>& years = solved.strategy.trajectory;
  TextTable table{"r", std::vector<std::vector<std::string>>(years.size() + 1)};
  const auto add = [&](const std::string& title, int digits, const YearMeasure& measure) {
    if (!measure(years.back(), solved.weights.back())) return;
    table.rows[0].push_back(title);
    for (std::size_t age = 0; age < years.size(); ++age) {
      const auto value = measure(years[age], solved.weights[age]);
      const bool share = title == "p" && value;
      table.rows[age + 1].push_back(share ? fmt::format("{:.4f}", *value)
                                          : number_text(value, digits));
    }
  };
  using Y = const Year&;
  using W = const Weights&;
  add("age", 1, [](Y year, W) { return year.age; });
  const bool is_formula = solved.numerical_error.has_value();
  if (!is_formula)
    add(is_length(conditions) ? "v = length" : "v", 4, [](Y year, W) { return year.v; });
  if (is_formula || !is_length(conditions)) add("length", 4, [](Y year, W) { return year.length; });
  add("p", 4, [](Y year, W) { return year.p; });
  add("g'", 4, [](Y year, W) { return year.g_prime; });
  if (!is_formula || solved.weights.back().g != years.back().g_prime)
    add("g", 4, [](Y, W weights) { return weights.g; });
  add("weight", 4, [](Y, W weights) { return weights.weight; });
  add("gonads", 4, [](Y, W weights) { return weights.gonad_weight; });
  for (const auto& own : solved.choices) {
    table.rows[0].push_back(own.first);
    for (std::size_t age = 0; age < years.size(); ++age)
      table.rows[age + 1].push_back(number_text(own.second[age]));
  }
  // A long juvenile life is a straight line, whose middle says nothing new.
  const int juvenile = std::min(solved.strategy.first_spawning_age, years.back().age);
  if (juvenile > 40) {
    const auto gap = table.rows.erase(table.rows.begin() + 5, table.rows.begin() + juvenile - 2);
    table.rows.insert(gap, {"..."});
  }
  return table;
}

std::string fishery_text(const SolveOptions& o) {
  std::string text = fmt::format(" Fishing adds {:g} a year", o.fishing.value());
  if (o.size_limit) text += fmt::format(", above length {:g}", *o.size_limit);
  if (o.max_size) text += fmt::format(", below length {:g}", *o.max_size);
  if (o.protect_from)
    text += fmt::format(", except from length {:g} to {:g}", *o.protect_from, o.protect_to.value());
  if (o.selectivity_l50) {
    text += fmt::format(", with gear that takes 50% at length {:g} and 95% at {:g}",
                        *o.selectivity_l50, o.selectivity_l95.value());
  }
  if (o.selectivity_peak) {
    text += fmt::format(", with a net that takes most at length {:g} (SD {:g})",
                        *o.selectivity_peak, o.selectivity_sd.value());
  }
  if (o.release_mortality > 0)
    text += fmt::format("; {:g}% of those released die", 100 * *o.release_mortality);
  if (o.steepness) text += fmt::format("; recruitment has a steepness of {:g}", *o.steepness);
  if (o.cv > 0) text += fmt::format("; real lengths scatter with a cv of {:.3g}", *o.cv);
  return text + ".";
}

// What the formulas leave to the flags.
std::string written_setting(const SolveOptions& o) {
  const Conditions conditions = implied_conditions(o);
  const double omega = o.omega.value_or(1);
  std::string text = fmt::format("Weight is W = {}L^3, and {:g} at birth.",
                                 omega == 1 ? "" : fmt::format("{:g} ", omega),
                                 omega * std::pow(conditions.v0, 1 / (1 - conditions.beta)));
  if (!o.biology.production && !o.production_a) {
    text += fmt::format(" Production is {:g} W^({}).",
                        conditions.h * std::pow(omega, 1 - conditions.beta) / (1 - conditions.beta),
                        setting_text(conditions.beta));
  }
  if (o.season) text += fmt::format(" The season is {:g} long.", *o.season);
  if (conditions.survival > 0)
    text += fmt::format(" Natural mortality is {}.", rate_text(-std::log(conditions.survival)));
  return text;
}

std::string production_text(const ProductionSummary& production) {
  std::string text = production.peak_weight ? fmt::format("Net production peaks at a weight of {}.",
                                                          number_text(production.peak_weight))
                                            : "Net production has no peak ahead of this animal.";
  if (!production.mimic_beta || !production.mimic_error) return text;
  const bool on_bound = *production.mimic_beta < 0.0501 || *production.mimic_beta > 0.9499;
  return text + fmt::format(
                    " The single exponent that best mimics VGO is beta = {:.3f}{}; its lengths are "
                    "off by at most {} of the final length.",
                    *production.mimic_beta, on_bound ? ", the end of the supported range" : "",
                    percent_text(*production.mimic_error));
}

void add_spawning_patterns(Document& document, const Scenario& scenario) {
  for (const SolvedStrategy& solved : scenario.strategies) {
    const std::string name = display_name(solved.model);
    if (solved.fatal_spawning) {
      document.emplace_back(Paragraph{
          fmt::format("{} spawns once, at age {}, and that is as good as fatal: later years add "
                      "under 1% to its fitness, so its final size is one that next to none reach.",
                      name, solved.strategy.first_spawning_age)});
    }
    std::vector<std::string> ages;
    for (const int age : solved.skipped_spawning) ages.push_back(std::to_string(age));
    if (!ages.empty())
      document.emplace_back(Paragraph{
          fmt::format("{} skips spawning at age{} {}, and gives the whole season to growth.", name,
                      ages.size() > 1 ? "s" : "", list_in_words(ages, "and", 12))});
  }
}

TextTable shift_table(const std::string& title, const Shift& shift) {
  const auto lengths = [](const char* name, double from, double to) -> std::vector<std::string> {
    const double change = 100 * (to / from - 1);
    return {name, number_text(from), number_text(to),
            std::abs(change) < 0.05 ? "none" : fmt::format("{:+.1f}%", change)};
  };
  const int years = shift.after.first_spawning_age - shift.before.first_spawning_age;
  return {"lr",
          {{title, "unfished", "fished", "change"},
           {"Age at first spawning", count_text(shift.before.first_spawning_age),
            count_text(shift.after.first_spawning_age),
            years == 0 ? "none" : fmt::format("{:+}", years)},
           lengths("Length at first spawning", shift.before.length_maturity,
                   shift.after.length_maturity),
           lengths("Final length", shift.before.length_inf, shift.after.length_inf)}};
}

void add_fishing(Document& document, const Scenario& scenario, const char* measure) {
  bool first = true;
  for (const SolvedStrategy& solved : scenario.strategies) {
    if (!solved.unfished) continue;
    if (std::exchange(first, false)) document.emplace_back(Heading{"What fishing selects for"});
    document.emplace_back(shift_table(display_name(solved.model), *solved.unfished));
    document.emplace_back(Paragraph{
        fmt::format("An animal that keeps the unfished strategy now loses {} of the best {}.",
                    percent_text(solved.unfished->fitness_lost), measure)});
  }
}

}  // namespace

std::string setting_paragraph(const SolveOptions& o) {
  const Conditions conditions = implied_conditions(o);
  std::string text = (o.from ? origin_text(*o.from) + " " : "") +
                     (is_written(o.biology) ? written_setting(o) : conditions_text(conditions));
  if (o.production_a) {
    text += fmt::format(
        " Production is {:g} W^({}) - {:g} W^({:g}), and weight is {:g} times length cubed.",
        *o.production_a, setting_text(conditions.beta), o.production_b.value(), o.delta.value(),
        o.omega.value_or(1));
  }
  if (!o.survival_table.empty()) text += " Natural survival comes from the table.";
  if (o.mortality_exponent) {
    text += fmt::format(" M is that at length {:g}, and falls as length^-{:g}.",
                        o.reference_length.value(), *o.mortality_exponent);
  }
  if (o.fishing) text += fishery_text(o);
  if (o.max_g_prime) text += fmt::format(" g' is capped at {:g}.", *o.max_g_prime);
  if (o.maternal_exponent > 0)
    text += fmt::format(" Eggs count as their mother's weight to the power {:g}.",
                        *o.maternal_exponent);
  if (o.spawning_cost > 0)
    text +=
        fmt::format(" Spawning adds {:g} times g' to the next year's mortality.", *o.spawning_cost);
  return text + (o.maximise_r ? " The rate of increase r is maximised." : "");
}

std::string origin_text(const FitOrigin& origin) {
  return fmt::format(
      "Started from {}{}.", origin.description,
      origin.length_unit.empty() ? "" : ", with lengths in " + printable(origin.length_unit));
}

Document describe(const Scenario& scenario, const SolveOptions& options,
                  const std::optional<Pace>& pace) {
  Document document{Heading{"Life history", 1}, Paragraph{setting_paragraph(options)}};
  add_model(document, options);
  document.emplace_back(summary_table(scenario, is_written(options.biology)));
  add_findings(document, scenario, options);
  const char* const measure = options.maximise_r ? "yearly growth in numbers, e^r" : "fitness";
  if (scenario.fgo_to_vgo) {
    document.emplace_back(
        Paragraph{fmt::format("Holding the gonad share fixed (FGO) costs {} of the best {} (VGO).",
                              percent_text(1 - *scenario.fgo_to_vgo), measure)});
  }
  if (scenario.production) document.emplace_back(Paragraph{production_text(*scenario.production)});
  add_spawning_patterns(document, scenario);
  add_fishing(document, scenario, measure);
  if (pace) {
    document.emplace_back(Heading{"How fast a stock would follow"});
    document.emplace_back(Paragraph{
        "Take a stock whose animals scatter about the unfished VGO life. " + pace_text(*pace) +
        " " + assumptions_text(pace->assumed, options) + " `biphase evolve` gives the course."});
  }
  add_yield(document, scenario, options);
  add_over_mortality(document, scenario, options);
  add_alerts(document, scenario.warnings);
  if (scenario.strategies.front().policy) {
    add_policy(document, scenario.strategies.front(), options.biology);
    return document;
  }
  for (const SolvedStrategy& solved : scenario.strategies) {
    add_section(document, name_of(solved, scenario.conditions) + " by age",
                {trajectory_table(solved, scenario.conditions)});
  }
  document.emplace_back(
      Paragraph{"p is the share of the season spent growing. g' is gonad weight "
                "over body weight (g), divided by gamma."});
  return document;
}

Document describe(const Simulation& simulation) {
  std::vector<std::string> values;
  for (const auto& value : simulation.truth) {
    if (std::isfinite(value.second))
      values.push_back(value.first + " = " + setting_text(value.second));
  }
  const std::string ageing =
      simulation.length_class
          ? fmt::format(" They were chosen for ageing from classes of length {:g} wide.",
                        *simulation.length_class)
          : "";
  const std::string text =
      fmt::format("Simulated data: {} from {} with {}, and {} Z = {}.{}",
                  count_text(static_cast<double>(simulation.sample.age.size()), "animal"),
                  simulation.is_written ? "the formulas" : display_name(simulation.model),
                  fmt::join(values, ", "),
                  simulation.is_written ? "over all their ages a mean" : "current mortality",
                  setting_text(simulation.current_mortality), ageing);
  return {Heading{"A simulated sample", 1}, Paragraph{text}};
}

}  // namespace biphase
