#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biphase/analysis/solve.hpp"

namespace biphase {

/// Each field matches the flag of the same name; see docs/evolution.md.
struct EvolveOptions {
  int years = 100;
  double heritability = 0.2;
  double trait_cv = 0.1;  ///< The SD of ln v_C and of ln v_inf among animals.
  std::optional<int> change_year{};
  /// The fishery's new values in that year, named as in SolveOptions. With none, fishing stops.
  std::map<std::string, double> change{};
};

struct CourseYear {
  Stock stock{};
  Change change{};  ///< Since year 0. Its `years` is this year.
};

/// Ranges are over half to twice the heritability and trait_cv, and over a fit's interval of M. A
/// time is infinite where it does not come within a million years.
struct Evolution {
  std::vector<CourseYear> course{};  ///< Each year from 0.
  /// Until yield is 10% lower, if the first fishery goes on. Absent where it catches nothing.
  std::optional<Ranged> years_to_lose_tenth{};
  /// From a stop to fishing until half the change in the traits is undone.
  std::optional<Ranged> years_to_half_recovery{};
  Stock end{};               ///< Where the course ends under the last fishery.
  SolvedStrategy optimum{};  ///< VGO under that fishery.
  bool other_peak = false;   ///< Whether the course ends on another peak of fitness than that.
  std::vector<Notice> warnings{};
};

/// The course of a stock that has adapted to no fishing, from the year that fishing starts. Throws
/// InputError as `solve` does.
[[nodiscard]] Evolution evolve(const SolveOptions& scenario, const EvolveOptions& options = {});

}  // namespace biphase
