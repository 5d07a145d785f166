#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biphase/notice.hpp"
#include "biphase/theory/biology.hpp"
#include "biphase/theory/ecology.hpp"
#include "biphase/theory/strategy.hpp"

namespace biphase {

/// The fit from which a scenario's numbers were taken.
struct FitOrigin {
  std::string description{};
  std::string length_unit{};
  std::vector<double>
      mortalities{};  ///< The ends of its interval for M, at which `solve` is repeated.
  std::optional<double> mortality{};  ///< Its M, where the scenario keeps that.
};

/// A scenario. Each field matches the flag of the same name; see docs/scenarios.md.
struct SolveOptions {
  std::vector<std::string> models{"vgo", "fgo"};  ///< Also gb, fg, vb and vgo-gb.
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
  bool maximise_r = false;  ///< In place of lifetime offspring. It needs the four constants.

  // A fishery. Its limits are lengths, at the start of the year.
  std::optional<double> fishing{};
  std::optional<double> size_limit{};
  std::optional<double> max_size{};
  std::optional<double> protect_from{};
  std::optional<double> protect_to{};
  std::optional<double> selectivity_l50{};
  std::optional<double> selectivity_l95{};

  // Natural mortality that varies: M (length/reference_length)^-mortality_exponent, or a table.
  std::optional<double> mortality_exponent{};
  std::optional<double> reference_length{};
  std::vector<SurvivalRow> survival_table{};

  std::optional<double> max_g_prime{};
  bool force_bellman = false;  ///< Uses the general solvers even where exact ones apply.

  // Production other than one power of weight: a W^beta - b W^delta, or any `production`.
  // With the latter, fitness is the expected lifetime gonad weight divided by gamma.
  std::optional<double> production_a{};
  std::optional<double> production_b{};
  std::optional<double> delta{};
  Production production{};
  std::optional<double> season{};  ///< Its length D, 1 unless given.
  std::optional<double> w0{};      ///< Weight at age 0.

  std::optional<double>
      cv{};  ///< Of real lengths about the model's, which blurs the fishery's limits.
  std::optional<double> spr_target{};  ///< 0.4 unless given.
  bool skip_reference_rates = false;   ///< They take some forty solves more.

  std::optional<double> maternal_exponent{};  ///< A unit of gonad counts as weight to this power.
  std::optional<double>
      spawning_cost{};  ///< The year after spawning adds this times g' to mortality.

  std::optional<FitOrigin> from{};

  std::optional<double> selectivity_peak{};  ///< A gill net takes most at this length.
  std::optional<double> selectivity_sd{};
  std::optional<double> release_mortality{};  ///< The share of released animals that die.
  std::optional<double> steepness{};          ///< Of Beverton and Holt's recruitment.

  /// A model written as formulas or functions. With any, fitness is the expected sum of offspring.
  Biology biology{};
  std::optional<double> persistence{};  ///< The probability that its chance stays as it was.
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
  std::optional<double> weight_inf{};
  std::optional<double> R0{};
  std::optional<double> r{};
  std::optional<Shift> unfished{};          ///< From the optimum without the fishery to this one.
  std::vector<Weights> weights{};           ///< One for each year of the trajectory.
  std::optional<PerRecruit> per_recruit{};  ///< With fishing.
  std::vector<int> skipped_spawning{};      ///< Ages after the first spawning that have none.
  bool fatal_spawning = false;  ///< Whether its cost leaves under 1% of fitness to later spawnings.

  // With a `biology`.
  std::map<std::string, std::vector<double>>
      choices{};  ///< By age, for the year that ends then; NaN where it has no effect.
  std::optional<NumericalError> numerical_error{};
  std::optional<Policy>
      policy{};  ///< With stores, steps or chance. The trajectory then holds means.
};

struct AtMortality {
  double mortality = 0;
  std::vector<SolvedStrategy> strategies{};
};

struct ProductionSummary {
  std::optional<double> peak_weight{};  ///< The weight at which net production is greatest.
  std::optional<double> mimic_beta{};   ///< The single exponent whose VGO is most like this one.
  std::optional<double> mimic_error{};  ///< Its largest error in length, over the final length.
};

struct Scenario {
  Conditions conditions{};
  std::vector<SolvedStrategy> strategies{};
  /// FGO's fitness over VGO's, where both were solved. When r is maximised, the ratio of e^r.
  std::optional<double> fgo_to_vgo{};
  std::optional<ProductionSummary> production{};
  std::vector<Notice> warnings{};
  std::vector<AtMortality> over_mortality{};  ///< See FitOrigin.
  std::map<std::string, double> regulated{};  ///< The value at which the population balances.
};

/// Throws InputError for a scenario that is incomplete or outside the supported range.
[[nodiscard]] Scenario solve(const SolveOptions& options);

/// Reads a file with the columns survival (or mortality), and age or length or both.
[[nodiscard]] std::vector<SurvivalRow> read_survival_table(const std::string& path);

}  // namespace biphase
