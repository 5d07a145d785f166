#include "analysis/group.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "analysis/age_table.hpp"
#include "analysis/cautions.hpp"
#include "analysis/ogives.hpp"
#include "data/limits.hpp"
#include "growth/table.hpp"
#include "inference/summary.hpp"
#include "support/parallel.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

// A sample that a program built has not been through the reader's checks.
void validate(const Sample& sample) {
  const auto check = [&](const char* name, const std::vector<double>& column, Range range) {
    if (!column.empty() && column.size() != sample.age.size()) {
      throw InputError("bad_sample", fmt::format("The sample has {} values of {} for {} ages. Give "
                                                 "one for each age, or none.",
                                                 column.size(), name, sample.age.size()));
    }
    for (const double value : column) {
      if (!std::isnan(value) || &column == &sample.count) require_within(name, value, range);
    }
  };
  check("age", sample.age, {0, kOldestAge});
  check("length", sample.length, {0, kInfinity});
  check("maturity", sample.maturity, {0, 1});
  check("count", sample.count, {0, kInfinity});
  check("plus_group", sample.plus_group, {0, 1});
}

std::optional<Notice> first_error(const GroupResult& group) {
  const bool has_fit = std::any_of(group.fits.begin(), group.fits.end(),
                                   [](const ModelFit& fit) { return !fit.error; });
  if (has_fit || !group.current.empty()) return {};
  return group.error || group.fits.empty() ? group.error : group.fits.front().error;
}

}  // namespace

bool is_optimal_model(std::string_view name) { return name == "vgo" || name == "fgo"; }

ModelOptions model_options(const FitOptions& options) {
  return {.given = {{"beta", options.beta}},
          .pivot_at_first_spawning = options.pivot_at_first_spawning,
          .effort = options.effort};
}

void validate(const FitOptions& options) {
  require_within("beta", options.beta, kBetaRange);
  require_within("effort", options.effort, {1, 1000});
  std::set<std::string_view> seen;
  for (const std::string& name : options.models) {
    if (!seen.insert(find_curve(name).name).second) {
      throw InputError("bad_option", fmt::format("--model lists {} twice. List it once.", name));
    }
  }
}

GroupFits fit_group(const Group& group, const std::vector<std::string>& models,
                    const FitOptions& options) {
  GroupFits fits{.result = {.labels = group.labels}, .data = GrowthData(group.sample)};
  GroupResult& result = fits.result;
  result.n = fits.data.sizes->count;
  add_ogives(group.sample, result);
  if (result.n == 0) {
    result.error = {"no_sizes",
                    "No row has both an age and a length. Check the columns that were "
                    "taken, and name the right ones with --age and --length."};
    return fits;
  }
  result.fits.resize(models.size());
  fits.solutions.resize(models.size());
  parallel_for(models.size(), [&](std::size_t i) {
    try {
      fits.solutions[i] = fit_model(models[i], fits.data, model_options(options));
      result.fits[i] = summarise(*fits.solutions[i]);
    } catch (const InputError& error) {
      result.fits[i] = {.model = models[i], .error = error.notice()};
    }
  });
  result.at_age = age_table(fits.data, fits.solutions);
  add_cautions(fits, options);
  return fits;
}

Analysis analyse_groups(const Dataset& dataset,
                        const std::function<GroupResult(const Group&)>& analyse) {
  if (dataset.groups.empty()) throw InputError("no_rows", "The dataset has no groups. Add one.");
  Analysis analysis{.input = dataset.input, .warnings = dataset.warnings};
  analysis.groups.resize(dataset.groups.size());
  parallel_for(dataset.groups.size(), [&](std::size_t i) {
    validate(dataset.groups[i].sample);
    analysis.groups[i] = analyse(dataset.groups[i]);
  });
  if (std::all_of(analysis.groups.begin(), analysis.groups.end(), first_error)) {
    const Notice error = first_error(analysis.groups.front()).value();
    throw InputError(
        error.code,
        (analysis.groups.size() > 1 ? "No group could be analysed. In the first: " : "") +
            error.message);
  }
  return analysis;
}

}  // namespace biphase
