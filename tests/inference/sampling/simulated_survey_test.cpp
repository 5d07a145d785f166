#include <algorithm>

#include "harness/survey_folder.hpp"

TEST_CASE("simulate ages a quota of each class of length", "[sampling]") {
  std::map<int, std::pair<int, int>> classes;
  for (const Record& row : parse_csv(
           Scratch().shell(kSurveyed + "--n 2000 --aged-per-class 7 --length-class 25").out)) {
    auto& own = classes[static_cast<int>(std::stod(row.at("length")) / 25)];
    ++own.first;
    own.second += row.at("age").empty() ? 0 : 1;
  }
  REQUIRE(classes.size() > 10);
  for (const auto& own : classes) CHECK(own.second.second == std::min(own.second.first, 7));
}

TEST_CASE("simulate's gill net shifts and narrows the lengths of one age", "[sampling]") {
  const auto moments = [](const std::string& flags) {
    const auto rows =
        parse_csv(Scratch().shell(kSurveyed + "--n 4000 --min-age 10 --max-age 10 " + flags).out);
    double sum = 0;
    double squares = 0;
    for (const Record& row : rows) {
      sum += std::stod(row.at("length"));
      squares += std::pow(std::stod(row.at("length")), 2);
    }
    return std::pair(sum / 4000, squares / 4000 - std::pow(sum / 4000, 2));
  };
  // A normal density through a normal net is normal, and their precisions add.
  const auto all = moments("");
  const auto netted = moments("--selectivity-peak 300 --selectivity-sd 40");
  const double variance = 1 / (1 / all.second + 1 / 1600.0);
  CHECK(netted.first == absolute(variance * (all.first / all.second + 300 / 1600.0), 2));
  CHECK(netted.second == relative(variance, 0.08));
}
