#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/fitting/fit_values.hpp"
#include "growth/table.hpp"
#include "report/text/mortality_sections.hpp"
#include "report/text/sections.hpp"
#include "report/text/wording.hpp"
#include "support/level.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

// The mark of a doubtful cell in the table of beta, whose meaning goes into `doubts`.
std::string mark_of(const BetaResult& result, std::set<std::string>& doubts) {
  std::string mark;
  for (const Notice& warning : result.warnings) {
    if (warning.code == "maturity_on_bound") continue;
    mark = " *";
    if (warning.code == "runaway_mortality") {
      doubts.insert("has an M that maturation no longer holds down");
    } else {
      doubts.insert(warning.code == "maturation_outside_data"
                        ? "matures outside the ages sampled"
                        : "ended on a limit or did not converge");
    }
  }
  return mark;
}

std::string beta_text(const GroupResult& group, const ModelFit& fitted) {
  if (group.adapted) return "holds it at " + setting_text(group.adapted->optimum.beta);
  return fitted.held.empty() ? "fits it, at " + number_text(value_in(fitted, "beta"), 3)
                             : "holds it at " + setting_text(value_in(fitted, "beta"));
}

}  // namespace

void add_exact_fits(Document& document, const GroupResult& group,
                    const std::vector<Notice>& notices) {
  if (group.fits.empty()) return;
  TextTable table{"lrlr", {{"", "per year", level_text() + " interval", "survival"}}};
  for (const ModelFit& fit : group.fits) {
    const std::string title = "M of the exact " + display_name(fit.model);
    if (fit.error) {
      table.rows.push_back({title, "-", "could not be fitted"});
      continue;
    }
    table.rows.push_back({title, estimate_text(fit.at("M"), rate_text),
                          interval_text(fit.at("M"), rate_text),
                          estimate_text(fit.at("s"), survival_text),
                          has_code(fit.warnings, "runaway_mortality") ? "runs off" : ""});
  }
  const Paragraph note{
      "These intervals hold only if the model is exactly true, which in real populations it seldom "
      "is."};
  BulletList verdicts{optimal_model_verdicts(group)};
  for (const Notice& notice : notices) {
    // The table shows an open end.
    if (notice.code != "open_interval") verdicts.items.push_back(notice.message);
  }
  add_section(document, "The exact fits", {note, table, verdicts});
  for (const ModelFit& fit : group.fits)
    add_section(document, "Sampling of " + display_name(fit.model), describe_posterior(fit));
}

void add_beta_table(Document& document, const GroupResult& group) {
  const auto fitted = std::find_if(group.fits.begin(), group.fits.end(),
                                   [](const ModelFit& fit) { return !fit.error; });
  if (group.by_beta.empty() || fitted == group.fits.end()) return;
  TextTable table{group.adapted ? "lllrlr" : "llrlr", {{"beta"}}};
  if (group.adapted) table.rows[0].emplace_back("adapted");
  for (const ModelFit& fit : group.fits)
    table.rows[0].insert(table.rows[0].end(), {"exact " + display_name(fit.model), "AICc"});
  double least = kInfinity;
  for (const BetaResult& result : group.by_beta)
    least = std::min(least, result.error ? kInfinity : result.nll);
  std::set<std::string> doubts;
  for (std::size_t i = 0; i < group.by_beta.size(); ++i) {
    const BetaResult& result = group.by_beta[i];
    if (i % group.fits.size() == 0) {
      table.rows.push_back({setting_text(result.beta)});
      if (group.adapted) {
        table.rows.back().push_back(
            estimate_text(group.adapted->by_beta[i / group.fits.size()].M, rate_text));
      }
    }
    table.rows.back().push_back(
        result.error ? "-" : estimate_with_interval(result.M, rate_text) + mark_of(result, doubts));
    table.rows.back().push_back(result.error ? "-"
                                             : fmt::format("+{:.0f}", 2 * (result.nll - least)));
  }
  document.emplace_back(Heading{"How M moves with beta"});
  document.emplace_back(Paragraph{
      fmt::format("Beta says how production scales with weight; the answer above {}. AICc is "
                  "counted from the best exact fit in this table.",
                  beta_text(group, *fitted))});
  document.emplace_back(std::move(table));
  if (!doubts.empty()) {
    document.emplace_back(
        Paragraph{fmt::format("* Do not rely on this fit: it {}.", fmt::join(doubts, ", or "))});
  }
}

}  // namespace biphase
