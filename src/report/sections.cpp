#include "report/sections.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/cautions.hpp"
#include "data/table.hpp"
#include "inference/diagnostics.hpp"
#include "report/analysis.hpp"
#include "report/wording.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string reason_text(const std::string& reason) {
  static const std::map<std::string, std::string> texts{
      {"note", "holding a note or repeated column names"},
      {"not_selected", "not selected by --where"},
      {"no_group", "with no value for --by"},
      {"below_min_length", "below --min-length"},
      {"slip", "with a size that looks like a slip"},
      {"no_length", "with no length"},
      {"no_individual", "with no name for --individual"},
      {"zero_count", "with a count of 0"},
      {"no_count", "with no count"},
      {"no_age", "with no age"},
      {"plus_group", "with only a minimum age; a catch curve still counts them"},
      {"no_size", "with an age but no size; a catch curve still counts them"}};
  const auto found = texts.find(reason);
  return found == texts.end() ? reason : found->second;
}

}  // namespace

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

void add_posterior(Document& document, const ModelFit& fit) {
  if (!fit.posterior) return;
  const PosteriorSummary& posterior = *fit.posterior;
  Convergence worst;
  for (const auto* list : {&fit.parameters, &fit.derived}) {
    for (const NamedEstimate& item : *list) worst.include(item.value);
  }
  std::string text = fmt::format(
      "Posterior medians from {} draws in {} chains, which {}: R-hat at most {:.3f}, ESS at least "
      "{:.0f}. "
      "DIC {:.1f}, with {:.1f} effective parameters",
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
  document.emplace_back(Paragraph{text});
  TextTable priors{"l", {{"prior of", "distribution"}}};
  for (const PriorUsed& prior : posterior.priors)
    priors.rows.push_back(
        {prior.name, prior.distribution, prior.is_default ? prior.meaning : "as given"});
  document.emplace_back(std::move(priors));
}

bool is_grave(const Notice& notice, const GroupResult& group) {
  if (group.error) return notice.code == group.error->code;
  return is_one_of(notice.code, {"not_optimal", "no_maturity", "no_immature", "no_mature"}) &&
         has_code(group.warnings, notice.code);
}

Document begin_report(const std::string& subject, const Analysis& analysis) {
  Document document{Heading{subject + " in " + analysis.input.file, 1}};
  // These change what the numbers mean, so they stand above them.
  for (const Notice& warning : analysis.warnings) {
    if (warning.code.starts_with("mixed_")) document.emplace_back(Paragraph{warning.message, true});
  }
  if (!analysis.groups.front().labels.empty()) {
    document.emplace_back(
        Paragraph{count_text(static_cast<double>(analysis.groups.size()), "group") + "."});
  }
  return document;
}

void begin_group(Document& document, const GroupResult& group) {
  if (!group.labels.empty()) document.emplace_back(Heading{labels_text(group.labels), 1});
  if (!group.at_age.empty()) {
    document.emplace_back(Paragraph{fmt::format(
        "{}, aged {:.3g} to {:.3g} years.",
        count_text(group.n, group.fits.front().individuals.empty() ? "animal" : "measurement"),
        group.at_age.front().age, group.at_age.back().age)});
  }
  for (const Notice& notice : group_notices(group)) {
    if (is_grave(notice, group)) document.emplace_back(Paragraph{notice.message, true});
  }
}

void add_cautions(Document& document, const GroupResult& group, std::vector<std::string> caveats) {
  BulletList list;
  for (const Notice& notice : group_notices(group)) {
    if (!is_grave(notice, group)) list.items.push_back(notice.message);
  }
  std::move(caveats.begin(), caveats.end(), std::back_inserter(list.items));
  if (list.items.empty()) return;
  document.emplace_back(Heading{"Cautions"});
  document.emplace_back(std::move(list));
}

void add_ogives(Document& document, const GroupResult& group, const std::string& length_unit,
                bool all) {
  TextTable table{"lrl", {{"", "estimate", "95% interval"}}};
  const NumberFormat format = [](double value) { return number_text(value); };
  for (const NamedEstimate& ogive : group.ogives) {
    if (!all && !is_one_of(ogive.name, {"A50", "L50"})) continue;
    std::string unit = ogive.name == "A50" ? "years" : "";
    if (ogive.name == "L50") unit = length_unit;
    table.rows.push_back(
        {ogive.name + ", " + ogive.meaning + (unit.empty() ? "" : " (" + unit + ")"),
         estimate_text(ogive.value, format), interval_text(ogive.value, format)});
  }
  if (table.rows.size() == 1) return;
  document.emplace_back(Heading{"Maturity"});
  document.emplace_back(std::move(table));
}

std::string estimation_text(const GroupResult& group) {
  if (group.estimation == "integrated") return "Size and maturity were fitted together.";
  return group.estimation == "external" ? "The maturity ogive was fitted first, and held."
                                        : "Sizes alone were fitted.";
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

void add_input(Document& document, const Analysis& analysis) {
  const int level = analysis.groups.front().labels.empty() ? 2 : 1;
  std::vector<Notice> warnings = analysis.warnings;
  std::erase_if(warnings, [](const Notice& warning) { return warning.code.starts_with("mixed_"); });
  add_input(document, analysis.input, warnings, level);
  if (analysis.age_sample) {
    add_input(document, *analysis.age_sample, {}, level);
    std::get<Heading>(document[document.size() - 2]).text =
        "Ages for the catch curves, from " + analysis.age_sample->file;
  }
}

void add_input(Document& document, const InputAccount& input, const std::vector<Notice>& warnings,
               int level) {
  std::vector<std::string> columns;
  for (const auto& column : input.columns)
    columns.push_back(column.first + " from " + quote(column.second));
  BulletList list{
      {fmt::format("Took {}{}.", list_in_words(columns),
                   input.sheet.empty() ? "" : ", in sheet " + quote(input.sheet)),
       fmt::format("Read {} and used {}.", count_text(static_cast<double>(input.rows_read), "row"),
                   count_text(static_cast<double>(input.rows_used)))}};
  if (input.response == "weight" && input.length_weight && input.columns.at(1).first == "length") {
    list.items.push_back(fmt::format("Made weights as {:g} times length^{:g}.",
                                     input.length_weight->a, input.length_weight->b));
  }
  for (const LeftOut& rows : input.left_out) {
    list.items.push_back(fmt::format("Left out {} {} ({}).",
                                     count_text(static_cast<double>(rows.rows), "row"),
                                     reason_text(rows.reason), describe_lines(rows)));
  }
  if (input.ages_advanced > 0) {
    list.items.push_back(
        fmt::format("Added a year to the age of {} caught after mid-season.",
                    count_text(static_cast<double>(input.ages_advanced), "animal")));
  }
  for (const Notice& warning : warnings) list.items.push_back(warning.message);
  document.emplace_back(Heading{"Data", level});
  document.emplace_back(std::move(list));
}

}  // namespace biphase
