#include "analysis/sampling/sampling_plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "analysis/ageing/reading_pairs.hpp"
#include "data/cells/cells.hpp"
#include "data/sample/sample_columns.hpp"
#include "inference/likelihood/selectivity.hpp"
#include "inference/sampling/age_length_key.hpp"
#include "inference/sampling/readings.hpp"
#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

bool any_sample(const Dataset& dataset, const std::function<bool(const Sample&)>& holds) {
  return std::any_of(dataset.groups.begin(), dataset.groups.end(),
                     [&](const Group& group) { return holds(group.sample); });
}

[[noreturn]] void refuse_together(const std::string& correction, const std::string& other_and_why) {
  refuse("conflicting_values", "{} cannot be combined with {}. Leave out one of them.", correction,
         other_and_why);
}

void check_combination(const Dataset& dataset, const FitOptions& options, bool ages_err) {
  const SamplingDesign& asked = options.sampling;
  const bool selective =
      is_selective(asked.selectivity) ||
      any_sample(dataset, [](const Sample& sample) { return std::isfinite(sample.greatest_size); });
  std::string correction = ages_err ? "Ageing error" : "";
  if (selective) correction = "Selectivity or --max-length";
  if (asked.by_length) correction = "--sampling by-length";
  if (correction.empty()) return;
  if ((selective || asked.by_length) &&
      !any_sample(dataset, [](const Sample& sample) { return !sample.length.empty(); })) {
    refuse("conflicting_values",
           "{} is about lengths, and none is being fitted. Name their column with --length, and "
           "fit them in place of weights.",
           correction);
  }
  if (!dataset.individuals.empty())
    refuse_together(
        correction,
        "--individual, whose animals are followed through life and not sampled at each age");
  if (options.bootstrap > 0)
    refuse_together(
        correction,
        "--bootstrap, which resamples as if at random; profiles and --method bayes allow for it");
  if (ages_err && options.maturity_weight != 1)
    refuse_together("Ageing error",
                    "--maturity-weight, since size and maturity then share one likelihood");
}

void check_length_sample(const Dataset& dataset, const Dataset& lengths) {
  validate(lengths);
  std::set<const Sample*> taken;
  for (const Group& group : dataset.groups) {
    const Sample* const own = matching_sample(group.labels, lengths);
    if (own == nullptr || taken.insert(own).second) continue;
    refuse("conflicting_values",
           "The length sample is not divided as --by divides the aged, and the lengths of all "
           "groups together would bias the growth and Z of each. Give it the same columns, analyse "
           "the groups together, or give --sampling by-length without it.");
  }
}

// By class of length, and then by length.
using MeasuredByClass = std::map<long, std::map<double, double>>;

MeasuredByClass measured_by_class(const Sample& sample, const AgeLengthKey& key) {
  MeasuredByClass classes;
  for (std::size_t row = 0; row < sample.length.size(); ++row) {
    if (is_measured(sample, row))
      classes[key.class_of(sample.length[row])][sample.length[row]] += count_in_row(sample, row);
  }
  return classes;
}

double number_in(const std::map<double, double>& lengths) {
  double sum = 0;
  for (const auto& length : lengths) sum += length.second;
  return sum;
}

Sample with_unaged(Sample sample, const MeasuredByClass& classes) {
  Sample unaged{.least_size = sample.least_size, .greatest_size = sample.greatest_size};
  for (const auto& own : classes) {
    for (const auto& length : own.second) {
      unaged.age.push_back(kNaN);
      unaged.length.push_back(length.first);
      unaged.count.push_back(length.second);
    }
  }
  append(sample, unaged);
  return sample;
}

// Those that cannot be found at their own length are taken evenly from their class.
void take_out(const std::map<double, double>& known, std::map<double, double>& measured) {
  const double left = std::max(0.0, number_in(measured) - number_in(known));
  for (const auto& length : known) {
    if (const auto same = measured.find(length.first); same != measured.end())
      same->second = std::max(0.0, same->second - length.second);
  }
  const double unmatched = number_in(measured);
  for (auto& length : measured) length.second *= unmatched > 0 ? left / unmatched : 0;
}

}  // namespace

SamplingPlan plan_sampling(const Dataset& dataset, const FitOptions& options) {
  const SamplingDesign& asked = options.sampling;
  validate(asked.selectivity);
  if (!asked.by_length && (asked.length_sample || asked.length_class))
    refuse("conflicting_values",
           "--length-sample and --length-class belong to --sampling by-length. Add it, or leave "
           "them out.");
  if (asked.length_class) require_positive("length-class", *asked.length_class);
  if (asked.length_sample) check_length_sample(dataset, *asked.length_sample);
  const bool has_reads =
      any_sample(dataset, [](const Sample& sample) { return !sample.reads.empty(); });
  check_combination(dataset, options, has_reads || asked.ageing_cv > 0);

  SamplingPlan plan;
  if (asked.ageing_cv) {
    require_allowed("ageing-cv", *asked.ageing_cv);
    plan.ageing_cv = {.estimate = asked.ageing_cv, .status = "fixed"};
  }
  const bool may_share_quota = asked.by_length && !asked.length_class && dataset.groups.size() > 1;
  if (!has_reads && !may_share_quota) return plan;
  Sample all;
  for (const Group& group : dataset.groups) append(all, group.sample);
  if (may_share_quota) plan.common_quota = likeliest_quota(all);
  if (!has_reads) return plan;
  if (!plan.ageing_cv) plan.ageing_cv = estimate_ageing_cv(repeated_readings(all));
  warn_of_bias(reading_pairs(all, dataset.input), plan.warnings);
  if (plan.ageing_cv->estimate == 0 && !asked.ageing_cv)
    add_warning(plan.warnings, "readings_agree",
                "The readings always agree, so no ageing error was allowed for. Check that they "
                "were made apart.");
  return plan;
}

Design design_of(const Sample& sample, const SamplingDesign& asked, const SamplingPlan& plan) {
  Design design{asked.by_length,
                asked.length_class,
                {},
                plan.ageing_cv ? plan.ageing_cv->estimate.value() : 0};
  Selectivity gear = asked.selectivity;
  if (std::isfinite(sample.greatest_size))
    gear.max_size = std::min(sample.greatest_size, gear.max_size.value_or(kInfinity));
  // A least size alone needs none of this: see SizeData.
  if (sample.least_size > 0 && !sample.length.empty() &&
      (is_selective(gear) || !design.is_random()))
    gear.size_limit = std::max(sample.least_size, gear.size_limit.value_or(0));
  if (is_selective(gear)) design.gear = gear;
  if (plan.common_quota.classes_filled >= 3 &&
      plan.common_quota.classes_filled > likeliest_quota(sample).classes_filled)
    design.length_class = plan.common_quota.width;
  return design;
}

const Sample* matching_sample(const Labels& labels, const Dataset& second) {
  const auto is_shared = [&](const auto& label) {
    return std::any_of(labels.begin(), labels.end(), [&](const auto& own) {
      return lower_case(own.first) == lower_case(label.first) &&
             comparable(own.second, DecimalMark::point) ==
                 comparable(label.second, DecimalMark::point);
    });
  };
  for (const Group& group : second.groups) {
    if (std::all_of(group.labels.begin(), group.labels.end(), is_shared)) return &group.sample;
  }
  return nullptr;
}

Sample with_length_sample(const Group& group, const Dataset& length_sample, const Design& design,
                          std::vector<Notice>& warnings) {
  const Sample* const lengths = matching_sample(group.labels, length_sample);
  if (lengths == nullptr || lengths->length.empty())
    refuse("no_length_sample",
           "The length sample has no rows for this group. Check that both files spell its name "
           "alike.");
  Sample both = group.sample;
  append(both, {.age = std::vector<double>(lengths->length.size(), kNaN),
                .length = lengths->length,
                .count = lengths->count,
                .least_size = both.least_size,
                .greatest_size = both.greatest_size});
  const AgeLengthKey key(both, design.length_class);
  const MeasuredByClass known = measured_by_class(group.sample, key);
  MeasuredByClass measured = measured_by_class(*lengths, key);
  double missing = 0;
  double all = 0;
  for (const auto& own : known) {
    missing += std::max(0.0, number_in(own.second) - number_in(measured[own.first]));
    all += number_in(own.second);
  }
  if (missing > 0.03 * all) {
    add_warning(warnings, "length_sample_apart",
                "In some classes of length the length sample has fewer animals than were aged, so "
                "it was taken as the unaged alone, and the aged were added to it. If it is a "
                "sample of its own, the two may not be of one population.");
    return both;
  }
  for (const auto& own : known) take_out(own.second, measured[own.first]);
  return with_unaged(group.sample, measured);
}

void account_for_sampling(const SamplingDesign& asked, const SamplingPlan& plan,
                          Analysis& analysis) {
  std::vector<Notice>& warnings = analysis.warnings;
  if (asked.by_length)
    std::erase_if(warnings, [](const Notice& warning) { return warning.code == "aged_by_length"; });
  add_notices(warnings, plan.warnings);
  if (asked.length_sample) {
    analysis.length_sample = asked.length_sample->input;
    add_notices(warnings, asked.length_sample->warnings);
  }
  if (!asked.by_length && !(plan.ageing_cv && plan.ageing_cv->estimate > 0)) return;
  std::erase_if(analysis.input.left_out, [&](const LeftOut& rows) {
    if (rows.reason == "plus_group") analysis.input.rows_used += rows.rows;
    return rows.reason == "plus_group";
  });
}

}  // namespace biphase
