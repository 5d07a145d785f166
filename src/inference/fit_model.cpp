#include "inference/fit_model.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "growth/table.hpp"

namespace biphase {
namespace {

void require_enough_data(const std::string& name, const Space& space, const SizeData& sizes) {
  const std::size_t in_curve = space.model().curve.parameters.size();
  const auto shape = static_cast<std::size_t>(std::count_if(
      space.free().begin(), space.free().end(), [&](std::size_t i) { return i < in_curve; }));
  if (sizes.ages.size() < shape) {
    throw InputError("too_few_ages",
                     fmt::format("{} needs at least {} different ages, and these data have {}. Add "
                                 "animals of other ages, or pool groups.",
                                 name, shape, sizes.ages.size()));
  }
  if (sizes.count <= space.estimated()) {
    throw InputError("too_few_animals",
                     fmt::format("{} estimates {} parameters, which {:.0f} animals cannot support. "
                                 "Add animals, or pool groups.",
                                 name, space.estimated(), sizes.count));
  }
}

}  // namespace

GrowthData::GrowthData(const Sample& sample)
    : sizes(std::make_shared<const SizeData>(size_data(sample))),
      by_age(std::make_shared<const std::vector<MaturityCell>>(
          maturity_cells(sample, MaturityBy::age, true))),
      by_age_and_length(std::make_shared<const std::vector<MaturityCell>>(
          maturity_cells(sample, MaturityBy::age_and_length, true))) {}

const Quantity& Solution::quantity(std::string_view quantity_name) const {
  const std::vector<Quantity>& quantities = problem.model().quantities;
  return quantities[index_of(quantities, quantity_name).value()];
}

Solution solve_problem(std::string name, Problem problem, const SearchOptions& options) {
  std::vector<Mode> modes = find_modes(problem, options);
  if (modes.empty()) {
    throw InputError("no_fit",
                     fmt::format("{} has no parameters that give a positive size at every "
                                 "age of these data. Loosen any values that are fixed.",
                                 name));
  }
  Evaluation best = problem.evaluate(problem.space().piece(modes.front().T), modes.front().point);
  return {std::move(name), std::move(problem), std::move(modes), std::move(best)};
}

Solution fit_model(const std::string& name, const GrowthData& data, const ModelOptions& options) {
  const SizeData& sizes = *data.sizes;
  const CurveSettings settings{.youngest = sizes.ages.front(),
                               .oldest = sizes.ages.back(),
                               .pivot_at_first_spawning = options.pivot_at_first_spawning};
  const bool maturity = options.fit_maturity && data.has_maturity();
  Space space(growth_model(find_curve(name).define(settings), settings, maturity), options.given,
              options.freed, sizes.largest_mean);
  require_enough_data(name, space, sizes);
  const auto& cells = space.model().maturity_uses_length ? data.by_age_and_length : data.by_age;
  return solve_problem(name, Problem(std::move(space), data.sizes, maturity ? cells : nullptr),
                       {.effort = options.effort});
}

std::optional<double> corrected_aic(double nll, int m, double n) {
  if (n <= m + 1) return {};
  return 2 * nll + 2 * m + 2.0 * m * (m + 1) / (n - m - 1);
}

}  // namespace biphase
