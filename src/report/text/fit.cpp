#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "growth/table.hpp"
#include "report/analysis.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"

namespace biphase {
namespace {

std::vector<std::string> estimate_row(const NamedEstimate& quantity) {
  const int digits = quantity.name == "T" || quantity.name == "region" ? 1 : 4;
  const NumberFormat format = to_digits(digits);
  const bool no_asymptote = quantity.value.status == "unbounded";
  return {quantity.name, estimate_text(quantity.value, format), number_text(quantity.value.se, 2),
          interval_text(quantity.value, format),
          no_asymptote ? "no asymptote in these data" : quantity.meaning};
}

void add_details(Document& document, const ModelFit& fit) {
  if (fit.correlated.size() > 1) {
    TextTable table{"lr", {{"correlations"}}};
    table.rows[0].insert(table.rows[0].end(), fit.correlated.begin(), fit.correlated.end() - 1);
    for (std::size_t row = 1; row < fit.correlated.size(); ++row) {
      table.rows.push_back({fit.correlated[row]});
      for (std::size_t column = 0; column < row; ++column)
        table.rows.back().push_back(fmt::format("{:.2f}", fit.correlations[row][column]));
    }
    document.emplace_back(std::move(table));
  }
  TextTable table{"llrrr", {{"special case", "", "F", "df", "p"}}};
  for (const SubmodelTest& test : fit.submodels) {
    std::vector<std::string> fixed;
    for (const auto& value : test.fixed)
      fixed.push_back(fmt::format("{} = {:.3g}", value.first, value.second));
    table.rows.push_back({test.name, fmt::format("{}", fmt::join(fixed, ", ")),
                          number_text(test.F, 3), fmt::format("{}, {:.0f}", test.df1, test.df2),
                          p_text(test.p_value)});
  }
  add_block(document, std::move(table));
}

void add_bands(Document& document, const ModelFit& fit, const InputAccount& input) {
  const NumberFormat format = to_digits(4);
  TextTable table{
      "rrl", {{"age", centre_name(fit), level_text() + " interval", level_text() + " of animals"}}};
  // A long life is thinned; JSON and CSV have every age.
  const std::size_t stride = (fit.curve.size() + 19) / 20;
  for (std::size_t i = 0; i < fit.curve.size(); i += stride) {
    const CurvePoint& point = fit.curve[i];
    table.rows.push_back(
        {fmt::format("{:.4g}", point.age), estimate_text(point.size, format),
         interval_text(point.size, format),
         interval_text({.lower = point.prediction_lower, .upper = point.prediction_upper},
                       format)});
  }
  add_section(document,
              fmt::format("{}: bands for {} at age", display_name(fit.model), size_label(input)),
              {table});
}

void add_individuals(Document& document, const ModelFit& fit) {
  TextTable table{"lr", {{"animal", "n"}}};
  for (const NamedEstimate& parameter : fit.individuals.front().parameters)
    table.rows[0].push_back(parameter.name);
  for (const IndividualFit& animal : fit.individuals) {
    auto& row = table.rows.emplace_back(std::vector<std::string>{animal.id, count_text(animal.n)});
    for (const NamedEstimate& parameter : animal.parameters)
      row.push_back(number_text(parameter.value.estimate, parameter.name == "T" ? 1 : 4));
  }
  document.emplace_back(
      Paragraph{"Each animal's posterior medians; JSON and CSV have their intervals."});
  document.emplace_back(std::move(table));
}

void add_fit(Document& document, const ModelFit& fit, bool integrated) {
  if (fit.error) return;
  document.emplace_back(Heading{display_name(fit.model) + ": " + fit.title});
  const bool resampled = std::any_of(fit.parameters.begin(), fit.parameters.end(),
                                     [](const auto& p) { return p.value.interval == "bootstrap"; });
  TextTable table{
      "lrrl", {{"", "estimate", "SE", level_text() + (resampled ? " bootstrap" : " interval")}}};
  for (const NamedEstimate& parameter : fit.parameters)
    table.rows.push_back(estimate_row(parameter));
  for (const NamedEstimate& quantity : fit.derived) {
    if (quantity.value.status != "not_defined") table.rows.push_back(estimate_row(quantity));
  }
  const auto place = [](const auto& row) {
    return std::find(kQuoted.begin(), kQuoted.end(), row.front());
  };
  std::stable_sort(table.rows.begin() + 1, table.rows.end(),
                   [&](const auto& a, const auto& b) { return place(a) < place(b); });
  document.emplace_back(std::move(table));
  for (const Block& block : describe_posterior(fit)) document.push_back(block);
  if (!fit.individuals.empty()) return add_individuals(document, fit);
  std::string summary =
      fmt::format("{}NLL {:.2f}", fit.posterior ? "At the maximum likelihood: " : "", fit.nll);
  if (fit.nll_maturity)
    summary += integrated ? fmt::format(" (size {:.2f}, maturity {:.2f})", fit.nll_length,
                                        *fit.nll_maturity)
                          : fmt::format(" (maturity, not included, {:.2f})", *fit.nll_maturity);
  summary += fmt::format(", {}", count_text(fit.m, "parameter"));
  if (fit.aicc) summary += fmt::format(", AICc {:.2f}", *fit.aicc);
  if (fit.lfss) summary += ", LFSS " + number_text(fit.lfss, 5);
  if (fit.rss && !fit.lfss) summary += ", sum of squares " + number_text(fit.rss, 6);
  if (fit.model == "juvenile") summary += ", " + count_text(fit.n, "immature animal");
  for (const auto& held : fit.held)
    summary += fmt::format("; {} held at {}", held.first, setting_text(held.second));
  document.emplace_back(Paragraph{summary + "."});
  add_details(document, fit);
}

void add_age_table(Document& document, const GroupResult& group, const InputAccount& input) {
  const bool maturity = std::any_of(group.at_age.begin(), group.at_age.end(),
                                    [](const AgeSummary& row) { return row.n_maturity > 0; });
  TextTable table{"r", {{"age", "n", "mean", "SD"}}};
  if (group.corrections) table.rows[0].emplace_back("corrected");
  for (const ModelFit& fit : group.fits) table.rows[0].push_back(display_name(fit.model));
  if (maturity) table.rows[0].emplace_back("mature");
  for (const AgeSummary& row : group.at_age) {
    auto& cells = table.rows.emplace_back(
        std::vector<std::string>{fmt::format("{:.4g}", row.age), count_text(row.n),
                                 number_text(row.mean), number_text(row.sd, 3)});
    if (group.corrections) cells.push_back(number_text(row.corrected_mean));
    for (const auto& fitted : row.fitted) cells.push_back(number_text(fitted));
    if (maturity) cells.push_back(count_text(row.n_mature) + " of " + count_text(row.n_maturity));
  }
  add_section(document, "Observed and fitted " + size_label(input) + " at age", {table});
}

}  // namespace

Document describe_fit(const Analysis& analysis) {
  Document document = begin_report("Growth", analysis);
  for (const GroupResult& group : analysis.groups) {
    begin_group(document, group, group_notices(group));
    if (group.error) continue;
    add_block(document, BulletList{optimal_model_verdicts(group)});
    for (const ModelFit& fit : group.fits) add_fit(document, fit, group.estimation == "integrated");
    add_cautions(document, group, group_notices(group));
    add_corrections(document, group, analysis.input);
    add_ogives(document, group, analysis.input.length_unit, true);
    if (group.ranked_by.empty()) add_age_table(document, group, analysis.input);
    for (const ModelFit& fit : group.fits) add_bands(document, fit, analysis.input);
  }
  add_parameter_tests(document, analysis);
  add_input(document, analysis);
  if (analysis.groups.front().ranked_by.empty()) add_uncorrected(document, analysis);
  return document;
}

}  // namespace biphase
