#include <utility>

#include "inference/fitting/fit_model.hpp"
#include "inference/intervals/profile.hpp"
#include "support/notices.hpp"

namespace biphase {

const Quantity& Solution::quantity(std::string_view quantity_name) const {
  const std::vector<Quantity>& quantities = problem.model().quantities;
  return quantities[index_of(quantities, quantity_name).value()];
}

Estimate Solution::profiled(const Quantity& quantity) const {
  if (stand_in) {
    const Estimate point = point_estimate(problem, modes.front(), quantity);
    Estimate estimate = profile_estimate(
        stand_in->problem, separate_modes(stand_in->problem, stand_in->modes), quantity);
    // The two can part where the optimum is at a limit, and then the real data decide.
    const bool agree = point.estimate.has_value() == estimate.estimate.has_value() &&
                       !(point.estimate && (estimate.lower > point.estimate ||
                                            (estimate.upper && estimate.upper < point.estimate)));
    estimate.estimate = point.estimate;
    if (agree) return estimate;
  }
  return profile_estimate(problem, modes, quantity);
}

Problem Solution::holding(NamedValues given) const {
  const Space& space = problem.space();
  given.insert(space.given().begin(), space.given().end());
  std::vector<std::string> freed;
  for (const Parameter& parameter : space.model().parameters) {
    if (!given.contains(parameter.name)) freed.push_back(parameter.name);
  }
  return {Space(space.model(), std::move(given), freed, space.unit()), problem.data()};
}

std::vector<double> Solution::sizes_at(std::span<const double> ages) const {
  std::vector<double> sizes(ages.size());
  if (!ages.empty()) problem.model().curve.sizes(best.prediction.values, ages, sizes);
  return sizes;
}

std::optional<double> Solution::value(std::string_view value_name) const {
  const Model& model = problem.model();
  if (const auto index = index_of(model.parameters, value_name))
    return best.prediction.values[*index];
  if (const auto index = index_of(model.quantities, value_name))
    return model.quantities[*index].value(best.prediction.values);
  return {};
}

Solution solve_problem(std::string name, Problem problem, const SearchOptions& options) {
  std::optional<StandIn> stand_in = search_stand_in(problem, options);
  std::vector<Mode> modes = stand_in ? modes_from(*stand_in, problem) : std::vector<Mode>{};
  if (modes.empty()) {
    stand_in.reset();
    modes = find_modes(problem, options);
  }
  if (modes.empty()) {
    refuse("no_fit",
           "{} has no parameters that give a positive size at every age of these data. Loosen any "
           "values that are fixed.",
           name);
  }
  Evaluation best = problem.evaluate(problem.space().piece(modes.front().T), modes.front().point);
  return {.name = std::move(name),
          .problem = std::move(problem),
          .modes = std::move(modes),
          .best = std::move(best),
          .stand_in = std::move(stand_in)};
}

std::optional<double> corrected_aic(double nll, int m, double n) {
  if (n <= m + 1) return {};
  return 2 * nll + 2 * m + 2.0 * m * (m + 1) / (n - m - 1);
}

}  // namespace biphase
