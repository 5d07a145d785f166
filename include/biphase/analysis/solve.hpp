#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biphase/notice.hpp"
#include "biphase/theory/strategy.hpp"

namespace biphase {

/// A scenario. Each field matches the flag of the same name; see docs/scenarios.md.
struct SolveOptions {
  std::vector<std::string> models{"vgo", "fgo"};  ///< Also gb, fg and vb.
  std::optional<double> survival{};
  std::optional<double> mortality{};  ///< -ln survival; give one of the two.
  std::optional<double> beta{};       ///< 2/3 unless given.
  std::optional<double> h{};          ///< 1 unless given.
  std::optional<double> v0{};         ///< 0 unless given.
  std::optional<int> max_age{};       ///< By default, 20 years past the latest maturation.

  // The rules of gb, fg and vb. The last juvenile age also holds FGO to that T.
  std::optional<double> last_juvenile_age{};
  std::optional<double> alpha{};
  std::optional<double> chi{};
  std::optional<double> g_prime{};
  std::optional<double> k{};

  // Constants that turn a strategy into weights and offspring. None has a default.
  std::optional<double> omega{};  ///< Weight = omega * length^3.
  std::optional<double> gamma{};  ///< Somatic over gonad energy density.
  std::optional<double> offspring_survival{};
  std::optional<double> egg_weight{};
};

/// What the constants add to one year of a trajectory.
struct Weights {
  std::optional<double> weight{};
  std::optional<double> gonad_weight{};
  std::optional<double> g{};  ///< Gonad weight over somatic weight.
};

struct SolvedStrategy {
  std::string model;
  Strategy strategy{};
  std::optional<double> length_maturity{};
  std::optional<double> length_inf{};
  std::optional<double> R0{};
  std::vector<Weights> weights{};  ///< One for each year of the trajectory.
};

struct Scenario {
  Conditions conditions{};
  std::vector<SolvedStrategy> strategies{};
  std::optional<double> fgo_to_vgo{};  ///< FGO's fitness over VGO's, where both were solved.
  std::vector<Notice> warnings{};
};

/// Throws InputError for a scenario that is incomplete or outside the supported range.
[[nodiscard]] Scenario solve(const SolveOptions& options);

}  // namespace biphase
