#include "analysis/scenarios/stability.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"

namespace biphase {

StabilityStudy study_stability(const SolveOptions& options, int points) {
  const Conditions conditions = full_conditions_of(options);
  const Stability stability = analyse_stability(conditions, points);
  const auto lives_until = [&](int max_age) {
    return StabilityStudy{conditions, stability, solve_vgo(conditions, max_age),
                          follow(stability.gb_approximation, conditions, max_age)};
  };
  // The two lives have met again long before the gap to the final size has shrunk by e^10.
  const int T = stability.gb_approximation.last_juvenile_age;
  const StabilityStudy whole = lives_until(T + static_cast<int>(10 / stability.k) + 1);
  StabilityStudy study = lives_until(options.max_age.value_or(T + kAdultYearsListed));
  for (std::size_t age = static_cast<std::size_t>(T) + 1; age < whole.vgo.trajectory.size();
       ++age) {
    const double error = whole.approximation.trajectory[age].v / whole.vgo.trajectory[age].v - 1;
    study.largest_size_error = std::max(study.largest_size_error, std::abs(error));
  }
  study.from = options.from;
  for (const SolveOptions& end : at_ends_of_mortality(options))
    study.over_mortality.emplace_back(end.mortality.value(),
                                      analyse_stability(full_conditions_of(end), 2));
  return study;
}

}  // namespace biphase
