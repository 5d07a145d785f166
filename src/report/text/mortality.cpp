#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/mortality/natural_mortality.hpp"
#include "data/sample/stock_parameters.hpp"
#include "growth/curve.hpp"
#include "report/analysis.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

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

TextTable rate_table() {
  return {"lrlr", {{"", "per year", level_text() + " interval", "survival"}}};
}

// Where Z is the whole answer, every method of finding it belongs at the top.
bool has_only_current(const GroupResult& group) { return !group.adapted && !group.natural; }

void add_answer(Document& document, const GroupResult& group) {
  TextTable table = rate_table();
  if (group.natural) table.rows.push_back(rate_row("Natural M, predicted", group.natural->M));
  if (const auto& adapted = group.adapted) {
    table.rows.push_back(rate_row(adapted->method == "near_optimal" ? "Adapted M, within the theory"
                                  : adapted->method == "short_years" ? "Adapted M, for a short life"
                                                                     : "Adapted M",
                                  adapted->M));
  }
  for (const CurrentSurvival& current : group.current) {
    table.rows.push_back(rate_row(current));
    if (!has_only_current(group)) break;
  }
  add_block(document, std::move(table));
}

std::string basis_text(const GroupResult& group) {
  const NaturalMortality& natural = group.natural.value();
  std::vector<MortalityPrediction> rules = natural.estimators;
  std::stable_sort(rules.begin(), rules.end(),
                   [](const auto& a, const auto& b) { return a.weight > b.weight; });
  std::erase_if(rules, [](const MortalityPrediction& rule) { return rule.weight < 0.005; });
  std::vector<std::string> parts;
  for (const MortalityPrediction& rule : rules)
    parts.push_back(source_of(rule) +
                    (rules.size() > 1 ? fmt::format(" ({:.0f}%)", 100 * rule.weight) : ""));
  std::string text =
      "For deaths other than by fishing, quote the natural M. It rests on " + list_in_words(parts);
  if (natural.unbounded && *natural.M.estimate < 0.97 * *natural.unbounded->estimate)
    text += ". Z, as a bound, lowers it from " + estimate_text(*natural.unbounded, rate_text);
  const bool has_best = std::any_of(rules.begin(), rules.end(), [](const auto& rule) {
    return rule.age_of == "stock" || rule.name == "current";
  });
  if (has_best) return text + ".";
  const bool assumes_fishing = std::any_of(
      rules.begin(), rules.end(), [](const auto& rule) { return rule.age_of == "sample"; });
  return text + (assumes_fishing ? ". It assumes the usual fishing" : "") +
         ". If known, give --stock-oldest-age" + (group.current.empty() ? "." : " or --unfished.");
}

std::string probability_text(double probability) {
  if (probability < 0.005) return "under 0.01";
  return probability > 0.995 ? "over 0.99" : fmt::format("{:.2f}", probability);
}

std::string standing_text(const GroupResult& group) {
  const AdaptedMortality& adapted = group.adapted.value();
  std::string text = fmt::format(
      "The adapted M is the one for which this growth and maturation are best. On real stocks it "
      "can be out by a factor of {:.0f}.",
      std::exp(kNormalQuantile * adapted.prediction_log_sd));
  // Where Z is M, a gap between the two is the error of the theory.
  if (!adapted.against_current || index_of(group.natural.value().estimators, "current"))
    return text;
  const double p = adapted.against_current->p_exceeds;
  const char* meaning = "too close to tell them apart";
  if (p < 0.2) meaning = "so nothing points to selection for earlier maturation";
  if (p > 0.8) meaning = "which hints at selection for earlier maturation";
  if (p > 0.95) meaning = "which points to selection for earlier maturation";
  return fmt::format("{} Allowing for that, the probability that Z exceeds it is {}, {}.", text,
                     probability_text(p), meaning);
}

std::string published_text(const GroupResult& group) {
  const StockParameters& stock = group.published.value();
  std::vector<std::string> parts;
  for (const StockParameter& parameter : kStockParameters) {
    if (const auto value = stock.*parameter.value)
      parts.push_back(fmt::format("{} {:g}", parameter.key, *value));
  }
  if (group.adapted && group.adapted->optimum.beta != 2.0 / 3)
    parts.push_back("beta " + setting_text(group.adapted->optimum.beta));
  const std::string text = replaced(list_in_words(parts), '_', ' ');
  return fmt::format("From {}{}.", text, stock.unfished ? ", unfished" : "");
}

void add_current(Document& document, const GroupResult& group) {
  if (std::all_of(group.current.begin(), group.current.end(),
                  [](const CurrentSurvival& current) { return current.method == "given"; }))
    return;
  if (!has_only_current(group)) {
    TextTable table = rate_table();
    for (const CurrentSurvival& current : group.current) table.rows.push_back(rate_row(current));
    add_section(document, "Current Z", {table});
  }
  document.emplace_back(Paragraph{
      group.corrections
          ? "Z assumes no trend in recruitment, and no bias in the sampling but what was corrected."
          : "A catch curve assumes ages sampled at random, and no trend in recruitment."});
}

void add_group_answer(Document& document, const GroupResult& group) {
  const std::vector<Notice> notices = sort_notices(group).on_answer;
  begin_group(document, group, notices);
  if (group.published) document.emplace_back(Paragraph{published_text(group)});
  if (group.error) return;
  add_answer(document, group);
  if (group.natural) document.emplace_back(Paragraph{basis_text(group)});
  if (group.adapted && (group.adapted->against_current || group.adapted->method == "near_optimal"))
    document.emplace_back(Paragraph{standing_text(group)});
  if (has_only_current(group)) add_current(document, group);
  if (group.corrections) document.emplace_back(Paragraph{corrected_text(*group.corrections)});
  add_cautions(document, group, notices);
}

void add_group_details(Document& document, const GroupResult& group, const InputAccount& input) {
  if (group.error) return;
  add_predictions(document, group);
  add_age_schedule(document, group, input.length_unit);
  add_corrections(document, group, input);
  add_misfit(document, group);
  if (!has_only_current(group)) add_current(document, group);
  add_selection(document, group);
  add_ogives(document, group, input.length_unit);
  const SortedNotices notices = sort_notices(group);
  for (const Notice& notice : notices.on_ogives) document.emplace_back(Paragraph{notice.message});
  add_exact_fits(document, group, notices.on_exact_fits);
  add_beta_table(document, group);
}

}  // namespace

Document describe_mortality(const Analysis& analysis) {
  const GroupResult& first = analysis.groups.front();
  const bool has_several = analysis.groups.size() > 1;
  const bool has_file = !first.published || !analysis.input.file.empty();
  Document document{Heading{
      has_file ? "Mortality in " + analysis.input.file : "Mortality from published parameters", 1}};
  add_input_alerts(document, analysis.warnings);
  has_several ? add_overview(document, analysis) : add_group_answer(document, first);
  if (has_file) add_input(document, analysis);
  const auto fold = static_cast<std::ptrdiff_t>(document.size());
  add_across_groups(document, analysis);
  for (const GroupResult& group : analysis.groups) {
    if (has_several) add_group_answer(document, group);
    add_group_details(document, group, analysis.input);
  }
  add_parameter_tests(document, analysis);
  if (!first.published) add_uncorrected(document, analysis);
  if (std::any_of(analysis.groups.begin(), analysis.groups.end(),
                  [](const GroupResult& group) { return !group.fits.empty(); })) {
    document.emplace_back(Paragraph{
        "The adapted M is the mortality to which this growth and maturation are nearly the best "
        "answer. VGO is the best life if the share of energy for gonads can vary with age, and FGO "
        "the best with a fixed share."});
  }
  const char* contents =
      first.natural ? "each prediction, priors, M by age and the rest" : "the rest";
  document.emplace(document.begin() + fold, Fold{has_several ? "each one's report" : contents});
  return document;
}

}  // namespace biphase
