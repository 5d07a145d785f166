#include "analysis/mortality/published.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/mortality/adapted_mortality.hpp"
#include "analysis/mortality/current_mortality.hpp"
#include "analysis/mortality/natural_mortality.hpp"
#include "analysis/mortality/selection.hpp"
#include "biphase/analysis/mortality.hpp"
#include "data/sample/stock_parameters.hpp"
#include "inference/mortality/from_parameters.hpp"
#include "support/notices.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

// Values from different studies often disagree, so these are doubts and no errors.
void check_together(const StockParameters& stock, std::vector<Notice>& warnings) {
  constexpr std::string_view kCode = "parameters_disagree";
  const double share = stock.L50 && stock.Linf ? *stock.L50 / *stock.Linf : kNaN;
  if (share > kLargestMatureShare) {
    add_warning(warnings, kCode,
                "L50 is {:.0f}% of Linf, where the curve hardly tells its age, and was taken "
                "as {:.0f}%. Check that both are of this stock and sex.",
                100 * share, 100 * kLargestMatureShare);
  }
  if (share < 0.15)
    add_warning(warnings, kCode, "L50 is only {}% of Linf. Check that both are in one unit.",
                significant(100 * share, 2));
  const auto on_curve = years_to_mature({.Linf = stock.Linf, .K = stock.K, .L50 = stock.L50});
  const auto by_age = years_to_mature({.t0 = stock.t0, .A50 = stock.A50});
  if (on_curve && by_age && std::abs(std::log(*on_curve / *by_age)) > std::log(3)) {
    add_warning(warnings, kCode,
                "The curve reaches L50 at an age of {}, but A50 is {:g}. Check that A50 is "
                "in years and K per year.",
                significant(*on_curve + stock.t0.value_or(0), 2), *stock.A50);
  }
  for (const auto& oldest : {stock.stock_oldest_age, stock.oldest_age}) {
    if (!oldest || stock.A50 <= oldest) continue;
    add_warning(warnings, kCode,
                "A50 is {:g}, beyond the oldest age of {:g}. Check that both are in years.",
                *stock.A50, *oldest);
    break;
  }
}

}  // namespace

void validate(const StockParameters& stock) {
  for (const StockParameter& parameter : kStockParameters) {
    const std::optional<double> value = stock.*parameter.value;
    if (!value) continue;
    if (parameter.range.lower >= 0) require_positive(parameter.title, *value);
    require_within(parameter.title, *value, parameter.range);
  }
  if (stock.A50 && stock.t0 >= stock.A50) {
    refuse("conflicting_values",
           "t0 is {:g}, so at the A50 of {:g} the animal has no length yet. Check the sign of t0.",
           *stock.t0, *stock.A50);
  }
  if (stock.Linf && stock.L50 > 2 * *stock.Linf) {
    refuse("conflicting_values",
           "L50 is {:g}, which no animal reaches if Linf is {:g}. Give both in one unit.",
           *stock.L50, *stock.Linf);
  }
}

GroupResult mortality_of_stock(const StockParameters& stock, double beta,
                               const Calibration& errors) {
  validate(stock);
  GroupResult result{.published = stock};
  check_together(stock, result.warnings);
  const std::optional<double> years = years_to_mature(stock);
  if (years) {
    result.adapted =
        adapted_to_parameters(stock, beta, *years <= 1 || stock.K > growth_ceiling(beta), errors);
  }
  std::optional<Estimate> Z;
  if (stock.current_mortality)
    Z = result.current.emplace_back(given_survival(*stock.current_mortality)).Z;
  if (result.adapted && Z)
    result.adapted->against_current = current_against_adapted(*Z, *result.adapted);
  const GrowthCurve curve = growth_curve_of(stock);
  add_natural_mortality({curve.K, stock.stock_oldest_age, stock.oldest_age, 0, stock.unfished, Z},
                        result, errors);
  if (!result.natural) {
    refuse("missing_value",
           "These values give no M. It needs K, A50 or an oldest age; with K, it is better for "
           "Linf and L50.");
  }
  // Without a maturity, the adults are those past two thirds of Linf.
  const double adult_age = stock.A50.value_or(stock.t0.value_or(0) +
                                              years.value_or(std::log(3) / stock.K.value_or(kNaN)));
  add_mortality_by_age(curve, adult_age, *result.natural);
  return result;
}

Analysis predict_mortality(const StockTable& table, double beta) {
  require_within("beta", beta, kBetaRange);
  if (table.stocks.empty()) refuse("no_rows", "There is no stock. Give at least one.");
  Analysis analysis{.input = table.input, .warnings = table.warnings};
  analysis.groups.resize(table.stocks.size());
  main_loop(table.stocks.size(), [&](std::size_t i) {
    const PublishedStock& stock = table.stocks[i];
    GroupResult& result = analysis.groups[i];
    try {
      result = mortality_of_stock(stock.parameters, beta);
    } catch (const InputError& error) {
      result = {.error = error.notice(), .published = stock.parameters};
      if (stock.line > 0)
        result.error->message =
            fmt::format("Line {}: {}{}", stock.line, error.what(),
                        error.notice().code == "out_of_range"
                            ? " If it is a code for a missing value, give it to --missing."
                            : "");
    }
    result.labels = stock.labels;
  });
  if (std::all_of(analysis.groups.begin(), analysis.groups.end(),
                  [](const GroupResult& group) { return group.error; })) {
    const Notice& first = *analysis.groups.front().error;
    std::string message =
        (analysis.groups.size() > 1 ? "No stock gives an M. " : "") + first.message;
    for (const Notice& warning : table.warnings) message += " " + warning.message;
    throw InputError(first.code, message);
  }
  return analysis;
}

}  // namespace biphase
