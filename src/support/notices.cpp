#include "support/notices.hpp"

#include <map>

namespace biphase {

bool bears_on(const Notice& warning, unsigned bearings) {
  static const std::map<std::string_view, unsigned> table{
      {"adapted_open_interval", kOnAdapted},
      {"aged_by_length", kGrave | kOnSample | kOnZ},
      {"ages_not_random", kGrave},
      {"binned_lengths", kGrave | kOnSample},
      {"conditional_on_length", kGrave | kOnSample | kOnZ},
      {"cut_by_min_length", kGrave | kOnSample},
      {"encoding_guessed", kMinor},
      {"far_from_optimal", kGrave | kOnAdapted},
      {"idle_selectivity", kGrave | kOnSample | kOnZ},
      {"isolated_age", kGrave | kOnZ},
      {"maturation_not_sampled", kGrave | kOnAdapted},
      {"maturation_outside_data", kOnFit},
      {"models_disagree", kOnExactFitsAlone},
      {"no_adapted_mortality", kGrave},
      {"no_immature", kGrave | kOnSample | kOnExactFitsAlone},
      {"no_mature", kGrave | kOnSample | kOnExactFitsAlone},
      {"no_maturity", kGrave | kOnSample | kOnExactFitsAlone},
      {"no_ogive", kGrave},
      {"no_ogive_to_hold", kOnExactFitsAlone},
      {"not_converged", kOnFit},
      {"not_optimal", kGrave | kOnFit | kOnExactFitsAlone},
      {"older_than_record", kGrave},
      {"on_bound", kOnFit},
      {"open_interval", kOnFit},
      {"optimality_unchecked", kOnExactFitsAlone},
      {"other_tables", kMinor},
      {"parameters_disagree", kOnAdapted},
      {"plus_group_unused", kOnZ},
      {"possible_slip", kMinor},
      {"raised_lengths", kGrave | kOnSample},
      {"rising_catch_curve", kOnZ},
      {"runaway_mortality", kOnFit},
      {"short_rows", kMinor},
      {"unsexed_shared", kMinor},
      {"weighted_likelihood", kOnExactFitsAlone},
      {"wide_length_classes", kGrave | kOnSample},
      {"z_below_adapted", kOnExactFitsAlone}};
  const auto found = table.find(warning.code);
  return found != table.end() && (found->second & bearings) != 0;
}

}  // namespace biphase
