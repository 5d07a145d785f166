#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/analysis.hpp"
#include "report/text/input_section.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/sampling_sections.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

struct SortedNotices {
  std::vector<Notice> on_answer;
  std::vector<Notice> on_exact_fits;
};

SortedNotices sort_notices(const GroupResult& group) {
  SortedNotices sorted;
  for (Notice& notice : group_notices(group)) {
    const bool on_exact_fits =
        !group.error &&
        (!has_code(group.warnings, notice.code) ||
         is_one_of(notice.code, {"not_optimal", "optimality_unchecked", "models_disagree",
                                 "z_below_adapted", "no_maturity", "no_immature", "no_mature",
                                 "no_ogive_to_hold", "weighted_likelihood"}));
    (on_exact_fits ? sorted.on_exact_fits : sorted.on_answer).push_back(std::move(notice));
  }
  return sorted;
}

std::vector<std::string> rate_row(std::string title, const Estimate& rate) {
  return {std::move(title), estimate_text(rate, rate_text),
          rate.status == "fixed" ? "" : interval_text(rate, rate_text),
          survival_text(std::exp(-rate.estimate.value()))};
}

std::vector<std::string> rate_row(const CurrentSurvival& current) {
  std::string title = "Current Z, " + method_name(current.method);
  if (current.method == "chapman_robson") {
    title += fmt::format(", ages {}{}", current.recruitment_age.value(),
                         current.last_age ? fmt::format("-{}", *current.last_age) : "+");
  }
  return rate_row(title, current.Z);
}

TextTable rate_table() { return {"lrlr", {{"", "per year", "95% interval", "survival"}}}; }

// Where Z is the whole answer, every method of finding it belongs at the top.
bool has_only_current(const GroupResult& group) { return !group.adapted && !group.natural; }

void add_answer(Document& document, const GroupResult& group) {
  TextTable table = rate_table();
  if (group.adapted) table.rows.push_back(rate_row("Adapted M", group.adapted->M));
  if (group.natural) table.rows.push_back(rate_row("Natural M, predicted", group.natural->M));
  for (const CurrentSurvival& current : group.current) {
    table.rows.push_back(rate_row(current));
    if (!has_only_current(group)) break;
  }
  if (table.rows.size() > 1) document.emplace_back(std::move(table));
}

std::string against_adapted_text(const CurrentAgainstAdapted& against) {
  const double p = against.p_exceeds;
  const char* meaning = "too close to tell them apart";
  if (p < 0.2) meaning = "so nothing points to selection for earlier maturation";
  if (p > 0.8) meaning = "which hints at selection for earlier maturation";
  if (p > 0.95) meaning = "which points to selection for earlier maturation";
  return fmt::format(
      "{} times the adapted M; given the error of that M on real populations, the probability that "
      "Z exceeds it is {}, {}",
      significant(against.ratio.estimate.value(), 2), probability_text(p), meaning);
}

void add_standing(Document& document, const GroupResult& group) {
  if (!group.natural) return;
  const Estimate& natural = group.natural->M;
  if (group.current.empty()) {
    document.emplace_back(
        Paragraph{"There is no Z to set beside M. Give one with --current-mortality."});
    return;
  }
  const double Z = group.current.front().Z.estimate.value();
  std::string text =
      fmt::format("Z is {} the natural M", Z < natural.estimate.value() ? "below" : "above");
  text +=
      Z < natural.lower || Z > natural.upper ? ", outside its interval" : ", within its interval";
  if (group.adapted)
    text += ", and " + against_adapted_text(group.adapted->against_current.value());
  document.emplace_back(Paragraph{text + "."});
}

void add_current(Document& document, const GroupResult& group) {
  if (std::all_of(group.current.begin(), group.current.end(),
                  [](const CurrentSurvival& current) { return current.method == "given"; }))
    return;
  if (!has_only_current(group)) {
    TextTable table = rate_table();
    for (const CurrentSurvival& current : group.current) table.rows.push_back(rate_row(current));
    document.emplace_back(Heading{"Current Z"});
    document.emplace_back(std::move(table));
  }
  document.emplace_back(Paragraph{
      group.corrections
          ? "Z assumes no trend in recruitment, and no bias in the sampling but what was corrected."
          : "A catch curve assumes ages sampled at random, and no trend in recruitment."});
}

void add_group(Document& document, const GroupResult& group, const InputAccount& input) {
  const SortedNotices notices = sort_notices(group);
  begin_group(document, group, notices.on_answer);
  if (group.error) return;
  add_answer(document, group);
  add_standing(document, group);
  if (group.adapted) {
    document.emplace_back(
        Paragraph{"The adapted M and its interval hold within the theory. For the real rate of "
                  "death from causes other than fishing, quote the natural M."});
  }
  if (has_only_current(group)) add_current(document, group);
  add_cautions(document, group, notices.on_answer);
  add_corrections(document, group, input);
  add_natural_mortality(document, group);
  add_misfit(document, group);
  if (!has_only_current(group)) add_current(document, group);
  add_selection(document, group);
  add_ogives(document, group, input.length_unit);
  add_exact_fits(document, group, notices.on_exact_fits);
  add_beta_table(document, group);
}

// The codes that say not to use a number of the overview.
std::string doubts_text(const GroupResult& group) {
  std::vector<std::string> doubts;
  for (const Notice& notice : sort_notices(group).on_answer) {
    if (is_grave(notice, group) ||
        is_one_of(notice.code,
                  {"adapted_open_interval", "predictions_conflict", "few_old_animals"}))
      doubts.push_back(notice.code);
  }
  return fmt::format("{}", fmt::join(doubts, ", "));
}

void add_overview(Document& document, const Analysis& analysis) {
  if (analysis.groups.size() < 2) return;
  TextTable table{"lrrrrl", {{"per year", "n", "adapted M", "natural M", "current Z", "doubts"}}};
  for (const GroupResult& group : analysis.groups) {
    table.rows.push_back(
        {labels_text(group.labels), count_text(group.n),
         group.adapted ? estimate_text(group.adapted->M, rate_text) : "-",
         group.natural ? estimate_text(group.natural->M, rate_text) : "-",
         group.current.empty() ? "-" : estimate_text(group.current.front().Z, rate_text),
         doubts_text(group)});
  }
  document.emplace_back(std::move(table));
  const auto& across = analysis.adapted_across_groups;
  if (!across) return;
  std::vector<std::string> parts;
  if (across->correlation)
    parts.push_back("correlation " + estimate_with_interval(*across->correlation, survival_text));
  if (across->slope)
    parts.push_back("slope through the origin " +
                    estimate_with_interval(*across->slope, survival_text));
  document.emplace_back(Paragraph{
      fmt::format("Current against adapted survival, over the {} groups that have both: {}.",
                  across->groups, fmt::join(parts, "; "))});
}

}  // namespace

Document describe_mortality(const Analysis& analysis) {
  Document document = begin_report("Mortality", analysis);
  add_overview(document, analysis);
  for (const GroupResult& group : analysis.groups) add_group(document, group, analysis.input);
  add_parameter_tests(document, analysis);
  add_input(document, analysis);
  add_uncorrected(document, analysis);
  if (std::any_of(analysis.groups.begin(), analysis.groups.end(),
                  [](const GroupResult& group) { return !group.fits.empty(); })) {
    document.emplace_back(Paragraph{
        "The adapted M is the mortality to which this growth and maturation are nearly the best "
        "answer. VGO is the best life if the share of energy for gonads can vary with age, and FGO "
        "the best with a fixed share."});
  }
  return document;
}

}  // namespace biphase
