// Uses the core as a host such as R does: a sample in memory goes in, and tables and figures come
// out.

#include <cmath>
#include <exception>
#include <iostream>

#include "biphase/analysis/mortality.hpp"
#include "biphase/analysis/simulate.hpp"
#include "report/analysis.hpp"
#include "report/figures/figures.hpp"

int main() try {
  using namespace biphase;
  const Sample sample = simulate({.values = {{"s", 0.8}}, .n = 600}).sample;
  const Dataset fish{.groups = {{{{"lake", "\u010Cern\u00E9"}}, sample}}};
  MortalityOptions options;
  options.fit.for_figures = true;
  // The same lake in capitals, with each accent apart from its letter, after one with no accents.
  const Sample ages = simulate({.n = 3000, .current_mortality = 0.5}).sample;
  options.age_sample =
      Dataset{.groups = {{{{"lake", "Cerne"}}, sample}, {{{"Lake", "C\u030CERNE\u0301"}}, ages}}};
  const Analysis analysis = estimate_mortality(fish, options);
  const GroupResult& group = analysis.groups.at(0);

  int failures = 0;
  const auto check = [&](bool holds, const char* what) {
    if (holds) return;
    std::cerr << "The core alone has the wrong " << what << ".\n";
    ++failures;
  };
  check(std::abs(group.adapted.value().M.estimate.value() + std::log(0.8)) < 0.05, "M");
  check(std::abs(group.current.at(0).Z.estimate.value() - 0.5) < 0.1, "Z of its age sample");
  check(to_csv(analysis).find("chapman_robson") != std::string::npos, "CSV");
  check(!plain_result(analysis).at("groups").list().at(0).at("adapted").is_null(), "values");
  check(!describe_mortality(analysis).empty(), "text");
  check(!figures_of(analysis, fish).empty(), "figures");
  if (failures == 0) std::cout << "The core runs without the file readers.\n";
  return failures;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
