#include "analysis/sampling/sampling_cautions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/fitting/ogives.hpp"
#include "data/sample/sample_columns.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/sampling/length_steps.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kMostRowsOfQuotas = 20'000;

// A Kolmogorov-Smirnov test of aged against unaged lengths, at 0.1%, with a gap that matters.
bool ageing_depends_on_length(const Sample& sample) {
  if (std::none_of(sample.age.begin(), sample.age.end(),
                   [](double age) { return std::isnan(age); }))
    return false;
  std::map<double, std::array<double, 2>> by_length;
  std::array<double, 2> totals{};
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (std::isnan(sample.length[row])) continue;
    const std::size_t aged = std::isnan(sample.age[row]) ? 0 : 1;
    by_length[sample.length[row]].at(aged) += count_in_row(sample, row);
    totals.at(aged) += count_in_row(sample, row);
  }
  if (totals[0] == 0 || totals[1] == 0) return false;
  double gap = 0;
  double widest = 0;
  for (const auto& length : by_length) {
    gap += length.second[0] / totals[0] - length.second[1] / totals[1];
    widest = std::max(widest, std::abs(gap));
  }
  return widest > std::max(0.05, 1.949 * std::sqrt(1 / totals[0] + 1 / totals[1]));
}

// A least size alone is allowed for in the lengths at age, but not in the shares mature.
void check_least_size(GroupFits& fits) {
  const Sample& sample = fits.sample();
  const auto A50 = index_of(fits.result.ogives, "A50");
  if (!fits.design.is_random() || !(sample.least_size > 0) || sample.length.empty() || !A50) return;
  const Estimate& seen = fits.result.ogives[*A50].value;
  GroupResult whole;
  try {
    const CorrectedSample corrected =
        correct_sample(fits.fitter->data(), {.gear = Selectivity{.size_limit = sample.least_size}});
    (void)add_ogives(sample, whole, &corrected);
  } catch (const InputError&) {
    return;  // Too few animals for the correction to be of use.
  }
  const double before = seen.estimate.value();
  const double after = ogive_value(whole, "A50").value_or(before);
  const double width = seen.upper.value_or(kInfinity) - seen.lower.value_or(0);
  if (std::abs(after - before) <= std::max(0.01 * before, width / 8)) return;
  add_warning(fits.result.warnings, "cut_by_min_length",
              "--min-length leaves out the smaller animals of the ages that are maturing, which "
              "biases A50 and all that rests on it. Add --size-limit {:g} to correct that, which "
              "takes A50 from {} to {}.",
              sample.least_size, significant(before, 3), significant(after, 3));
}

// A gear that would take any animal half or twice as long as these is probably in another unit.
void check_gear(const Sample& sample, const Selectivity& gear, std::vector<Notice>& warnings) {
  Range lengths = kEmptyRange;
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (is_measured(sample, row)) lengths.widen_to(sample.length[row]);
  }
  const Range reach{lengths.lower / 2, lengths.upper * 2};
  const bool has_slot = gear.protect_to > reach.lower && gear.protect_from < reach.upper;
  if (!(lengths.width() >= 0) || has_slot ||
      std::min(selectivity_at(gear, reach.lower), selectivity_at(gear, reach.upper)) < 0.99)
    return;
  add_warning(warnings, "idle_selectivity",
              "The selectivity is 1 at every length caught, {:g} to {:g}, and far beyond, so it "
              "corrects nothing. Give its lengths in the file's unit.",
              lengths.lower, lengths.upper);
}

void check_rounding(const CorrectedSample& corrected, std::vector<Notice>& warnings) {
  const Solution& reference = corrected.reference.value();
  const Spread spread = reference.best.prediction.spread;
  const double youngest = reference.size_at(corrected.data.sizes->ages.front());
  if (spread.sigma(youngest) < 1.3 * spread.rounding) {
    add_warning(warnings, "wide_length_classes",
                "The lengths are in classes that are wide beside the scatter at an age, so the "
                "curve can lean toward the middles of the classes, and its intervals may be too "
                "narrow. Give each animal's own length if you have it.");
  }
  if (!corrected.key) return;
  const LengthSteps steps = length_steps(*corrected.data.sample);
  if (!steps.unaged_are_coarser() || !steps.unaged_start_classes || steps.unaged < 0.02 * youngest)
    return;
  add_warning(
      warnings, "binned_lengths",
      "The unaged lengths are in steps of {0:g}, coarser than the aged, and each was taken as the "
      "middle of its class. If they are lower limits, the curve is about {1:g} too low: add that "
      "to them, or write the classes as ranges, like {2:g}-{3:g}, in a --length-sample.",
      steps.unaged, steps.unaged / 2, 4 * steps.unaged, 5 * steps.unaged);
}

// Real numbers measured dwindle to a few at the ends.
void check_raising(const CorrectedSample& corrected, std::vector<Notice>& warnings) {
  const Sample& sample = *corrected.data.sample;
  std::map<double, double> unaged;
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (is_measured(sample, row) && std::isnan(sample.age[row]))
      unaged[sample.length[row]] += count_in_row(sample, row);
  }
  double fewest = kInfinity;
  for (const auto& length : unaged) fewest = std::min(fewest, length.second);
  if (fewest < 15 || corrected.n_unaged < 50 * corrected.n_aged) return;
  add_warning(warnings, "raised_lengths",
              "No length has fewer than {:.0f} unaged animals, so their numbers look raised to a "
              "whole catch. Each counts as measured, which makes the intervals for growth far too "
              "narrow. Give the numbers that were really measured.",
              fewest);
}

Notice conditional_warning(const CorrectedSample& corrected) {
  std::string message = fmt::format(
      "{}, so ages were fitted given the lengths. That assumes steady recruitment, and numbers "
      "that fall at one rate Z from the youngest age on. Strong year classes, or young animals "
      "that live elsewhere, bias it. Z also leans on the shape of the curve, so its interval is "
      "apt to be too narrow. On real populations this can do worse than no correction: report "
      "both. The lengths of all that were measured, as --length-sample, need no such assumption.",
      corrected.n_unaged > 0
          ? fmt::format("The {:.0f} unaged animals are too few to stand for the rest of the catch",
                        corrected.n_unaged)
          : "There are no unaged animals");
  if (likeliest_quota(*corrected.data.sample).classes_filled < 3)
    message +=
        " The aged fill no one quota of length. If they are a random sample, leave out --sampling "
        "by-length; if they are a key raised to the catch, give the numbers really aged.";
  return {"conditional_on_length", message};
}

}  // namespace

void check_choice_for_ageing(const Sample& sample, const Design& design,
                             std::vector<Notice>& warnings) {
  if (design.by_length || has_code(warnings, "aged_by_length")) return;
  std::string sign;
  if (ageing_depends_on_length(sample)) {
    sign = "The aged animals differ in length from those not aged";
  } else if (const Quota quota =
                 sample.age.size() <= kMostRowsOfQuotas ? likeliest_quota(sample) : Quota{};
             quota.animals >= 5 && quota.classes_filled >= 7) {
    sign = fmt::format("{} classes of length, each {:g} wide, have exactly {:g} aged animals",
                       quota.classes_filled, quota.width, quota.animals);
  }
  if (sign.empty()) return;
  add_warning(warnings, "aged_by_length",
              "{}, so they are no random sample. That biases length at age, A50 and Z, and all "
              "that rests on them. {}",
              sign, advice_on_ageing_by_length(has_many_unaged(sample)));
}

void add_sampling_cautions(GroupFits& fits, const SamplingDesign& asked) {
  std::vector<Notice>& warnings = fits.result.warnings;
  check_choice_for_ageing(fits.sample(), fits.design, warnings);
  check_least_size(fits);
  if (!fits.corrected) return;
  const CorrectedSample& corrected = *fits.corrected;
  if (is_selective(asked.selectivity)) check_gear(fits.sample(), asked.selectivity, warnings);
  if (corrected.key) add_notice(warnings, corrected.key->warning());
  if (corrected.key) check_raising(corrected, warnings);
  check_rounding(corrected, warnings);
  if (corrected.is_conditional()) warnings.push_back(conditional_warning(corrected));
}

}  // namespace biphase
