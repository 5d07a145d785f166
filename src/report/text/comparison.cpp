#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/analysis.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

const std::map<std::string, std::string> kShortMeanings{
    {"no_asymptote", "the model finds no asymptote in these data."},
    {"implausible_asymptote", "the asymptote is far from any mean size in the data."},
    {"on_bound", "a parameter stopped at the end of its range; `biphase fit` says which."},
    {"maturity_on_bound", "the data do not show how steeply maturity rises."},
    {"undetermined", "the data do not determine some parameter; `biphase fit` says which."}};

const std::map<std::string, std::string> kCriteria{
    {"aicc", "AICc"}, {"paic", "PAIC"}, {"dic", "DIC"}};

std::string decimals(std::optional<double> value, int places) {
  return value ? fmt::format("{:.{}f}", *value, places) : "-";
}

std::string in_words(const std::string& code) { return replaced(code, '_', ' '); }

std::string remarks(const ModelFit& fit) {
  if (fit.error) return "not fitted: " + in_words(fit.error->code);
  std::vector<std::string> words;
  if (fit.ranking && fit.ranking->unranked)
    words.push_back("unranked: " + fit.ranking->unranked->code);
  if (fit.ranking && !fit.ranking->same_as.empty())
    words.push_back("same curve as " + fit.ranking->same_as);
  for (const Notice& warning : fit.warnings) {
    if (!is_one_of(warning.code, words)) words.push_back(warning.code);
  }
  return in_words(fmt::format("{}", fmt::join(words, ", ")));
}

std::vector<ModelFit> in_rank_order(std::vector<ModelFit> fits) {
  const auto place = [](const ModelFit& fit) {
    return fit.ranking ? fit.ranking->rank.value_or(1000) : 2000;
  };
  std::stable_sort(fits.begin(), fits.end(),
                   [&](const ModelFit& a, const ModelFit& b) { return place(a) < place(b); });
  return fits;
}

TextTable posterior_table(const GroupResult& group) {
  TextTable table{"lrrrrrrl", {{"model", "m", "DIC", "dDIC", "pD", "WAIC", "weight", "notes"}}};
  for (const ModelFit& fit : in_rank_order(group.fits)) {
    if (!fit.posterior || !fit.ranking) {
      table.rows.push_back({fit.model, "-", "-", "-", "-", "-", "-", remarks(fit)});
      continue;
    }
    table.rows.push_back({fit.model, count_text(fit.m), decimals(fit.posterior->dic, 1),
                          decimals(fit.ranking->delta_dic, 1), decimals(fit.posterior->p_dic, 1),
                          decimals(fit.posterior->waic, 1), decimals(fit.ranking->weight, 3),
                          remarks(fit)});
  }
  return table;
}

TextTable ranking_table(const GroupResult& group) {
  if (group.ranked_by == "dic") return posterior_table(group);
  const bool paic = group.ranked_by == "paic";
  TextTable table{paic ? "lrrrrrrrrl" : "lrrrrrl", {{"model", "m", "NLL", "AICc", "dAICc"}}};
  if (paic) table.rows[0].insert(table.rows[0].end(), {"LFSS", "PAIC", "pprob"});
  table.rows[0].insert(table.rows[0].end(), {"weight", "notes"});
  for (const ModelFit& fit : in_rank_order(group.fits)) {
    const Ranking ranking = fit.ranking.value_or(Ranking{});
    auto& row = table.rows.emplace_back(std::vector<std::string>{
        fit.model, fit.error ? "-" : count_text(fit.m), fit.error ? "-" : decimals(fit.nll, 2),
        decimals(fit.aicc, 2), decimals(ranking.delta_aicc, 2)});
    if (paic)
      row.insert(row.end(),
                 {number_text(fit.lfss), decimals(ranking.paic, 2), decimals(ranking.pprob, 3)});
    row.insert(row.end(),
               {ranking.same_as.empty() ? decimals(ranking.weight, 3) : "-", remarks(fit)});
  }
  return table;
}

std::string verdict(const GroupResult& group) {
  const ModelFit best = in_rank_order(group.fits).front();
  if (!best.ranking || !best.ranking->weight) return "No model can be ranked on these data.";
  std::string text =
      fmt::format("By {}, {} fits best ({}), with a weight of {:.2f}.",
                  kCriteria.at(group.ranked_by), best.model, best.title, *best.ranking->weight);
  if (group.supports_sigmoid) {
    text +=
        *group.supports_sigmoid
            ? " The data support a sigmoid curve: bertalanffy-mass is acceptable (pprob of 0.025 "
              "or more), and neither linear nor bounded-exponential is."
            : " The data do not establish a sigmoid curve: that needs bertalanffy-mass to be "
              "acceptable (pprob of 0.025 or more), and neither linear nor bounded-exponential.";
  }
  return text;
}

std::string estimation_text(const GroupResult& group) {
  if (group.estimation == "integrated") return "Size and maturity were fitted together.";
  return group.estimation == "external" ? "The maturity ogive was fitted first, and held."
                                        : "Sizes alone were fitted.";
}

void add_averages(Document& document, const GroupResult& group, const InputAccount& input) {
  if (group.at_age.empty() || !group.at_age.front().averaged) return;
  TextTable table{"r",
                  {{"age", "n", group.corrections ? "corrected mean" : "observed mean",
                    "model average", "SD between models"}}};
  for (const AgeSummary& row : group.at_age) {
    table.rows.push_back(
        {fmt::format("{:.4g}", row.age), count_text(row.n),
         number_text(group.corrections ? row.corrected_mean : row.mean), number_text(row.averaged),
         number_text(row.between_models_sd > 1e-6 * row.mean ? row.between_models_sd : 0, 2)});
  }
  add_section(document, "Model-averaged " + size_label(input) + " at age", {table});
}

void add_group_tests(Document& document, const Analysis& analysis) {
  if (analysis.group_tests.empty()) return;
  TextTable table{"lrrrrl", {{"model", "groups", "chi-squared", "df", "p", ""}}};
  for (const GroupTest& test : analysis.group_tests) {
    if (test.error) {
      table.rows.push_back({test.model, "-", "-", "-", "-", test.error->message});
    } else {
      table.rows.push_back({test.model, count_text(test.groups), decimals(test.statistic, 2),
                            count_text(test.df), p_text(test.p_value)});
    }
  }
  const Paragraph note{
      "A small p means that the groups differ, in their curve or in their scatter about it."};
  add_section(document, "One curve for all groups, or one each?", {note, table}, 1);
}

}  // namespace

Document describe_comparison(const Analysis& analysis) {
  Document document = begin_report("Growth models", analysis);
  for (const GroupResult& group : analysis.groups) {
    begin_group(document, group, group_notices(group));
    if (group.error) continue;
    document.emplace_back(Paragraph{verdict(group) + " " + estimation_text(group)});
    document.emplace_back(ranking_table(group));
    std::vector<std::string> reasons;
    for (const ModelFit& fit : group.fits) {
      if (fit.ranking && fit.ranking->unranked) reasons.push_back(fit.ranking->unranked->message);
    }
    // The table has each model's warnings, and they are explained once here.
    GroupResult brief = group;
    for (ModelFit& fit : brief.fits) {
      std::erase_if(fit.warnings, [&](const Notice& warning) {
        const auto meaning = kShortMeanings.find(warning.code);
        if (meaning == kShortMeanings.end()) return false;
        const std::string text = in_words(meaning->first) + ": " + meaning->second;
        if (!is_one_of(text, reasons)) reasons.push_back(text);
        return true;
      });
    }
    add_cautions(document, brief, group_notices(brief));
    add_section(document, "What the notes mean", {BulletList{reasons}});
    add_corrections(document, group, analysis.input);
    add_averages(document, group, analysis.input);
    for (const ModelFit& fit : group.fits)
      add_section(document, "Sampling of " + fit.model, describe_posterior(fit));
  }
  add_group_tests(document, analysis);
  add_parameter_tests(document, analysis);
  add_input(document, analysis);
  add_uncorrected(document, analysis);
  return document;
}

}  // namespace biphase
