#include "report/evolution.hpp"

#include "report/harvest_measures.hpp"

namespace biphase {

std::vector<StockMeasure> stock_measures(const SolveOptions& scenario) {
  std::vector<StockMeasure> measures{{"v_c", &Stock::v_c},
                                     {"v_inf", &Stock::v_inf},
                                     {"age_maturity", &Stock::age_maturity},
                                     {"length_maturity", &Stock::length_maturity},
                                     {"length_inf", &Stock::length_inf},
                                     {"generation_time", &Stock::generation_time}};
  for (const HarvestMeasure& measure : harvest_measures(scenario)) {
    if (measure.applies && measure.kind != HarvestMeasure::Kind::rate)
      measures.push_back(
          {measure.key, [of = measure.of](const Stock& stock) { return of(stock.harvest); }});
  }
  return measures;
}

const std::vector<ChangeMeasure>& change_measures() {
  static const std::vector<ChangeMeasure> measures{
      {"age_maturity", "Age at first spawning", &Change::age_maturity},
      {"length_maturity", "Length at first spawning", &Change::length_maturity},
      {"length_inf", "Final length", &Change::length_inf},
      {"yield", "Yield per recruit", &Change::yield},
      {"total_yield", "Total yield", &Change::total_yield}};
  return measures;
}

}  // namespace biphase
