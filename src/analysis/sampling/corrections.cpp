#include "analysis/sampling/corrections.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "analysis/fitting/ogives.hpp"
#include "support/level.hpp"
#include "support/parallel.hpp"

namespace biphase {
namespace {

// The interval is normal in the log odds, and so stays between 0 and 1.
Estimate share_estimate(MeanAndVariance share) {
  Estimate estimate{.estimate = share.mean, .se = std::sqrt(share.variance)};
  if (!(share.mean > 0 && share.mean < 1)) return estimate;
  const double reach = current_level().z * *estimate.se / (share.mean * (1 - share.mean));
  estimate.lower = from_scale(to_scale(share.mean, Scale::logit) - reach, Scale::logit);
  estimate.upper = from_scale(to_scale(share.mean, Scale::logit) + reach, Scale::logit);
  estimate.interval = "logit";
  return estimate;
}

std::vector<AgeShare> age_composition(const Sample& sample, const AgeLengthKey& key) {
  const auto class_of = [&](std::size_t row) {
    return std::pair(whole_years(sample.age[row]), is_plus_group(sample, row));
  };
  std::set<std::pair<double, bool>> ages;
  for (const std::size_t row : key.aged_rows()) ages.insert(class_of(row));
  std::vector<AgeShare> shares;
  for (const auto& age : ages)
    shares.push_back(
        {age.first,
         share_estimate(key.mean_of([&](std::size_t row) { return class_of(row) == age ? 1 : 0; })),
         age.second});
  return shares;
}

void add_corrected_means(const CorrectedSample& corrected, std::vector<AgeSummary>& table) {
  for (AgeSummary& row : table) {
    const auto is_own = [&](double age) { return whole_years(age) == whole_years(row.age); };
    for (const YearClass& year : corrected.years) {
      if (!is_own(year.age)) continue;
      // The rows may be finer than years.
      const Solution& curve = corrected.reference.value();
      row.corrected_mean =
          std::exp(year.log_length) * curve.size_at(row.age) / curve.size_at(year.age);
    }
    std::vector<MaturityCell> cells = *corrected.data.by_age;
    const bool has_own = std::any_of(cells.begin(), cells.end(),
                                     [&](const MaturityCell& cell) { return cell.age == row.age; });
    std::erase_if(cells, [&](const MaturityCell& cell) {
      return has_own ? cell.age != row.age : !is_own(cell.age);
    });
    if (const MaturityCell total = total_of(cells); total.count > 0)
      row.corrected_share_mature = total.mature / total.count;
  }
}

// From none to all, with one more each time.
std::vector<Design> stages_of(const Design& whole) {
  std::vector<Design> stages{{}};
  if (whole.by_length) stages.push_back({true, whole.length_class});
  if (whole.gear) stages.push_back({whole.by_length, whole.length_class, whole.gear});
  if (whole.ageing_cv > 0) stages.push_back(whole);
  return stages;
}

// A young, a middling and an old age that the sample holds.
std::set<double> telling_ages(const SizeData& sizes) {
  std::set<double> ages;
  double below = 0;
  for (const SizeClass& own : sizes.classes) {
    for (const double share : {0.05, 0.6, 0.97}) {
      const double age = sizes.ages[own.age_index];
      if (below <= share * sizes.count && share * sizes.count < below + own.count)
        ages.insert(std::round(10 * age) / 10);
    }
    below += own.count;
  }
  return ages;
}

// The same rows at every stage.
std::vector<MovedAnswer> answers_of(const GroupResult& result, Fitter* fitter,
                                    const std::vector<std::string>& models,
                                    const std::set<double>& ages) {
  std::vector<MovedAnswer> answers{
      {"adapted", "M", {}, {result.adapted ? result.adapted->M.estimate : std::nullopt}},
      {"current",
       "Z",
       {},
       {result.current.empty() || result.current.back().method == "given"
            ? std::nullopt
            : result.current[result.current.front().method == "given" ? 1 : 0].Z.estimate}},
      {"ogive", "A50", {}, {ogive_value(result, "A50")}}};
  for (const std::string& model : models) {
    const Solution* solution = nullptr;
    try {
      if (fitter != nullptr) solution = &fitter->fit(model);
    } catch (const InputError&) {
      // The table shows a gap.
    }
    for (const char* name : {"M", "Linf", "Winf", "K"}) {
      const bool has_it =
          solution != nullptr && index_of(solution->problem.model().quantities, name);
      const double value = has_it ? solution->problem.value_of(solution->quantity(name),
                                                               solution->best.prediction.values)
                                  : kNaN;
      answers.push_back(
          {model, name, {}, {std::isfinite(value) ? std::optional(value) : std::nullopt}});
    }
    for (const double age : model == models.front() ? ages : std::set<double>{})
      answers.push_back(
          {model,
           "size",
           age,
           {solution != nullptr ? std::optional(solution->size_at(age)) : std::nullopt}});
  }
  return answers;
}

}  // namespace

void describe_corrections(const SamplingPlan& plan, GroupFits& fits) {
  GroupResult& result = fits.result;
  const Design& design = fits.design;
  if (design.is_random()) return;
  Corrections& done = result.corrections.emplace();
  if (design.by_length) done.applied.emplace_back("by_length");
  if (design.gear) done.applied.emplace_back("selectivity");
  if (design.ageing_cv > 0) done.applied.emplace_back("ageing_error");
  done.ageing_cv = plan.ageing_cv;
  if (!fits.corrected) return;
  const CorrectedSample& corrected = *fits.corrected;
  done.conditional = corrected.is_conditional();
  done.n_aged = corrected.n_aged;
  done.n_unaged = corrected.key ? corrected.n_unaged : 0;
  add_corrected_means(corrected, result.at_age);
  if (design.by_length || design.ageing_cv > 0) result.n = std::round(done.n_aged + done.n_unaged);
  if (corrected.key) {
    done.length_class = corrected.key->width();
    result.age_composition = age_composition(*corrected.data.sample, *corrected.key);
  }
}

void add_moved_answers(GroupFits& fits, const std::vector<std::size_t>& models,
                       const FurtherAnswers& further) {
  if (!fits.result.corrections) return;
  std::vector<std::string> names;
  for (const std::size_t i : models) {
    if (i < fits.solutions.size() && fits.solutions[i] != nullptr)
      names.push_back(fits.result.fits[i].model);
  }
  const GrowthData raw(fits.sample(), fits.fitter->data().sizes->scatter);
  const std::set<double> ages = telling_ages(*raw.sizes);
  const std::vector<Design> stages = stages_of(fits.design);
  std::vector<std::vector<MovedAnswer>> answers(stages.size());
  answers.back() = answers_of(fits.result, fits.fitter.get(), names, ages);
  parallel_for(stages.size() - 1, [&](std::size_t stage) {
    try {
      std::optional<CorrectedSample> corrected;
      if (stage > 0) corrected = correct_sample(raw, stages[stage], fits.fitter->options().given);
      GroupResult result;
      (void)add_ogives(fits.sample(), result, corrected ? &*corrected : nullptr);
      if (further) further(stages[stage], corrected ? &*corrected : nullptr, result);
      Fitter fitter(corrected ? corrected->data : raw, fits.fitter->options());
      answers[stage] = answers_of(result, &fitter, names, ages);
    } catch (const InputError&) {
      answers[stage] = answers_of({}, nullptr, names, ages);
    }
  });
  for (std::size_t row = 0; row < answers.front().size(); ++row) {
    MovedAnswer moved = answers.front()[row];
    for (std::size_t stage = 1; stage < stages.size(); ++stage)
      moved.values.push_back(answers[stage][row].values.front());
    if (moved.values.back()) fits.result.corrections->moved.push_back(std::move(moved));
  }
}

}  // namespace biphase
