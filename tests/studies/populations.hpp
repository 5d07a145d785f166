#pragma once

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "analysis/mortality/adapted_mortality.hpp"
#include "biphase/analysis/mortality.hpp"
#include "data/table/table.hpp"
#include "support/text.hpp"

namespace biphase::studies {

inline constexpr double kBeta = 2.0 / 3;

/// A real population, its reference M, and what `mortality` makes of it.
struct Population {
  std::string name;
  std::string species;
  double M = 0;
  Sample sample;
  LifeHistory life;
  GroupResult alone;  // From the file alone.
  std::optional<double> record_age;
};
using Populations = std::vector<Population>;

inline Populations analyse_all(const std::string& folder) {
  std::ifstream list(folder + "/populations.csv");
  Table table(open_rows(list, {}), {});
  Populations all;
  for (Row row; table.next(row);) {
    const auto cell = [&](const char* name) {
      const auto column = std::find(table.names().begin(), table.names().end(), name);
      return std::string(row.cell(static_cast<std::size_t>(column - table.names().begin())));
    };
    const Dataset fish =
        read_dataset(folder + "/" + cell("name") + ".csv", {.purpose = Purpose::mortality});
    const GroupResult alone = estimate_mortality(fish, {.betas = {}}).groups[0];
    const Sample& sample = fish.groups[0].sample;
    all.push_back({cell("name"), cell("species"), std::stod(cell("M")), sample,
                   life_history_of(sample, alone.ogives), alone,
                   parse_plain_number(cell("tmax_published"))});
  }
  return all;
}

}  // namespace biphase::studies
