#include "analysis/comparison/parameter_tests.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "growth/table.hpp"
#include "support/distributions.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/solvers.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using Solutions = std::vector<const Solution*>;

// Other parameters may depend on constants, such as Schnute's ages, that differ between the groups.
std::vector<std::string> names_to_test(const Solutions& solutions) {
  const Solution& first = *solutions.front();
  const Model& model = first.problem.model();
  const NamedValues& given = first.problem.space().given();
  const bool own_too = first.name != "vb" && !is_optimal_model(first.name) &&
                       std::all_of(solutions.begin(), solutions.end(), [&](const Solution* other) {
                         return other->problem.space().given() == given;
                       });
  std::vector<std::string> names;
  for (const Quantity& quantity : model.quantities) {
    const auto place = index_of(model.parameters, quantity.name);
    const bool is_own = quantity.is_parameter && !quantity.stepwise &&
                        place.value_or(0) < model.curve.parameters.size() &&
                        !(place && model.parameters[*place].cyclic);
    const bool is_usual = is_optimal_model(first.name)
                              ? quantity.name == "M"
                              : is_one_of(quantity.name, {"Linf", "Winf", "K", "t0"});
    if ((is_usual || (own_too && is_own)) && !given.contains(quantity.name) &&
        model.is_settable(quantity.name))
      names.push_back(quantity.name);
  }
  return names;
}

// How much worse the fit is with the quantity held at a value.
double loss_at(const Solution& solution, const std::string& name, double value, bool thorough) {
  const Problem held = solution.holding({{name, value}});
  double nll = refit(held, solution.modes).nll;
  if (thorough || std::isinf(nll)) {
    const std::vector<Mode> modes = find_modes(held);
    if (!modes.empty()) nll = std::min(nll, modes.front().nll);
  }
  return std::clamp(nll - solution.best.nll, 0.0, 1e12);
}

// The groups share nothing else, so the best common value is that with the least sum of profiles.
void test_one_value(const Solutions& solutions, const std::string& name, ParameterTest& result) {
  const Scale scale = solutions.front()->quantity(name).scale;
  Range range = kEmptyRange;
  for (const Solution* solution : solutions) {
    const double value = solution->value(name).value();
    range.widen_to(to_scale(scale == Scale::reciprocal
                                ? std::min(value, solution->problem.farthest_asymptote())
                                : value,
                            scale));
  }
  if (!(std::isfinite(range.width()) && range.width() >= 0))
    refuse("not_nested", "It has no finite value in some group.");
  const auto loss = [&](double position, bool thorough) {
    std::vector<double> losses(solutions.size());
    parallel_for(losses.size(), [&](std::size_t g) {
      losses[g] = loss_at(*solutions[g], name, from_scale(position, scale), thorough);
    });
    return std::accumulate(losses.begin(), losses.end(), 0.0);
  };
  const Sampled best = find_maximum([&](double position) { return -loss(position, false); },
                                    range.lower, range.upper, 1e-3);
  GroupTest& test = result.test;
  result.common = from_scale(best.x, scale);
  test.statistic = 2 * loss(best.x, true);
  if (test.statistic >= 1e12) refuse("not_nested", "No single value suits every group.");
  test.df = test.groups - 1;
  test.p_value = chi_square_tail(test.statistic, test.df);
}

}  // namespace

NamedSolutions solutions_of(const GroupFits& fits) {
  NamedSolutions kept;
  for (const Solution* solution : fits.solutions) {
    if (solution != nullptr) kept.emplace(solution->name, *solution);
  }
  if (fits.ogives.by_age) kept.emplace("A50", *fits.ogives.by_age);
  if (fits.ogives.by_length) kept.emplace("L50", *fits.ogives.by_length);
  return kept;
}

std::vector<ParameterTest> test_parameters(const std::vector<NamedSolutions>& groups,
                                           const std::vector<std::string>& models) {
  std::vector<ParameterTest> tests;
  std::vector<Solutions> tested;
  std::vector<std::string> keys = models;
  keys.insert(keys.end(), {"A50", "L50"});
  for (const std::string& key : keys) {
    Solutions solutions;
    for (const NamedSolutions& group : groups) {
      if (const auto found = group.find(key); found != group.end())
        solutions.push_back(&found->second);
    }
    if (solutions.size() < 2) continue;
    const bool is_ogive = is_one_of(key, {"A50", "L50"});
    for (const std::string& name : is_ogive ? std::vector{key} : names_to_test(solutions)) {
      tests.push_back(
          {name,
           {.model = is_ogive ? "ogive" : key, .groups = static_cast<int>(solutions.size())}});
      tested.push_back(solutions);
    }
  }
  parallel_for(tests.size(), [&](std::size_t i) {
    try {
      test_one_value(tested[i], tests[i].parameter == "A50" ? "t50" : tests[i].parameter, tests[i]);
    } catch (const InputError& error) {
      Notice& reason = tests[i].test.error.emplace(error.notice());
      if (reason.code == "conflicting_values") reason.message = "It is tied to a fixed value.";
      tests[i].common.reset();
    }
  });
  return tests;
}

std::optional<ParameterTest> test_adapted_mortality(const std::vector<GroupResult>& groups) {
  SizeClass logs;
  GroupTest test{.model = "adapted"};
  for (const GroupResult& group : groups) {
    if (!group.adapted) continue;
    merge_into(logs, {.count = std::pow(group.adapted->log_sd, -2),
                      .mean = std::log(group.adapted->M.estimate.value())});
    ++test.groups;
  }
  if (test.groups < 2) return {};
  test.statistic = logs.sum_of_squares;
  test.df = test.groups - 1;
  test.p_value = chi_square_tail(test.statistic, test.df);
  return ParameterTest{"M", test, std::exp(logs.mean)};
}

}  // namespace biphase
