#include <cmath>

#include "analysis/scenarios/scenario_setup.hpp"
#include "inference/likelihood/observations.hpp"
#include "report/catalogue.hpp"
#include "report/evolution.hpp"
#include "report/harvest_measures.hpp"
#include "report/sweep.hpp"
#include "report/tables/json.hpp"
#include "report/theory.hpp"
#include "report/written_model.hpp"

namespace biphase {
namespace {

Json json_of(const Conditions& conditions) {
  const bool known = conditions.survival > 0;
  return {{"survival", known ? Json(conditions.survival) : Json()},
          {"mortality", known ? Json(-std::log(conditions.survival)) : Json()},
          {"beta", conditions.beta},
          {"h", conditions.h},
          {"v0", conditions.v0}};
}

Json json_of(const Year& year) {
  return {{"age", year.age},
          {"v", year.v},
          {"length", or_null(year.length)},
          {"p", or_null(year.p)},
          {"g_prime", or_null(year.g_prime)}};
}

Json json_of(const Harvest& harvest) {
  Json json;
  for (const HarvestMeasure& measure : harvest_measures({}))
    json[measure.key] = or_null(measure.of(harvest));
  json["f_highest_tried"] = harvest.rates ? Json(harvest.rates->highest_tried) : Json();
  return json;
}

Json json_of(const std::optional<PerRecruit>& both) {
  if (!both) return nullptr;
  return {{"unchanged", json_of(both->unchanged)},
          {"adapted", both->adapted ? json_of(*both->adapted) : Json()}};
}

Json policy_json(const SolvedStrategy& solved) {
  if (!solved.policy) return nullptr;
  Json map = Json::array();
  for (const PolicyPoint& point : solved.policy->map) {
    Json choices;
    for (const auto& own : point.choices) choices[own.first] = own.second;
    map.push_back({{"chance", point.chance},
                   {"length", point.length},
                   {"fullness", point.fullness},
                   {"starves", point.starves},
                   {"growth", point.growth},
                   {"stores", point.stores},
                   {"gonads", point.gonads},
                   {"choices", choices}});
  }
  return {{"age", solved.policy->age},
          {"starved", solved.policy->starved},
          {"skipping", solved.policy->skipping},
          {"map", map}};
}

Json json_of(const SolvedStrategy& solved) {
  const Strategy& strategy = solved.strategy;
  Json trajectory = Json::array();
  for (std::size_t age = 0; age < strategy.trajectory.size(); ++age) {
    Json& year = trajectory.emplace_back(json_of(strategy.trajectory[age]));
    year["g"] = or_null(solved.weights[age].g);
    year["weight"] = or_null(solved.weights[age].weight);
    year["gonad_weight"] = or_null(solved.weights[age].gonad_weight);
    Json choices;
    for (const auto& own : solved.choices)
      choices[own.first] = std::isnan(own.second[age]) ? Json() : Json(own.second[age]);
    if (solved.numerical_error) year["choices"] = solved.choices.empty() ? Json::object() : choices;
    if (!solved.policy) continue;
    for (const YearColumn& column : cohort_columns())
      year[column.key] = or_null(column.of(solved, age));
  }
  Json error;
  if (const auto& own = solved.numerical_error)
    error = {{"fitness", own->fitness}, {"length", own->length}};
  return {{"model", solved.model},
          {"fitness", or_null(strategy.fitness)},
          {"log_fitness", or_null(strategy.log_fitness)},
          {"R0", or_null(solved.R0)},
          {"r", or_null(solved.r)},
          {"T", strategy.last_juvenile_age},
          {"first_spawning_age", strategy.first_spawning_age},
          {"v_maturity", strategy.v_maturity},
          {"length_maturity", or_null(solved.length_maturity)},
          {"v_inf", strategy.v_inf},
          {"length_inf", or_null(solved.length_inf)},
          {"weight_inf", or_null(solved.weight_inf)},
          {"unfished", json_of(solved.unfished)},
          {"per_recruit", json_of(solved.per_recruit)},
          {"skipped_spawning", solved.skipped_spawning},
          {"fatal_spawning", solved.fatal_spawning},
          {"v_c", or_null(strategy.v_c)},
          {"g_prime", or_null(strategy.g_prime)},
          {"numerical_error", error},
          {"trajectory", trajectory},
          {"policy", policy_json(solved)}};
}

// A time that never comes is null.
Json json_of(const std::optional<Ranged>& range) {
  if (!range) return nullptr;
  const auto finite = [](double value) { return std::isfinite(value) ? Json(value) : Json(); };
  return {{"estimate", finite(range->value)},
          {"lower", finite(range->lower)},
          {"upper", finite(range->upper)}};
}

Json json_of(const std::optional<Pace>& pace) {
  if (!pace) return nullptr;
  return {{"heritability", pace->assumed.heritability},
          {"trait_cv", pace->assumed.trait_cv},
          {"change", json_of(std::optional(pace->change))},
          {"years_to_lose_tenth", json_of(pace->years_to_lose_tenth)}};
}

Json json_of(const Stock& stock, const std::vector<StockMeasure>& measures, Json json) {
  for (const StockMeasure& measure : measures) json[measure.key] = or_null(measure.of(stock));
  return json;
}

}  // namespace

Json json_of(const std::optional<Change>& change) {
  if (!change) return nullptr;
  Json json{{"years", change->years}};
  for (const ChangeMeasure& measure : change_measures())
    json[measure.key] = json_of(measure.of(*change));
  return json;
}

// A long course would not fit in memory as one tree, so its years are written one to a line.
std::string to_json(const EvolutionReport& report, const Provenance& provenance) {
  const Evolution& evolution = report.evolution;
  const std::vector<StockMeasure> measures = stock_measures(report.scenario);
  std::string text = json_document(
      provenance, {{"conditions", json_of(implied_conditions(report.scenario))},
                   {"warnings", json_of(evolution.warnings)},
                   {"change", json_of(std::optional(evolution.course.back().change))},
                   {"years_to_lose_tenth", json_of(evolution.years_to_lose_tenth)},
                   {"years_to_half_recovery", json_of(evolution.years_to_half_recovery)},
                   {"end", json_of(evolution.end, measures, Json::object())},
                   {"other_peak", evolution.other_peak},
                   {"optimum", json_of(evolution.optimum)},
                   {"course", Json::array()}});
  const std::string closing = text.substr(text.rfind(']'));
  text.resize(text.size() - closing.size());
  for (const CourseYear& year : evolution.course) {
    Json row = json_of(year.stock, measures, Json{{"year", year.change.years}});
    row["change"] = json_of(std::optional(year.change));
    text += (year.change.years == 0 ? "\n    " : ",\n    ") + row.dump();
  }
  return text + "\n  " + closing;
}

std::string to_json(const Scenario& scenario, const std::optional<Pace>& pace,
                    const Provenance& provenance) {
  Json strategies = Json::array();
  for (const SolvedStrategy& solved : scenario.strategies) strategies.push_back(json_of(solved));
  Json ends = Json::array();
  for (const AtMortality& end : scenario.over_mortality) {
    Json own = Json::array();
    for (const SolvedStrategy& solved : end.strategies) own.push_back(json_of(solved));
    ends.push_back({{"mortality", end.mortality}, {"strategies", own}});
  }
  Json production;
  if (const auto& summary = scenario.production) {
    production = {{"peak_weight", or_null(summary->peak_weight)},
                  {"mimic_beta", or_null(summary->mimic_beta)},
                  {"mimic_error", or_null(summary->mimic_error)}};
  }
  Json regulated;
  for (const auto& own : scenario.regulated) regulated[own.first] = own.second;
  return json_document(provenance, {{"conditions", json_of(scenario.conditions)},
                                    {"regulated", regulated},
                                    {"production", production},
                                    {"warnings", json_of(scenario.warnings)},
                                    {"fgo_to_vgo", or_null(scenario.fgo_to_vgo)},
                                    {"strategies", strategies},
                                    {"over_mortality", ends},
                                    {"pace", json_of(pace)}});
}

std::string to_json(const StabilityStudy& study, const Provenance& provenance) {
  const Stability& stability = study.stability;
  Json curve = Json::array();
  for (const SwitchingPoint& point : stability.switching_curve) {
    curve.push_back(
        {{"v", point.v}, {"p", point.p}, {"tangent", point.tangent}, {"line", point.line}});
  }
  Json trajectory = Json::array();
  for (std::size_t age = 0; age < study.vgo.trajectory.size(); ++age) {
    trajectory.emplace_back(json_of(study.approximation.trajectory[age]))["v_vgo"] =
        study.vgo.trajectory[age].v;
  }
  Json ends = Json::array();
  for (const auto& end : study.over_mortality)
    ends.push_back({{"mortality", end.first},
                    {"v_inf", end.second.v_inf},
                    {"v_c", end.second.v_c},
                    {"e_plus", end.second.e_plus},
                    {"e_minus", end.second.e_minus},
                    {"k", end.second.k}});
  const GenericBiphasic& rule = stability.gb_approximation;
  return json_document(provenance, {{"conditions", json_of(study.conditions)},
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
                                      {"fitness", or_null(study.approximation.fitness)},
                                      {"vgo_fitness", or_null(study.vgo.fitness)},
                                      {"max_size_error", study.largest_size_error},
                                      {"trajectory", trajectory}}}});
}

std::string to_json(const Simulation& simulation, const Provenance& provenance) {
  Json truth = Json::object();
  for (const auto& value : simulation.truth) truth[value.first] = value.second;
  Json animals = Json::array();
  const Sample& sample = simulation.sample;
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    animals.push_back({{"age", whole_if_possible(sample.age[row])},
                       {sample.length.empty() ? "weight" : "length", size_column(sample)[row]},
                       {"mature", whole_if_possible(sample.maturity[row])}});
    for (std::size_t i = 0; i < sample.reads.size(); ++i)
      animals.back()[simulation.reads[i]] = whole_if_possible(sample.reads[i][row]);
  }
  return json_document(provenance, {{"simulated", true},
                                    {"model", simulation.model},
                                    {"truth", truth},
                                    {"current_mortality", simulation.current_mortality},
                                    {"length_class", or_null(simulation.length_class)},
                                    {"warnings", json_of(simulation.warnings)},
                                    {"sample", animals}});
}

std::string to_json(const Catalogue& catalogue, const Provenance& provenance) {
  Json models = Json::array();
  for (const ModelDescription& model : catalogue.models) {
    Json parameters = Json::array();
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
  return json_document(provenance, {{"models", models}});
}

std::string sweep_json_opening(const Provenance& provenance) {
  const std::string document = json_document(provenance, {{"rows", Json::array()}});
  return document.substr(0, document.rfind(']'));
}

std::string sweep_json_row(const std::vector<std::string>& columns, const SweepCells& cells) {
  Json row;
  for (std::size_t i = 0; i + 2 < cells.size(); ++i) {
    Json value;
    if (const auto* const number = std::get_if<double>(&cells[i]))
      value = whole_if_possible(*number);
    if (const auto* const text = std::get_if<std::string>(&cells[i])) value = *text;
    row[columns[i]] = value;
  }
  std::optional<Notice> error;
  if (const auto* const message = std::get_if<std::string>(&cells.back())) {
    error = Notice{std::get<std::string>(cells[cells.size() - 2]), *message};
  }
  row["error"] = json_of(error);
  return row.dump();
}

}  // namespace biphase
