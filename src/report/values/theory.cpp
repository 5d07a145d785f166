#include "report/theory.hpp"

#include <cmath>

#include "analysis/scenarios/scenario_setup.hpp"
#include "inference/likelihood/observations.hpp"
#include "report/evolution.hpp"
#include "report/harvest_measures.hpp"
#include "report/sweep.hpp"
#include "report/values/common.hpp"
#include "report/written_model.hpp"

namespace biphase {

static Value plain(const Conditions& conditions) {
  const bool known = conditions.survival > 0;
  return {{"survival", known ? Value(conditions.survival) : Value()},
          {"mortality", known ? Value(-std::log(conditions.survival)) : Value()},
          {"beta", conditions.beta},
          {"h", conditions.h},
          {"v0", conditions.v0}};
}

static Value plain(const Year& year) {
  return {{"age", year.age},
          {"v", year.v},
          {"length", year.length},
          {"p", year.p},
          {"g_prime", year.g_prime}};
}

static Value plain(const Harvest& harvest) {
  Value record;
  for (const HarvestMeasure& measure : harvest_measures({}))
    record[measure.key] = measure.of(harvest);
  record["f_highest_tried"] = harvest.rates ? Value(harvest.rates->highest_tried) : Value();
  return record;
}

static Value plain(const PerRecruit& both) {
  return {{"unchanged", plain(both.unchanged)}, {"adapted", plain(both.adapted)}};
}

static Value plain_policy(const SolvedStrategy& solved) {
  if (!solved.policy) return nullptr;
  Value::List map;
  for (const PolicyPoint& point : solved.policy->map) {
    map.push_back({{"chance", point.chance},
                   {"length", point.length},
                   {"fullness", point.fullness},
                   {"starves", point.starves},
                   {"growth", point.growth},
                   {"stores", point.stores},
                   {"gonads", point.gonads},
                   {"choices", record_of(point.choices)}});
  }
  return {{"age", solved.policy->age},
          {"starved", solved.policy->starved},
          {"skipping", solved.policy->skipping},
          {"map", map}};
}

static Value plain(const SolvedStrategy& solved) {
  const Strategy& strategy = solved.strategy;
  Value::List trajectory;
  for (std::size_t age = 0; age < strategy.trajectory.size(); ++age) {
    Value& year = trajectory.emplace_back(plain(strategy.trajectory[age]));
    year["g"] = solved.weights[age].g;
    year["weight"] = solved.weights[age].weight;
    year["gonad_weight"] = solved.weights[age].gonad_weight;
    if (solved.numerical_error) year["choices"] = Value::Record{};
    for (const auto& own : solved.choices) year["choices"][own.first] = own.second[age];
    if (!solved.policy) continue;
    for (const YearColumn& column : cohort_columns()) year[column.key] = column.of(solved, age);
  }
  Value error;
  if (const auto& own = solved.numerical_error)
    error = {{"fitness", own->fitness}, {"length", own->length}};
  return {{"model", solved.model},
          {"fitness", strategy.fitness},
          {"log_fitness", strategy.log_fitness},
          {"R0", solved.R0},
          {"r", solved.r},
          {"T", strategy.last_juvenile_age},
          {"first_spawning_age", strategy.first_spawning_age},
          {"v_maturity", strategy.v_maturity},
          {"length_maturity", solved.length_maturity},
          {"v_inf", strategy.v_inf},
          {"length_inf", solved.length_inf},
          {"weight_inf", solved.weight_inf},
          {"unfished", plain(solved.unfished)},
          {"per_recruit", plain(solved.per_recruit)},
          {"skipped_spawning", solved.skipped_spawning},
          {"fatal_spawning", solved.fatal_spawning},
          {"v_c", strategy.v_c},
          {"g_prime", strategy.g_prime},
          {"numerical_error", error},
          {"trajectory", trajectory},
          {"policy", plain_policy(solved)}};
}

// A time that never comes is null.
static Value plain(const Ranged& range) {
  return {{"estimate", range.value}, {"lower", range.lower}, {"upper", range.upper}};
}

static Value plain(const Pace& pace) {
  return {{"heritability", pace.assumed.heritability},
          {"trait_cv", pace.assumed.trait_cv},
          {"change", plain(pace.change)},
          {"years_to_lose_tenth", plain(pace.years_to_lose_tenth)}};
}

static Value plain(const Stock& stock, const std::vector<StockMeasure>& measures, Value record) {
  for (const StockMeasure& measure : measures) record[measure.key] = measure.of(stock);
  return record;
}

Value plain(const Change& change) {
  Value record{{"years", change.years}};
  for (const ChangeMeasure& measure : change_measures())
    record[measure.key] = plain(measure.of(change));
  return record;
}

Value plain_result(const EvolutionReport& report) {
  const Evolution& evolution = report.evolution;
  std::vector<StockMeasure> measures = stock_measures(report.scenario);
  const auto year_at = [&evolution, measures](std::size_t i) {
    const CourseYear& year = evolution.course[i];
    Value row = plain(year.stock, measures, {{"year", year.change.years}});
    row["change"] = plain(year.change);
    return row;
  };
  return {{"conditions", plain(implied_conditions(report.scenario))},
          {"warnings", plain(evolution.warnings)},
          {"change", plain(evolution.course.back().change)},
          {"years_to_lose_tenth", plain(evolution.years_to_lose_tenth)},
          {"years_to_half_recovery", plain(evolution.years_to_half_recovery)},
          {"end", plain(evolution.end, measures, Value::Record{})},
          {"other_peak", evolution.other_peak},
          {"optimum", plain(evolution.optimum)},
          {"course", Value::Rows{evolution.course.size(), year_at}}};
}

Value plain_result(const Scenario& scenario, const std::optional<Pace>& pace) {
  Value::List ends;
  for (const AtMortality& end : scenario.over_mortality)
    ends.push_back({{"mortality", end.mortality}, {"strategies", plain(end.strategies)}});
  Value production;
  if (const auto& summary = scenario.production) {
    production = {{"peak_weight", summary->peak_weight},
                  {"mimic_beta", summary->mimic_beta},
                  {"mimic_error", summary->mimic_error}};
  }
  return {{"conditions", plain(scenario.conditions)},
          {"regulated", record_of(scenario.regulated)},
          {"production", production},
          {"warnings", plain(scenario.warnings)},
          {"fgo_to_vgo", scenario.fgo_to_vgo},
          {"strategies", plain(scenario.strategies)},
          {"over_mortality", ends},
          {"pace", plain(pace)}};
}

Value plain_result(const StabilityStudy& study) {
  const Stability& stability = study.stability;
  Value::List curve;
  for (const SwitchingPoint& point : stability.switching_curve) {
    curve.push_back(
        {{"v", point.v}, {"p", point.p}, {"tangent", point.tangent}, {"line", point.line}});
  }
  Value::List trajectory;
  for (std::size_t age = 0; age < study.vgo.trajectory.size(); ++age) {
    trajectory.emplace_back(plain(study.approximation.trajectory[age]))["v_vgo"] =
        study.vgo.trajectory[age].v;
  }
  Value::List ends;
  for (const auto& end : study.over_mortality)
    ends.push_back({{"mortality", end.first},
                    {"v_inf", end.second.v_inf},
                    {"v_c", end.second.v_c},
                    {"e_plus", end.second.e_plus},
                    {"e_minus", end.second.e_minus},
                    {"k", end.second.k}});
  const GenericBiphasic& rule = stability.gb_approximation;
  return {{"conditions", plain(study.conditions)},
          {"v_inf", stability.v_inf},
          {"v_c", stability.v_c},
          {"jacobian", stability.jacobian},
          {"e_plus", stability.e_plus},
          {"e_minus", stability.e_minus},
          {"eigenvector_plus", stability.eigenvector_plus},
          {"eigenvector_minus", stability.eigenvector_minus},
          {"k", stability.k},
          {"max_deviation", stability.max_deviation},
          {"max_deviation_v", stability.max_deviation_v},
          {"switching_curve", curve},
          {"over_mortality", ends},
          {"gb_approximation",
           {{"T", rule.last_juvenile_age},
            {"alpha", rule.alpha},
            {"chi", rule.chi},
            {"fitness", study.approximation.fitness},
            {"vgo_fitness", study.vgo.fitness},
            {"max_size_error", study.largest_size_error},
            {"trajectory", trajectory}}}};
}

Value plain_result(const Simulation& simulation) {
  const auto animal_at = [&simulation](std::size_t row) {
    const Sample& sample = simulation.sample;
    Value animal{{"age", whole_if_possible(sample.age[row])},
                 {sample.length.empty() ? "weight" : "length", size_column(sample)[row]},
                 {"mature", whole_if_possible(sample.maturity[row])}};
    for (std::size_t i = 0; i < sample.reads.size(); ++i)
      animal[simulation.reads[i]] = whole_if_possible(sample.reads[i][row]);
    return animal;
  };
  return {{"simulated", true},
          {"model", simulation.model},
          {"truth", plain(simulation.truth)},
          {"current_mortality", simulation.current_mortality},
          {"length_class", simulation.length_class},
          {"warnings", plain(simulation.warnings)},
          {"sample", Value::Rows{simulation.sample.age.size(), animal_at}}};
}

Value plain_result(const Catalogue& catalogue) {
  Value::List models;
  for (const ModelDescription& model : catalogue.models) {
    Value::List parameters;
    for (const ParameterDescription& item : model.parameters) {
      parameters.push_back({{"name", item.name},
                            {"meaning", item.meaning},
                            {"role", item.role},
                            {"settable", item.settable},
                            {"typical", item.typical}});
    }
    models.push_back({{"model", model.name},
                      {"title", model.title},
                      {"family", model.family},
                      {"equation", model.equation},
                      {"source", model.source},
                      {"parameters", parameters}});
  }
  return {{"models", models}};
}

}  // namespace biphase
