#include "report/text/sections.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "growth/table.hpp"
#include "inference/bayes/diagnostics.hpp"
#include "report/analysis.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
std::vector<Notice> group_notices(const GroupResult& group) {
  std::vector<Notice> notices;
  if (group.error) notices.push_back(*group.error);
  for (const ModelFit& fit : group.fits) {
    if (fit.error) notices.push_back(*fit.error);
  }
  for (const Notice& warning : group.warnings) {
    if (!group.error || warning.code != group.error->code) notices.push_back(warning);
  }
  for (const ModelFit& fit : group.fits) {
    for (const Notice& warning : fit.warnings) {
      if (!has_code(group.warnings, warning.code)) notices.push_back(warning);
    }
  }
  return notices;
}

void add_labelled(std::vector<Notice>& all, const Labels& labels,
                  const std::vector<Notice>& notices) {
  for (const Notice& notice : notices)
    all.push_back(
        {notice.code, (labels.empty() ? "" : labels_text(labels) + ": ") + notice.message});
}

std::vector<Notice> all_notices(const Analysis& analysis) {
  std::vector<Notice> notices = analysis.warnings;
  for (const GroupResult& group : analysis.groups)
    add_labelled(notices, group.labels, group_notices(group));
  return notices;
}

Document describe_posterior(const ModelFit& fit) {
  if (!fit.posterior) return {};
  const PosteriorSummary& posterior = *fit.posterior;
  Convergence worst;
  for (const auto* list : {&fit.parameters, &fit.derived}) {
    for (const NamedEstimate& item : *list) worst.include(item.value);
  }
  for (const IndividualFit& animal : fit.individuals) {
    for (const NamedEstimate& item : animal.parameters) worst.include(item.value);
  }
  std::string text = fmt::format(
      "Posterior medians from {} draws in {} chains, which {}: R-hat at most {:.3f}, ESS at least "
      "{:.0f}. DIC {:.1f}, with {:.1f} effective parameters",
      count_text(static_cast<double>(posterior.draws.front().second.size())), posterior.chains,
      posterior.converged ? "converged" : "did not converge", worst.rhat, std::floor(worst.ess),
      posterior.dic, posterior.p_dic);
  text += posterior.waic ? fmt::format("; WAIC {:.1f}.", *posterior.waic) : ".";
  std::vector<std::string> chances;
  for (const auto& T : posterior.T_probabilities) {
    if (T.second >= 0.005) chances.push_back(fmt::format("{} ({:.2f})", T.first, T.second));
  }
  if (!chances.empty())
    text += fmt::format(" T, with its probability: {}.", fmt::join(chances, ", "));
  TextTable priors{"l", {{"prior of", "distribution"}}};
  for (const PriorUsed& prior : posterior.priors)
    priors.rows.push_back(
        {prior.name, prior.distribution, prior.is_default ? prior.meaning : "as given"});
  return {Paragraph{text}, priors};
}

// Whether the notice means that the group's answer should not be used at all.
static bool is_grave(const Notice& notice, const GroupResult& group) {
  if (group.error) return notice.code == group.error->code;
  return bears_on(notice, kGrave) && has_code(group.warnings, notice.code);
}

Document begin_report(const std::string& subject, const Analysis& analysis) {
  Document document{Heading{subject + " in " + analysis.input.file, 1}};
  add_input_alerts(document, analysis.warnings);
  if (!analysis.groups.front().labels.empty()) {
    document.emplace_back(
        Paragraph{count_text(static_cast<double>(analysis.groups.size()), "group") +
                  ". Each one's own section has its intervals and its doubts."});
    document.emplace_back(overview_of_groups(analysis));
  }
  return document;
}

void begin_group(Document& document, const GroupResult& group, const std::vector<Notice>& notices) {
  if (!group.labels.empty()) document.emplace_back(Heading{labels_text(group.labels), 1});
  if (!group.at_age.empty()) {
    document.emplace_back(Paragraph{fmt::format(
        "{}, aged {:.3g} to {:.3g} years.",
        count_text(group.n, group.fits.front().individuals.empty() ? "animal" : "measurement"),
        std::floor(group.at_age.front().age), std::floor(group.at_age.back().age))});
  }
  for (const Notice& notice : notices) {
    if (is_grave(notice, group)) document.emplace_back(Paragraph{notice.message, true});
  }
}

void add_cautions(Document& document, const GroupResult& group,
                  const std::vector<Notice>& notices) {
  BulletList list;
  for (const Notice& notice : notices) {
    if (!is_grave(notice, group)) list.items.push_back(notice.message);
  }
  add_section(document, "Cautions", {list});
}

void add_ogives(Document& document, const GroupResult& group, const std::string& length_unit,
                bool all) {
  TextTable table{"lrl", {{"", "estimate", level_text() + " interval"}}};
  const NumberFormat format = to_digits(4);
  for (const NamedEstimate& ogive : group.ogives) {
    if (!all && !is_one_of(ogive.name, {"A50", "L50"})) continue;
    std::string unit = ogive.name == "A50" ? "years" : "";
    if (ogive.name == "L50") unit = length_unit;
    // The longer names are keys in JSON, and say no more than their meanings.
    table.rows.push_back(
        {(ogive.name.size() <= 3 ? ogive.name + ", " : "") + with_unit(ogive.meaning, unit),
         estimate_text(ogive.value, format), interval_text(ogive.value, format)});
  }
  add_section(document, "Maturity", {table});
}

void add_parameter_tests(Document& document, const Analysis& analysis) {
  if (analysis.parameter_tests.empty()) return;
  TextTable table{"llrrrrl", {{"model", "parameter", "if the same", "chi-squared", "df", "p", ""}}};
  bool has_exact_fit = false;
  for (const ParameterTest& row : analysis.parameter_tests) {
    const GroupTest& test = row.test;
    has_exact_fit = has_exact_fit || is_optimal_model(test.model);
    std::vector<std::string>& cells =
        table.rows.emplace_back(std::vector{display_name(test.model), row.parameter});
    if (test.error) {
      cells.insert(cells.end(), {"-", "-", "-", "-", test.error->message});
    } else {
      cells.insert(cells.end(), {number_text(row.common), fmt::format("{:.2f}", test.statistic),
                                 count_text(test.df), p_text(test.p_value),
                                 test.p_value < 0.05 ? "differs" : ""});
    }
  }
  Paragraph note{
      "Each row tests one value for all groups, with every other parameter free to differ. Among "
      "many tests, one in twenty has a p below 0.05 by chance."};
  if (has_exact_fit)
    note.text +=
        " A test of an exact M is too sure unless the model is true; `biphase mortality` tests the "
        "adapted M.";
  add_section(document, "Which parameters differ between the groups?", {note, table}, 1);
}

std::vector<std::string> optimal_model_verdicts(const GroupResult& group) {
  std::vector<const ModelFit*> fits;
  for (const ModelFit& fit : group.fits) {
    if (!fit.error && is_optimal_model(fit.model)) fits.push_back(&fit);
  }
  std::vector<std::string> verdicts;
  if (group.ranked_by == "dic" && group.fits.size() == 2 && !group.fits[0].error &&
      !group.fits[1].error) {
    const double lead = group.fits[1].posterior.value().dic - group.fits[0].posterior.value().dic;
    verdicts.push_back(
        fmt::format("{} fits better, by {:.1f} in DIC; a difference above 7 counts as real.",
                    group.fits[lead >= 0 ? 0 : 1].model, std::abs(lead)));
  }
  if (fits.size() == 2) {
    // The two have the same number of parameters, so this is also their difference in AICc.
    const double lead = 2 * (fits[1]->nll - fits[0]->nll);
    const std::string better = display_name(fits[lead >= 0 ? 0 : 1]->model);
    verdicts.push_back(
        std::abs(lead) < 2
            ? fmt::format("The two models fit about equally well: {} leads by {:.1f} in AICc.",
                          better, std::abs(lead))
            : fmt::format("{} fits better, by {:.1f} in AICc.", better, std::abs(lead)));
  }
  for (const OptimalityCheck& check : group.optimality) {
    if (!check.passed) continue;
    verdicts.push_back(fmt::format(
        "{} passes the optimality check: a free growth curve {}.", display_name(check.model),
        check.delta_aicc <= 0 ? "fits no better"
                              : fmt::format("gains only {:.1f} in AICc", check.delta_aicc)));
  }
  return verdicts;
}

}  // namespace biphase
