#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace biphase {

/// One animal at one moment: what a formula's names stand for. See docs/formulas.md.
struct Situation {
  double weight = 0;
  double length = 0;
  double age = 0;     ///< In years, at the start of the year or of the step.
  double season = 0;  ///< The share of the year gone.
  double stores = 0;
  double gonads = 0;  ///< Their weight, for offspring and the hazard after spawning.
  double chance = 0;  ///< The value that the environment has taken.
  double regulated = 0;
  std::span<const double> choices{};  ///< In the order of `Biology::choices`.
};

/// A part of a model: a formula, or else a function, which several threads may call at once.
struct Law {
  std::string formula{};
  std::function<double(const Situation&)> function{};
  // What the function depends on. Each that is false makes it quicker to solve.
  bool uses_age = true;
  bool uses_stores = true;
  bool uses_choices = true;

  [[nodiscard]] explicit operator bool() const { return function || !formula.empty(); }
};

struct NamedRange {
  std::string name{};
  double lower = 0;
  double upper = 0;
};

/// An environment that takes one of these values in each step, each as likely.
struct Chance {
  std::string name{};
  std::vector<double> values{};
};

/// A model written down in full. Each field matches the flag of about the same name.
struct Biology {
  Law production{};
  Law hazard{};
  Law offspring{};
  Law gear{};
  Law spawning_hazard{};
  Law stores{};
  std::map<std::string, double> parameters{};
  std::map<std::string, std::string> definitions{};  ///< Names that stand for formulas.
  std::vector<NamedRange> choices{};
  std::optional<NamedRange> regulate{};
  std::optional<Chance> chance{};
  std::optional<int> steps{};
};

/// How far an answer may be off through the solver's grid, as shares of it.
struct NumericalError {
  double fitness = 0;
  double length = 0;  ///< The most at any age that a thousandth of the spawners reach.
};

/// The animals of one age that follow a policy. Shares and means are of those alive.
struct Cohort {
  double alive = 0;  ///< Of those born, as is `starved`.
  double starved = 0;
  double length_sd = 0;
  double length_5 = 0;  ///< Percentiles.
  double length_95 = 0;
  double stores = 0;
  double mature = 0;    ///< Those that have spawned by now.
  double skipping = 0;  ///< Of those that were mature a year ago, the share that did not spawn.
};

/// What an animal does in the year's last step. The three weights are what it ends the step with.
struct PolicyPoint {
  double chance = 0;
  double length = 0;
  double fullness = 0;  ///< Its stores, as a share of the most that it can hold.
  bool starves = false;
  double growth = 0;
  double stores = 0;
  double gonads = 0;
  std::map<std::string, double> choices{};
};

/// The answer to a model with stores, steps or chance.
struct Policy {
  int age = 0;  ///< At which the year of the map ends.
  std::vector<PolicyPoint> map{};
  std::vector<Cohort> cohorts{};  ///< One for each year of the trajectory.
  double starved = 0;             ///< The share of all born that die so.
  double skipping = 0;            ///< The share of adults' years without spawning.
};

}  // namespace biphase
