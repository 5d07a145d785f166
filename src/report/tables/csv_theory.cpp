#include "inference/likelihood/observations.hpp"
#include "report/sweep.hpp"
#include "report/tables/csv.hpp"
#include "report/theory.hpp"
#include "support/text.hpp"

namespace biphase {

std::string to_csv(const Scenario& scenario) {
  CsvWriter csv;
  csv.texts({"model", "age", "v", "length", "p", "g_prime", "g", "weight", "gonad_weight", "T",
             "v_maturity", "v_inf", "fitness", "R0", "r"});
  const bool fished = scenario.strategies.front().per_recruit.has_value();
  if (fished) csv.texts(harvest_columns());
  csv.end_row();
  for (const SolvedStrategy& solved : scenario.strategies) {
    const Strategy& strategy = solved.strategy;
    for (std::size_t age = 0; age < strategy.trajectory.size(); ++age) {
      const Year& year = strategy.trajectory[age];
      const Weights& weights = solved.weights[age];
      csv.text(solved.model).number(year.age).number(year.v).number(year.length).number(year.p);
      csv.number(year.g_prime)
          .number(weights.g)
          .number(weights.weight)
          .number(weights.gonad_weight);
      csv.number(strategy.last_juvenile_age).number(strategy.v_maturity).number(strategy.v_inf);
      csv.number(strategy.fitness).number(solved.R0).number(solved.r);
      for (std::size_t i = 0; fished && i < harvest_columns().size(); ++i)
        csv.number(harvest_value(solved.per_recruit, i));
      csv.end_row();
    }
  }
  return csv.take();
}

std::string to_csv(const StabilityStudy& study) {
  CsvWriter csv;
  csv.texts({"v", "p", "tangent", "line"}).end_row();
  for (const SwitchingPoint& point : study.stability.switching_curve) {
    csv.number(point.v).number(point.p).number(point.tangent).number(point.line).end_row();
  }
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
