#include "inference/likelihood/observations.hpp"
#include "report/evolution.hpp"
#include "report/harvest_measures.hpp"
#include "report/tables/csv.hpp"
#include "report/theory.hpp"
#include "report/written_model.hpp"
#include "support/text.hpp"

namespace biphase {

std::string to_csv(const Scenario& scenario, const SolveOptions& options) {
  CsvWriter csv;
  std::vector<std::string> names{"model",      "age",   "v",       "length",       "p",
                                 "g_prime",    "g",     "weight",  "gonad_weight", "T",
                                 "v_maturity", "v_inf", "fitness", "R0",           "r"};
  const auto harvest = options.fishing ? harvest_columns(options) : std::vector<HarvestColumn>{};
  for (const HarvestColumn& column : harvest) names.push_back(column.name);
  const std::vector<YearColumn> written = written_columns(options.biology);
  for (const YearColumn& column : written)
    names.push_back(own_column(column.key, "chosen_", names));
  for (const auto& own : scenario.regulated)
    names.push_back(own_column(own.first, "regulated_", names));
  csv.texts(names).end_row();
  for (const SolvedStrategy& solved : scenario.strategies) {
    const Strategy& strategy = solved.strategy;
    for (std::size_t age = 0; age < strategy.trajectory.size(); ++age) {
      const Year& year = strategy.trajectory[age];
      const Weights& weights = solved.weights[age];
      csv.values({solved.model, year.age, year.v, year.length, year.p, year.g_prime, weights.g,
                  weights.weight, weights.gonad_weight, strategy.last_juvenile_age,
                  strategy.v_maturity, strategy.v_inf, strategy.fitness, solved.R0, solved.r});
      for (const HarvestColumn& column : harvest) csv.number(column.of(solved.per_recruit));
      for (const YearColumn& column : written) csv.number(column.of(solved, age));
      for (const auto& own : scenario.regulated) csv.number(own.second);
      csv.end_row();
    }
  }
  return csv.take();
}

std::string to_csv(const EvolutionReport& report) {
  CsvWriter csv;
  const std::vector<StockMeasure> measures = stock_measures(report.scenario);
  csv.text("year");
  for (const StockMeasure& measure : measures) csv.text(measure.key);
  for (const ChangeMeasure& measure : change_measures()) {
    for (const char* part : {"_ratio", "_ratio_lower", "_ratio_upper"})
      csv.text(measure.key + part);
  }
  csv.end_row();
  for (const CourseYear& year : report.evolution.course) {
    csv.number(year.change.years);
    for (const StockMeasure& measure : measures) csv.number(measure.of(year.stock));
    for (const ChangeMeasure& measure : change_measures()) {
      const std::optional<Ranged> ratio = measure.of(year.change);
      for (const auto part : {&Ranged::value, &Ranged::lower, &Ranged::upper})
        csv.number(ratio ? std::optional((*ratio).*part) : std::nullopt);
    }
    csv.end_row();
  }
  return csv.take();
}

std::string to_csv(const StabilityStudy& study) {
  CsvWriter csv;
  csv.texts({"v", "p", "tangent", "line"}).end_row();
  for (const SwitchingPoint& point : study.stability.switching_curve)
    csv.values({point.v, point.p, point.tangent, point.line}).end_row();
  return csv.take();
}

std::string to_csv(const Simulation& simulation) {
  CsvWriter csv;
  const Sample& sample = simulation.sample;
  csv.texts({"age", sample.length.empty() ? "weight" : "length", "mature"})
      .texts(simulation.reads)
      .end_row();
  for (std::size_t row = 0; row < sample.age.size(); ++row) {
    csv.number(sample.age[row]).text(significant(size_column(sample)[row], 6));
    csv.number(sample.maturity[row]);
    for (const std::vector<double>& readings : sample.reads) csv.number(readings[row]);
    csv.end_row();
  }
  return csv.take();
}

}  // namespace biphase
