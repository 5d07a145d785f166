#include "report/written_model.hpp"

#include <cmath>

#include "support/text.hpp"
#include "theory/formula/laws.hpp"

namespace biphase {

std::vector<YearColumn> cohort_columns() {
  const auto column = [](const char* key, double Cohort::*field) {
    return YearColumn{key, [field](const SolvedStrategy& solved, std::size_t age) {
                        return std::optional(solved.policy.value().cohorts[age].*field);
                      }};
  };
  return {column("length_sd", &Cohort::length_sd), column("length_5", &Cohort::length_5),
          column("length_95", &Cohort::length_95), column("stores", &Cohort::stores),
          column("mature", &Cohort::mature),       column("skipping", &Cohort::skipping),
          column("alive", &Cohort::alive),         column("starved", &Cohort::starved)};
}

std::vector<YearColumn> written_columns(const Biology& biology) {
  std::vector<YearColumn> columns =
      is_stepwise(biology) ? cohort_columns() : std::vector<YearColumn>{};
  for (const NamedRange& choice : biology.choices) {
    columns.push_back(
        {choice.name, [name = choice.name](const SolvedStrategy& solved, std::size_t age) {
           const double chosen = solved.choices.at(name)[age];
           return std::isnan(chosen) ? std::nullopt : std::optional(chosen);
         }});
  }
  return columns;
}

std::string own_column(const std::string& name, const char* prefix,
                       const std::vector<std::string>& taken) {
  return !is_one_of(name, taken) ? name : prefix + name;
}

}  // namespace biphase
