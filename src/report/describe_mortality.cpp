#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "analysis/fit_values.hpp"
#include "growth/table.hpp"
#include "report/analysis.hpp"
#include "report/input_section.hpp"
#include "report/sections.hpp"
#include "report/wording.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string survival_text(const Estimate& survival) {
  return estimate_text(survival, [](double s) { return fmt::format("{:.3f}", s); });
}

std::string method_text(const CurrentSurvival& current) {
  if (current.method != "chapman_robson") return method_name(current.method);
  return fmt::format("{}, ages {}{}", method_name(current.method), current.recruitment_age.value(),
                     current.last_age ? fmt::format("-{}", *current.last_age) : "+");
}

TextTable answer_table(const GroupResult& group) {
  TextTable table{"lrlr", {{"", "per year", "95% interval", "survival"}}};
  for (const ModelFit& fit : group.fits) {
    const std::string title = "Adapted M, " + display_name(fit.model);
    if (fit.error) {
      table.rows.push_back({title, "-", "could not be fitted"});
      continue;
    }
    table.rows.push_back({title, estimate_text(fit.at("M"), rate_text),
                          interval_text(fit.at("M"), rate_text), survival_text(fit.at("s"))});
  }
  for (const CurrentSurvival& current : group.current) {
    table.rows.push_back({"Current Z, " + method_text(current), estimate_text(current.Z, rate_text),
                          current.method == "given" ? "" : interval_text(current.Z, rate_text),
                          survival_text(current.s)});
  }
  return table;
}

// How Z stands to each model's M, with the models that agree in one sentence.
std::vector<std::string> current_verdicts(const GroupResult& group) {
  if (group.current.empty()) return {};
  const Estimate& Z = group.current.front().Z;
  std::vector<std::string> above;
  std::vector<std::string> level;
  std::vector<std::string> below;
  std::vector<std::string> ratios;
  for (const ModelFit& fit : group.fits) {
    if (fit.error) continue;
    const Estimate& M = fit.at("M");
    if (lies_below(M, Z)) {
      above.push_back(display_name(fit.model));
      ratios.push_back(significant(Z.estimate.value() / M.estimate.value(), 2));
    } else {
      (lies_below(Z, M) ? below : level).push_back(display_name(fit.model));
    }
  }
  const auto whose = [](const std::vector<std::string>& models) {
    return models.size() == 2 ? "both models" : models.front();
  };
  std::vector<std::string> verdicts;
  if (!above.empty()) {
    verdicts.push_back(
        fmt::format("Z is above the adapted M of {} ({} times). Mortality above the "
                    "adapted level selects for earlier maturation.",
                    whose(above), list_in_words(ratios)));
  }
  if (!level.empty()) {
    verdicts.push_back(fmt::format("Z is not clearly different from the adapted M of {}.",
                                   level.size() == 2 ? "either model" : level.front()));
  }
  std::vector<std::string> chances;
  for (const auto& chance : group.current.front().exceeds_adapted) {
    const std::string value =
        chance.second > 0.995 ? "over 0.99" : fmt::format("{:.2f}", chance.second);
    chances.push_back(fmt::format("{} ({})", chance.second < 0.005 ? "under 0.01" : value,
                                  display_name(chance.first)));
  }
  if (!below.empty())
    verdicts.push_back(fmt::format("Z is below the adapted M of {}.", whose(below)));
  if (!chances.empty())
    verdicts.push_back(
        fmt::format("The probability that Z exceeds M is {}.", list_in_words(chances)));
  return verdicts;
}

void add_beta_table(Document& document, const GroupResult& group) {
  const auto fitted = std::find_if(group.fits.begin(), group.fits.end(),
                                   [](const ModelFit& fit) { return !fit.error; });
  if (group.by_beta.empty() || fitted == group.fits.end()) return;
  TextTable table{"llrlr", {{"beta"}}};
  for (const ModelFit& fit : group.fits) {
    table.rows[0].insert(table.rows[0].end(), {"M, " + display_name(fit.model), "misfit"});
  }
  double least = kInfinity;
  for (const BetaResult& result : group.by_beta)
    least = std::min(least, result.error ? kInfinity : result.nll);
  std::set<std::string> doubts;
  for (std::size_t i = 0; i < group.by_beta.size(); ++i) {
    const BetaResult& result = group.by_beta[i];
    if (i % group.fits.size() == 0) table.rows.push_back({setting_text(result.beta)});
    std::string mark;
    for (const Notice& warning : result.warnings) {
      if (warning.code == "maturity_on_bound") continue;
      mark = " *";
      doubts.insert(warning.code == "maturation_outside_data"
                        ? "* This fit matures outside the ages sampled, so do not rely on its M."
                        : "* This fit ended on a limit or did not converge; do not rely on its M.");
    }
    table.rows.back().push_back(result.error ? "-"
                                             : estimate_with_interval(result.M, rate_text) + mark);
    table.rows.back().push_back(result.error ? "-"
                                             : fmt::format("{:.1f}", 2 * (result.nll - least)));
  }
  document.emplace_back(Heading{"How M moves with beta"});
  document.emplace_back(Paragraph{fmt::format(
      "Beta says how production scales with weight; the answer above {}. Misfit is "
      "AICc above the best in this table.",
      fitted->held.empty() ? "fits it, at " + number_text(value_in(*fitted, "beta"), 3)
                           : "holds it at " + setting_text(value_in(*fitted, "beta")))});
  document.emplace_back(std::move(table));
  for (const std::string& doubt : doubts) document.emplace_back(Paragraph{doubt});
}

void add_selection(Document& document, const GroupResult& group) {
  if (group.selection.empty()) return;
  document.emplace_back(Heading{"What the current Z selects for"});
  std::vector<std::string> withheld;
  for (const Selection& selection : group.selection) {
    const std::string name = display_name(selection.model);
    if (selection.withheld)
      withheld.push_back(
          fmt::format("Withheld for {}, since {}.", name, selection.withheld->message));
    if (!selection.shift) continue;
    document.emplace_back(shift_table(name, *selection.shift, "now", "best under Z"));
    document.emplace_back(
        Paragraph{fmt::format("If Z holds at every age, the present strategy forgoes "
                              "{} of the fitness that it could have.",
                              percent_text(selection.shift->fitness_lost))});
  }
  if (!withheld.empty())
    document.emplace_back(Paragraph{fmt::format("{}", fmt::join(withheld, " "))});
}

std::vector<std::string> caveats(const GroupResult& group) {
  std::vector<std::string> texts;
  const bool from_sample =
      std::any_of(group.current.begin(), group.current.end(),
                  [](const CurrentSurvival& current) { return current.method != "given"; });
  if (from_sample)
    texts.emplace_back("Z assumes ages sampled at random, and no trend in recruitment.");
  texts.emplace_back("Ageing error and gear selectivity are not modelled.");
  return texts;
}

void add_group(Document& document, const GroupResult& group, const InputAccount& input) {
  begin_group(document, group);
  if (group.error) return;
  document.emplace_back(answer_table(group));
  BulletList verdicts{optimal_model_verdicts(group)};
  for (std::string& verdict : current_verdicts(group)) verdicts.items.push_back(std::move(verdict));
  if (group.oldest_age && group.longevity_mortality) {
    verdicts.items.push_back(
        fmt::format("Cross-check: an oldest age of {:.3g} suggests M = {} (Then et al. 2015).",
                    *group.oldest_age, rate_text(*group.longevity_mortality)));
  }
  if (!verdicts.items.empty()) document.emplace_back(std::move(verdicts));
  add_cautions(document, group, caveats(group));
  add_selection(document, group);
  add_beta_table(document, group);
  add_ogives(document, group, input.length_unit);
  for (const ModelFit& fit : group.fits) {
    if (fit.posterior) document.emplace_back(Heading{"Sampling of " + display_name(fit.model)});
    add_posterior(document, fit);
  }
}

// The codes that say not to use a number of the overview.
std::string doubts_text(const GroupResult& group) {
  std::vector<std::string> doubts;
  for (const Notice& notice : group_notices(group)) {
    if (is_grave(notice, group)) doubts.push_back(notice.code);
  }
  for (const ModelFit& fit : group.fits) {
    for (const char* code :
         {"on_bound", "maturation_outside_data", "open_interval", "not_optimal", "not_converged"}) {
      if (!has_code(fit.warnings, code) || has_code(group.warnings, code)) continue;
      doubts.push_back(display_name(fit.model) + " " + code);
      break;
    }
  }
  return fmt::format("{}", fmt::join(doubts, ", "));
}

void add_overview(Document& document, const Analysis& analysis) {
  if (analysis.groups.size() < 2) return;
  const auto fitted =
      std::max_element(analysis.groups.begin(), analysis.groups.end(),
                       [](const auto& a, const auto& b) { return a.fits.size() < b.fits.size(); });
  TextTable table{"lr", {{"survival in", "n"}}};
  for (const ModelFit& fit : fitted->fits)
    table.rows[0].push_back("adapted, " + display_name(fit.model));
  table.rows[0].insert(table.rows[0].end(), {"current", "doubts"});
  for (const GroupResult& group : analysis.groups) {
    auto& row = table.rows.emplace_back(
        std::vector<std::string>{labels_text(group.labels), count_text(group.n)});
    for (const ModelFit& fit : group.fits)
      row.push_back(fit.error ? "-" : survival_text(fit.at("s")));
    row.resize(2 + fitted->fits.size(), "-");
    row.push_back(group.current.empty() ? "-" : survival_text(group.current.front().s));
    row.push_back(doubts_text(group));
  }
  document.emplace_back(std::move(table));
  const NumberFormat format = [](double value) { return fmt::format("{:.3f}", value); };
  BulletList summary;
  for (const AcrossGroups& across : analysis.across_groups) {
    summary.items.push_back(
        fmt::format("Current against {}'s adapted survival, over the {} groups that determine "
                    "both: correlation {}; slope through the origin {}.",
                    display_name(across.model), across.groups,
                    estimate_with_interval(across.correlation.value_or(Estimate{}), format),
                    estimate_with_interval(across.slope.value_or(Estimate{}), format)));
  }
  if (!summary.items.empty()) document.emplace_back(std::move(summary));
}

}  // namespace

Document describe_mortality(const Analysis& analysis) {
  Document document = begin_report("Mortality", analysis);
  add_overview(document, analysis);
  for (const GroupResult& group : analysis.groups) add_group(document, group, analysis.input);
  add_input(document, analysis);
  if (std::any_of(analysis.groups.begin(), analysis.groups.end(),
                  [](const GroupResult& group) { return !group.fits.empty(); })) {
    document.emplace_back(Paragraph{
        "VGO is the best life if the share of energy for gonads can vary with age. FGO is "
        "the best if adults keep their gonads at a fixed share of body weight."});
  }
  return document;
}

}  // namespace biphase
