#include <algorithm>

#include "biphase/analysis/mortality.hpp"
#include "commands/commands.hpp"
#include "commands/data_flags.hpp"
#include "commands/output.hpp"
#include "data/sample/stock_parameters.hpp"
#include "report/analysis.hpp"
#include "report/figures/figures.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

constexpr const char* kPublished = "From published parameters, in place of a file";

std::vector<Flag> mortality_flags() {
  return with_fit_flags(
      {{"details", Kind::toggle, "", "The whole report, with every warning and figure"},
       {"stock-oldest-age", Kind::number, "YEARS",
        "The greatest age in this stock, when little fished"},
       {"oldest-age", Kind::number, "YEARS", "The species' record age"},
       {"unfished", Kind::toggle, "", "Nothing fishes this stock, so Z measures M"},
       {"current-mortality", Kind::number, "Z", "A known Z, in place of the sample's own"},
       {"recruitment-age", Kind::number, "AGE",
        "First age of the catch curve (past the mode and A50)"},
       {"year", Kind::text, "COLUMN", "Year of capture, for the cohort model"},
       {"age-sample", Kind::text, "FILE", "Take the catch curves from this random sample of ages"},
       {"model", Kind::list, "A,B", "The exact fits: vgo, fgo or both", "Options", "vgo,fgo"},
       {"linf", Kind::number, "X", "Asymptotic length", kPublished},
       {"k", Kind::number, "X", "von Bertalanffy's K, per year", kPublished},
       {"t0", Kind::number, "YEARS", "Age at zero length (0)", kPublished},
       {"l50", Kind::number, "X", "Length at which half are mature", kPublished},
       {"a50", Kind::number, "YEARS", "Age at which half are mature", kPublished},
       {"stocks", Kind::text, "FILE", "A table of these, with a stock to a row", kPublished}});
}

// No flag that was given may go unused.
void require_suited(const Arguments& arguments, bool has_animals) {
  for (const Flag& flag : arguments.command().flags) {
    if (!arguments.has(flag.name) || arguments.text(flag.name) == flag.fallback) continue;
    const bool is_value = std::any_of(kStockParameters.begin(), kStockParameters.end(),
                                      [&](const auto& own) { return flag.name == own.flag; });
    const bool reads_table =
        is_one_of(flag.name, {"stocks", "where", "by", "sheet", "hidden-rows", "summary-rows",
                              "missing", "decimal", "encoding"});
    const char* fault = nullptr;
    if (has_animals) {
      if (flag.topic == kPublished)
        fault = "stands in place of a file of animals. Give one or the other";
    } else if (arguments.has("stocks") && is_value) {
      fault = "would hold for every stock. Give it a column of the table";
    } else if (!is_value && !(reads_table && arguments.has("stocks")) &&
               (flag.shapes_result || flag.name == "draws") &&
               !is_one_of(flag.name,
                          {"details", "unfished", "beta", "length-unit", "level", "seed"})) {
      fault = "is for a file of animals. Leave it out, or give such a file";
    }
    if (fault != nullptr) refuse("conflicting_values", "--{} {}.", flag.name, fault);
  }
}

StockTable stocks_of(const Arguments& arguments) {
  StockTable table{.input = {.length_unit = arguments.text("length-unit")}};
  if (arguments.has("stocks")) {
    table = read_stocks(arguments.text("stocks"), read_options(arguments, "", Purpose::mortality));
  } else {
    StockParameters& stock = table.stocks.emplace_back().parameters;
    for (const StockParameter& parameter : kStockParameters)
      stock.*parameter.value = arguments.number(parameter.flag);
  }
  if (arguments.has("unfished") && !table.input.columns.empty() &&
      table.input.columns.back().first == "unfished")
    refuse("conflicting_values", "The table says which stocks are unfished. Leave out --unfished.");
  for (PublishedStock& stock : table.stocks)
    stock.parameters.unfished = stock.parameters.unfished || arguments.toggle("unfished");
  return table;
}

Analysis analyse_animals(const Arguments& arguments, const Output& output, Dataset& dataset) {
  MortalityOptions options{.fit = fit_options(arguments, output),
                           .recruitment_age = arguments.whole("recruitment-age"),
                           .current_mortality = arguments.number("current-mortality"),
                           .oldest_age = arguments.number("oldest-age"),
                           .stock_oldest_age = arguments.number("stock-oldest-age"),
                           .unfished = arguments.toggle("unfished")};
  if (arguments.has("age-sample"))
    options.age_sample = read_input(arguments, "length", Purpose::ages);
  dataset = read_input(arguments, "length", Purpose::mortality);
  return estimate_mortality(dataset, options);
}

void run_mortality(const Arguments& arguments, Output& output) {
  const bool has_animals = arguments.has("file");
  if (!has_animals && !arguments.has("stocks") &&
      std::none_of(kStockParameters.begin(), kStockParameters.end(),
                   [&](const StockParameter& own) { return arguments.has(own.flag); })) {
    refuse("bad_option",
           "mortality needs a file of animals, as in `biphase mortality fish.csv`; or published "
           "values such as --linf, --k, --l50 and --a50, or a table of them as --stocks.");
  }
  require_suited(arguments, has_animals);
  Dataset dataset;
  const Analysis analysis =
      has_animals ? analyse_animals(arguments, output, dataset)
                  : predict_mortality(stocks_of(arguments), arguments.number("beta").value());
  // Whoever sets up the exact fits wants to see them.
  bool details = arguments.toggle("details");
  for (const char* name :
       {"method", "fix", "free", "bootstrap", "estimation", "pivot", "maturity-weight"})
    details = details || arguments.text(name) != arguments.command().flag(name)->fallback;
  Result result = result_of(analysis, dataset, describe_mortality);
  if (details) {
    result.document = [&] { return unfolded(describe_mortality(analysis)); };
    result.figures = [&] {
      Figures figures = figures_of(analysis, dataset);
      for (Figure& figure : figures) figure.is_detail = false;
      return figures;
    };
  } else {
    result.warnings = mortality_notices(analysis);
  }
  output.deliver(result);
}

}  // namespace

Command mortality_command() {
  return {.name = "mortality",
          .summary = "What mortality is this population adapted to, and what does it suffer?",
          .flags = mortality_flags(),
          .examples = {"mortality fish.csv --stock-oldest-age 40",
                       "mortality fish.csv --where sex=F --maturity stage --mature-from 3",
                       "mortality fish.csv --by lake --details",
                       "mortality --linf 80 --k 0.1 --l50 55 --a50 9",
                       "mortality --stocks stocks.csv --out mortality.csv"},
          .run = run_mortality};
}

}  // namespace biphase::cli
