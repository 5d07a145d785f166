#include "analysis/fitting/group.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "analysis/fitting/age_table.hpp"
#include "analysis/fitting/cautions.hpp"
#include "analysis/fitting/ogives.hpp"
#include "analysis/fitting/plot_data.hpp"
#include "analysis/fitting/submodels.hpp"
#include "analysis/sampling/corrections.hpp"
#include "data/sample/left_out.hpp"
#include "data/sample/sample_columns.hpp"
#include "growth/table.hpp"
#include "inference/bayes/waic.hpp"
#include "inference/fitting/fit_summary.hpp"
#include "inference/intervals/bootstrap.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr std::array<std::string_view, 3> kEstimations{"integrated", "external", "full"};

Estimation estimation_named(std::string_view name) {
  const auto* const found =
      std::find(kEstimations.begin(), kEstimations.end(), name.empty() ? "integrated" : name);
  if (found != kEstimations.end()) return static_cast<Estimation>(found - kEstimations.begin());
  throw InputError(
      "bad_option",
      fmt::format("--estimation is {}. Give integrated, external or full.", quote(name)));
}

std::optional<Notice> first_error(const GroupResult& group) {
  const bool has_fit = std::any_of(group.fits.begin(), group.fits.end(),
                                   [](const ModelFit& fit) { return !fit.error; });
  if (has_fit || group.adapted || !group.current.empty()) return {};
  return group.error || group.fits.empty() ? group.error : group.fits.front().error;
}

// Where nothing can be fitted, the rows that were left out are often the cause.
std::string rows_left_out(const InputAccount& input) {
  std::string text = lacking_sizes(input);
  for (const LeftOut& rows : input.left_out) {
    if (rows.rows <= input.rows_used) continue;
    text += fmt::format(" Of the {} rows, {} were left out: those {} ({}).", input.rows_read,
                        rows.rows, describe_reason(rows), describe_lines(rows));
  }
  return text;
}

// Values that are fixed can rule out every curve through the animals of age 0.
Notice explained(Notice error, const GrowthData& data, const Plan& plan) {
  if (error.code != "no_fit" || plan.options.fix.empty() || data.sizes->ages.front() > 0)
    return error;
  error.message +=
      " Some animals here are of age 0, where a curve held to t0 = 0 or v0 = 0 has no size: "
      "give them their age in fractions of a year, or leave them out with --where.";
  return error;
}

ModelFit summarise_as_planned(const Solution& solution, const Plan& plan, Fitter& fitter,
                              const std::vector<AgeSummary>& at_age) {
  SummaryOptions summary{.ages = plan.options.ages};
  std::sort(summary.ages.begin(), summary.ages.end());
  if ((plan.bands || plan.options.bayes) && summary.ages.empty()) {
    for (const AgeSummary& row : at_age) {
      if (row.age <= solution.problem.sizes().ages.back()) summary.ages.push_back(row.age);
    }
  }
  Replicates replicates;
  if (plan.options.bootstrap > 0) {
    replicates =
        bootstrap(solution, *fitter.data().sample, plan.options.bootstrap, plan.options.seed);
    summary.replicates = &replicates;
  }
  Posterior posterior;
  if (plan.options.bayes) {
    posterior = sample_posterior(solution, plan.sampling);
    if (!fitter.data().corrected) add_waic(posterior, solution, *fitter.data().sample);
    summary.posterior = &posterior;
  }
  ModelFit fit = summarise(solution, summary);
  if (plan.options.for_figures)
    fit.plots = plot_data(solution, fit, *fitter.data().sample, plan.checks_optimality);
  if (plan.options.for_rows) add_fitted_rows(solution, *fitter.data().sample, fit);
  if (solution.name == "schnute" && !plan.options.bayes && !fitter.data().corrected)
    fit.submodels = schnute_submodels(solution);
  return fit;
}

void check_priors_used(const Analysis& analysis, const Plan& plan) {
  std::set<std::string> used;
  std::set<std::string> possible;
  for (const GroupResult& group : analysis.groups) {
    for (const ModelFit& fit : group.fits) {
      for (const PriorUsed& prior :
           fit.posterior ? fit.posterior->priors : std::vector<PriorUsed>{}) {
        possible.insert(prior.name);
        if (!prior.is_default) used.insert({prior.name, fit.model + "." + prior.name});
      }
    }
  }
  for (const auto& prior : plan.sampling.priors) {
    if (used.contains(prior.first) || possible.empty()) continue;
    throw InputError(
        "unknown_parameter",
        fmt::format("--prior names {}, which these models do not sample: it is unknown, fixed, or "
                    "set by another prior. They sample {}.",
                    quote(prior.first), list_in_words({possible.begin(), possible.end()})));
  }
}

// So that L1 and L2 mean the same in every group.
void share_reference_ages(const Dataset& dataset, Plan& plan) {
  if (std::find(plan.models.begin(), plan.models.end(), "vb-assessment") == plan.models.end())
    return;
  Range ages = kEmptyRange;
  for (const Group& group : dataset.groups) {
    for (std::size_t row = 0; row < group.sample.age.size(); ++row) {
      if (counts_for_growth(group.sample, row)) ages.widen_to(group.sample.age[row]);
    }
  }
  NamedValues& given = plan.model_options.given;
  const auto settle = [&](const std::string& name, double usual) {
    return given.try_emplace("vb-assessment." + name, given.contains(name) ? given[name] : usual)
        .first->second;
  };
  if (!(ages.width() > 0) || settle("A1", ages.lower) < settle("A2", ages.upper)) return;
  throw InputError("out_of_range",
                   "The first reference age is not below the second. Give --reference-ages a young "
                   "age and an old one.");
}

void correct_as_planned(const Group& group, const Plan& plan, GroupFits& fits) {
  const SamplingDesign& asked = plan.options.sampling;
  fits.design = design_of(group.sample, asked, plan.sampling_plan);
  if (asked.length_sample)
    fits.with_lengths = std::make_unique<Sample>(
        with_length_sample(group, *asked.length_sample, fits.design, fits.result.warnings));
  const Sample& sample = fits.with_lengths ? *fits.with_lengths : group.sample;
  // A resample is drawn animal by animal.
  const GrowthData raw(sample, plan.scatter,
                       plan.options.bootstrap > 0 ? Detail::exact : Detail::condensed);
  if (!fits.design.is_random() && raw.sizes->count > 0)
    fits.corrected = correct_sample(raw, fits.design, plan.options.fix);
  const bool fixes_Z = std::any_of(
      plan.options.fix.begin(), plan.options.fix.end(),
      [](const auto& fixed) { return fixed.first == "Z" || fixed.first.ends_with(".Z"); });
  if (fixes_Z && fits.corrected && !fits.corrected->is_conditional())
    throw InputError("unknown_parameter",
                     "--fix names Z, but here the unaged animals show the numbers at age, and no Z "
                     "is fitted. Leave it out.");
  if (!fits.design.is_random() && !fits.corrected && !raw.sample->maturity.empty() &&
      total_of(maturity_cells(sample, MaturityBy::age, false)).count > 0)
    throw InputError("no_correction",
                     "Maturity at age can be corrected for the sampling only beside lengths. Name "
                     "their column with --length, or leave out the correction.");
  fits.fitter =
      std::make_unique<Fitter>(fits.corrected ? fits.corrected->data : raw, plan.model_options);
}

}  // namespace

bool has_maturity(const Dataset& dataset) {
  return std::any_of(dataset.groups.begin(), dataset.groups.end(), [](const Group& group) {
    return std::any_of(group.sample.maturity.begin(), group.sample.maturity.end(),
                       [](double m) { return !std::isnan(m); });
  });
}

bool has_weights_alone(const Dataset& dataset) {
  return !dataset.groups.empty() && dataset.groups.front().sample.length.empty() &&
         !dataset.groups.front().sample.weight.empty();
}

std::string lacking_sizes(const InputAccount& input) {
  std::vector<std::string> names;
  for (const auto& column : input.columns) {
    if (is_one_of(column.first, {"length", "weight"})) return "";
    names.push_back(column.second);
  }
  names.insert(names.end(), input.other_columns.begin(), input.other_columns.end());
  if (names.empty()) return "";
  std::erase(names, "");
  for (std::string& name : names) name = quote(name);
  return fmt::format(" No length was found among the columns {}.", list_in_words(names));
}

std::string_view estimation_name(Estimation estimation) {
  return kEstimations.at(static_cast<std::size_t>(estimation));
}

Plan make_plan(const Dataset& dataset, const FitOptions& options, std::vector<std::string> models) {
  validate(dataset);
  std::set<std::string_view> seen;
  for (const std::string& name : models) {
    if (!seen.insert(find_curve(name).name).second) {
      throw InputError("bad_option", fmt::format("--model lists {} twice. List it once.", name));
    }
  }
  const bool only_quince_boukal = models == std::vector<std::string>{"quince-boukal"};
  require_within("beta", options.beta,
                 only_quince_boukal ? Range{kBetaRange.lower, 1.5} : kBetaRange);
  if (options.beta != 2.0 / 3 && std::count(models.begin(), models.end(), "lester") > 0)
    throw InputError("conflicting_values",
                     "lester is defined at beta = 2/3. For another --beta, give --model fg.");
  require_within("effort", options.effort, {1, 1000});
  require_positive("maturity-weight", options.maturity_weight);
  if (options.bootstrap != 0) require_within("bootstrap", options.bootstrap, {20, 1e6});
  for (const double age : options.ages) require_within("an age in --at-ages", age, {0, kOldestAge});
  Plan plan{
      .options = options,
      .models = std::move(models),
      .scatter = scatter_named(options.error, has_weights_alone(dataset)),
      .model_options = {.settings = {.beta = options.beta,
                                     .pivot_at_first_spawning = options.pivot_at_first_spawning,
                                     .bound_asymptote = options.bound_asymptote},
                        .estimation = estimation_named(options.estimation),
                        .maturity_weight = options.maturity_weight,
                        .penalise_shrinking = options.no_shrinking,
                        .given = options.fix,
                        .freed = options.free,
                        .effort = options.effort}};
  if (const auto relation = dataset.input.length_weight) {
    plan.model_options.settings.weight_coefficient = relation->a;
    plan.model_options.settings.weight_exponent = relation->b;
  }
  require_within("min-ess", options.min_ess, {400, 1e6});
  if (options.bayes ? options.bootstrap > 0
                    : !options.priors.empty() || options.min_ess != FitOptions{}.min_ess) {
    throw InputError(
        "conflicting_values",
        "--prior and --min-ess belong to --method bayes, and --bootstrap to --method ml. "
        "Change the method, or leave them out.");
  }
  plan.sampling = {.min_ess = options.min_ess, .seed = options.seed};
  for (const auto& prior : options.priors)
    plan.sampling.priors[prior.first] = Distribution::parse(prior.second, prior.first);
  plan.model_options.settings.weights = has_weights_alone(dataset);
  plan.model_options.may_be_conditional = options.sampling.by_length;
  check_parameter_names(plan.models, plan.model_options, plan.scatter);
  share_reference_ages(dataset, plan);
  SamplingDesign& design = plan.options.sampling;
  if (design.by_length && !design.length_sample && dataset.length_sample)
    design.length_sample = *dataset.length_sample;
  plan.sampling_plan = plan_sampling(dataset, plan.options);
  return plan;
}

GroupFits prepare_group(const Group& group, const Plan& plan) {
  GroupFits fits{.result = {.labels = group.labels}, .fitter = nullptr};
  try {
    correct_as_planned(group, plan, fits);
  } catch (const InputError& error) {
    fits.result.error = error.notice();
    return fits;
  }
  fits.ogives = add_ogives(fits.sample(), fits.result, fits.corrected ? &*fits.corrected : nullptr);
  return fits;
}

GroupFits fit_group(const Group& group, const Plan& plan) {
  GroupFits fits = prepare_group(group, plan);
  GroupResult& result = fits.result;
  if (result.error) return fits;
  result.n = fits.fitter->data().sizes->count;
  result.estimation = estimation_name(fits.fitter->estimation());
  if (result.n == 0) {
    result.error = {"no_sizes",
                    "No row has both an age and a size. Check the columns that were "
                    "taken, and name the right ones with --age, and --length or --weight."};
    describe_corrections(plan.sampling_plan, fits);
    return fits;
  }
  result.fits.resize(plan.models.size());
  fits.solutions.resize(plan.models.size());
  parallel_for(plan.models.size(), [&](std::size_t i) {
    try {
      fits.solutions[i] = &fits.fitter->fit(plan.models[i]);
    } catch (const InputError& error) {
      result.fits[i] = {.model = plan.models[i],
                        .error = explained(error.notice(), fits.fitter->data(), plan)};
    }
  });
  result.at_age = age_table(fits.fitter->data(), fits.solutions);
  parallel_for(plan.models.size(), [&](std::size_t i) {
    if (fits.solutions[i] == nullptr) return;
    try {
      result.fits[i] = summarise_as_planned(*fits.solutions[i], plan, *fits.fitter, result.at_age);
    } catch (const InputError& error) {
      result.fits[i] = {.model = plan.models[i], .error = error.notice()};
      fits.solutions[i] = nullptr;
    }
    // Beside the data stands the posterior median, where there is one.
    const std::vector<CurvePoint>& curve = result.fits[i].curve;
    for (std::size_t row = 0; plan.options.bayes && plan.options.ages.empty() && row < curve.size();
         ++row) {
      result.at_age[row].fitted[i] = curve[row].size.estimate;
    }
  });
  describe_corrections(plan.sampling_plan, fits);
  add_cautions(fits, plan);
  return fits;
}

Analysis analyse_groups(const Dataset& dataset, const Plan& plan,
                        const std::function<GroupResult(const Group&)>& analyse) {
  Analysis analysis{.input = dataset.input, .warnings = dataset.warnings};
  analysis.input.response = has_weights_alone(dataset) ? "weight" : "length";
  account_for_sampling(plan.options.sampling, plan.sampling_plan, analysis);
  analysis.groups.resize(dataset.groups.size());
  parallel_for(dataset.groups.size(),
               [&](std::size_t i) { analysis.groups[i] = analyse(dataset.groups[i]); });
  if (std::all_of(analysis.groups.begin(), analysis.groups.end(), first_error)) {
    const Notice error = first_error(analysis.groups.front()).value();
    throw InputError(
        error.code,
        (analysis.groups.size() > 1 ? "No group could be analysed. In the first: " : "") +
            error.message + rows_left_out(dataset.input));
  }
  check_priors_used(analysis, plan);
  return analysis;
}

}  // namespace biphase
