#include "analysis/fitting/submodels.hpp"

#include <algorithm>
#include <cmath>

#include "support/distributions.hpp"

namespace biphase {

std::vector<SubmodelTest> schnute_submodels(const Solution& full) {
  const Space& space = full.problem.space();
  if (space.given().contains("a") || space.given().contains("b")) return {};
  const std::vector<std::pair<std::string, NamedValues>> cases{
      {"von Bertalanffy", {{"b", 1}}},
      {"Putter no. 2", {{"b", 1.0 / 3}}},
      {"Gompertz", {{"b", 0}}},
      {"logistic", {{"b", -1}}},
      {"power of age", {{"a", 0}}},
      {"linear", {{"a", 0}, {"b", 1}}},
      {"quadratic", {{"a", 0}, {"b", 0.5}}}};
  const double n = full.problem.sizes().count;
  const auto in_curve = std::count_if(space.free().begin(), space.free().end(), [&](std::size_t i) {
    return i < space.model().curve.parameters.size();
  });
  std::vector<SubmodelTest> tests;
  for (const auto& known : cases) {
    const Problem problem = full.holding(known.second);
    const std::vector<Mode> modes = find_modes(problem, {.starts = {full.best.prediction.values}});
    if (modes.empty()) continue;
    const Evaluation best = problem.evaluate(problem.space().piece(0), modes.front().point);
    SubmodelTest test{.name = known.first,
                      .fixed = {known.second.begin(), known.second.end()},
                      .df1 = static_cast<int>(known.second.size()),
                      .df2 = n - static_cast<double>(in_curve)};
    if (known.first == "von Bertalanffy" && best.prediction.values[2] < 0)
      test.name = "exponential";
    // With normal or lognormal errors, exp(2 (difference in NLL)/n) is the ratio of the sums of
    // squares.
    test.F = std::expm1(2 * std::max(0.0, best.nll - full.best.nll) / n) * test.df2 / test.df1;
    test.p_value = f_tail(test.F, test.df1, test.df2);
    tests.push_back(std::move(test));
  }
  return tests;
}

}  // namespace biphase
