#include <algorithm>

#include <fmt/format.h>

#include "growth/table.hpp"
#include "report/analysis.hpp"
#include "report/sections.hpp"
#include "report/wording.hpp"

namespace biphase {
namespace {

std::vector<std::string> estimate_row(const NamedEstimate& quantity) {
  const int digits = quantity.name == "T" ? 1 : 4;
  const NumberFormat format = [digits](double value) { return number_text(value, digits); };
  const bool no_asymptote = quantity.value.status == "unbounded";
  return {quantity.name, estimate_text(quantity.value, format),
          interval_text(quantity.value, format),
          no_asymptote ? "no asymptote in these data" : quantity.meaning};
}

void add_fit(Document& document, const ModelFit& fit) {
  if (fit.error) return;
  document.emplace_back(Heading{display_name(fit.model) + ": " + fit.title});
  TextTable table{"lrl", {{"", "estimate", "95% interval"}}};
  for (const NamedEstimate& parameter : fit.parameters)
    table.rows.push_back(estimate_row(parameter));
  for (const NamedEstimate& quantity : fit.derived) table.rows.push_back(estimate_row(quantity));
  document.emplace_back(std::move(table));
  std::string summary = fmt::format("NLL {:.2f}", fit.nll);
  if (fit.nll_maturity)
    summary += fmt::format(" (length {:.2f}, maturity {:.2f})", fit.nll_length, *fit.nll_maturity);
  summary += fmt::format(", {}", count_text(fit.m, "parameter"));
  if (fit.aicc) summary += fmt::format(", AICc {:.2f}", *fit.aicc);
  for (const auto& held : fit.held)
    summary += fmt::format("; {} held at {}", held.first, setting_text(held.second));
  document.emplace_back(Paragraph{summary + "."});
}

void add_age_table(Document& document, const GroupResult& group, const std::string& length_unit) {
  const bool maturity = std::any_of(group.at_age.begin(), group.at_age.end(),
                                    [](const AgeSummary& row) { return row.n_maturity > 0; });
  TextTable table{"r", {{"age", "n", "mean", "SD"}}};
  for (const ModelFit& fit : group.fits) table.rows[0].push_back(display_name(fit.model));
  if (maturity) table.rows[0].emplace_back("mature");
  for (const AgeSummary& row : group.at_age) {
    auto& cells = table.rows.emplace_back(
        std::vector<std::string>{fmt::format("{:.4g}", row.age), count_text(row.n),
                                 number_text(row.mean), number_text(row.sd, 3)});
    for (const auto& fitted : row.fitted) cells.push_back(number_text(fitted));
    if (maturity) cells.push_back(count_text(row.n_mature) + " of " + count_text(row.n_maturity));
  }
  document.emplace_back(Heading{"Length at age, observed and fitted" +
                                (length_unit.empty() ? "" : " (" + length_unit + ")")});
  document.emplace_back(std::move(table));
}

}  // namespace

Document describe_fit(const Analysis& analysis) {
  Document document = begin_report("Growth", analysis);
  for (const GroupResult& group : analysis.groups) {
    begin_group(document, group);
    if (group.error) continue;
    if (auto verdicts = optimal_model_verdicts(group); !verdicts.empty()) {
      document.emplace_back(BulletList{std::move(verdicts)});
    }
    for (const ModelFit& fit : group.fits) add_fit(document, fit);
    add_cautions(document, group, {"Ageing error and gear selectivity are not modelled."});
    add_ogives(document, group, analysis.input.length_unit);
    add_age_table(document, group, analysis.input.length_unit);
  }
  add_input(document, analysis);
  return document;
}

}  // namespace biphase
