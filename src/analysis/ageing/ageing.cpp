#include "biphase/analysis/ageing.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/ageing/reading_pairs.hpp"
#include "data/sample/sample_columns.hpp"
#include "inference/sampling/readings.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

void add_precision(const Readings& readings, AgeingGroup& group) {
  for (const auto& read : readings) {
    const std::vector<double>& ages = read.first.ages;
    const double animals = read.second;
    const double mean = read.first.mean();
    group.n += animals;
    if (ages.back() - ages.front() < 1 + 1e-9) group.within_one_year += animals;
    if (ages.back() == ages.front()) {
      group.agreement += animals;
      continue;
    }
    group.acv += animals * std::sqrt(mean_and_variance(ages).variance) / mean;
    for (const double age : ages)
      group.ape += animals * std::abs(age - mean) / mean / static_cast<double>(ages.size());
  }
  for (double* const sum : {&group.agreement, &group.within_one_year, &group.acv, &group.ape})
    *sum *= 100 / group.n;
}

AgeingGroup analyse_readings(const Group& group, const InputAccount& input) {
  AgeingGroup result{.labels = group.labels};
  const Readings readings = repeated_readings(group.sample);
  try {
    result.cv = estimate_ageing_cv(readings);
  } catch (const InputError& error) {
    if (error.notice().code != "fractional_ages")
      return {.labels = group.labels, .error = error.notice()};
    result.cv.status = "not_defined";
    add_warning(result.warnings, "fractional_ages",
                "There is no cv, since the readings are not whole years apart.");
  }
  add_precision(readings, result);
  result.pairs = reading_pairs(group.sample, input);
  warn_of_bias(result.pairs, result.warnings);
  if (result.pairs.size() + 1 < group.sample.reads.size()) {
    add_warning(result.warnings, "no_common_readings",
                "Some readings have no animal in common with the first, and so no test against it. "
                "List first the one that most animals have.");
  }
  if (result.n < 30) {
    add_warning(
        result.warnings, "few_readings",
        "With only {:.0f} read twice, these figures are rough, and the tests would miss a bias.",
        result.n);
  }
  return result;
}

}  // namespace

AgeingAnalysis analyse_ageing(const Dataset& dataset) {
  validate(dataset);
  AgeingAnalysis analysis{dataset.input, dataset.warnings,
                          std::vector<AgeingGroup>(dataset.groups.size())};
  parallel_for(dataset.groups.size(), [&](std::size_t i) {
    analysis.groups[i] = analyse_readings(dataset.groups[i], dataset.input);
  });
  if (std::all_of(analysis.groups.begin(), analysis.groups.end(),
                  [](const AgeingGroup& group) { return group.error.has_value(); })) {
    const Notice error = analysis.groups.front().error.value();
    throw InputError(error.code, error.message);
  }
  return analysis;
}

}  // namespace biphase
