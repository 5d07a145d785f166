#pragma once

#include <functional>
#include <optional>

namespace biphase {

/// Any net production, in weight per unit of time.
struct Production {
  std::function<double(double weight)> rate{};
  std::function<double(double weight)> slope{};  ///< d rate/d weight; by differences if left empty.
};

/// Survival through a year that an animal starts at this age and length. A row holds from its age
/// until the next age listed. Between the lengths of one age, survival is interpolated linearly.
struct SurvivalRow {
  int age = 0;
  double length = 0;
  double survival = 0;
};

struct Milestones {
  int last_juvenile_age = 0;
  int first_spawning_age = 0;
  double length_maturity = 0;  ///< At first spawning.
  double length_inf = 0;
};

/// How the best life changes when mortality does, and what it costs not to change.
struct Shift {
  Milestones before{};
  Milestones after{};
  double fitness_before = 0;     ///< Of the old strategy under the old mortality.
  double fitness_unchanged = 0;  ///< Of the old strategy under the new mortality.
  double fitness_lost = 0;       ///< By the old strategy, as a share of what the new optimum has.
};

/// Rates of fishing, per year. One is absent where no rate up to 20 gives it.
struct ReferenceRates {
  std::optional<double> greatest_yield{};
  std::optional<double> tenth_of_slope{};  ///< F0.1.
  std::optional<double> at_spr_target{};
  std::optional<double> greatest_total_yield{};  ///< Fmsy. This and the next need a steepness.
  std::optional<double> collapse{};
  double highest_tried = 20;  ///< Lower where heavier fishing leaves the supported range.
};

/// What one life gives under a fishery, for each animal of age 0.
struct Harvest {
  double yield = 0;  ///< As omega * length^3.
  double spr =
      0;  ///< The spawning potential ratio: its fitness over that of the unfished life, unfished.
  std::optional<ReferenceRates> rates{};
  double caught = 0;                    ///< The number kept.
  std::optional<double> mean_length{};  ///< Of those, if there are any.
  std::optional<double> mean_weight{};
  double dead_releases = 0;
  std::optional<double> recruits{};     ///< With a steepness, as a share of the unfished number.
  std::optional<double> total_yield{};  ///< For each recruit of the unfished stock.
};

struct PerRecruit {
  Harvest unchanged{};               ///< The unfished life, kept under fishing.
  std::optional<Harvest> adapted{};  ///< The optimum under fishing; absent for a given strategy.
};

/// A stock whose animals scatter about two mean traits. The rest are means over its animals.
struct Stock {
  double v_c = 0;
  double v_inf = 0;
  double age_maturity = 0;  ///< At first spawning.
  double length_maturity = 0;
  double length_inf = 0;
  double generation_time = 0;  ///< The mean age of mothers.
  Harvest harvest{};
};

/// A value, with the least and the greatest that plausible assumptions give.
struct Ranged {
  double value = 0;
  double lower = 0;
  double upper = 0;
};

/// How far evolution has gone after some years. Each is a ratio to the unevolved stock's.
struct Change {
  int years = 0;
  Ranged age_maturity{};
  Ranged length_maturity{};
  Ranged length_inf{};
  std::optional<Ranged> yield{};        ///< Absent where nothing is caught.
  std::optional<Ranged> total_yield{};  ///< With a steepness, unless the stock collapses.
};

}  // namespace biphase
