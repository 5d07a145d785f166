#include <fmt/format.h>

#include "biphase/analysis/mortality.hpp"
#include "commands.hpp"
#include "output.hpp"
#include "report/analysis.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

std::vector<Flag> with_input_flags(std::vector<Flag> flags) {
  const std::string columns = "Columns (each is found by its name unless given)";
  const std::string rows = "Rows";
  const std::string form = "Form of the file";
  flags.insert(
      flags.end(),
      {{"file", Kind::text, "FILE", "A table with one animal to a row, or - for standard input"},
       {"age", Kind::text, "COLUMN", "Age", columns},
       {"length", Kind::text, "COLUMN", "Length", columns},
       {"maturity", Kind::text, "COLUMN", "Maturity, or none", columns},
       {"count", Kind::text, "COLUMN", "Number of animals that each row stands for", columns},
       {"mature-from", Kind::text, "STAGE", "The first maturity stage that is mature", columns},
       {"mature-values", Kind::list, "A,B", "The maturity codes that are mature", columns},
       {"where", Kind::repeated, "TEST", "Keep some rows: sex=F, sex!=M, age=5..20", rows},
       {"by", Kind::list, "COLUMN", "Analyse each value of this column apart", rows},
       {"missing", Kind::list, "A,B", "Further codes for a missing value", form},
       {"age-unit", Kind::text, "UNIT", "years, months, weeks or days", form},
       {"length-unit", Kind::text, "UNIT", "A label for lengths, such as mm", form},
       {"decimal", Kind::text, "MARK", "point or comma, where 1,234 could be either", form},
       {"encoding", Kind::text, "NAME", "For old text files, such as windows-1250", form}});
  return flags;
}

Dataset read_input(const Arguments& arguments) {
  if (!arguments.has("file")) {
    throw InputError("bad_option",
                     fmt::format("{0} needs a file of animals, as in `biphase {0} fish.csv`.",
                                 arguments.command().name));
  }
  return read_dataset(arguments.text("file"), {.age = arguments.text("age"),
                                               .length = arguments.text("length"),
                                               .maturity = arguments.text("maturity"),
                                               .count = arguments.text("count"),
                                               .mature_from = arguments.text("mature-from"),
                                               .mature_values = arguments.list("mature-values"),
                                               .where = arguments.list("where"),
                                               .by = arguments.list("by"),
                                               .missing = arguments.list("missing"),
                                               .age_unit = arguments.text("age-unit"),
                                               .length_unit = arguments.text("length-unit"),
                                               .decimal = arguments.text("decimal"),
                                               .encoding = arguments.text("encoding")});
}

std::vector<Flag> with_fit_flags(std::vector<Flag> flags) {
  const std::string topic = "Fitting";
  flags.insert(
      flags.end(),
      {{"beta", Kind::number, "X", "Exponent of net production on weight", topic, "2/3"},
       {"pivot", Kind::text, "NAME", "Where maturity is even odds: switch or first-spawning", topic,
        "switch"},
       {"method", Kind::text, "NAME", "ml, for maximum likelihood", topic, "ml"},
       {"effort", Kind::number, "N", "Search this many times as hard, as a check", topic, "1"}});
  return with_input_flags(std::move(flags));
}

FitOptions fit_options(const Arguments& arguments) {
  (void)arguments.choice("method", {"ml"});
  FitOptions options{.beta = arguments.number("beta").value(),
                     .pivot_at_first_spawning =
                         arguments.choice("pivot", {"switch", "first-spawning"}) != "switch",
                     .effort = arguments.whole("effort").value()};
  for (const std::string& model : arguments.list("model"))
    options.models.push_back(lower_case(model));
  return options;
}

void deliver(const Analysis& analysis, Document (*describe)(const Analysis&), Output& output) {
  output.deliver(result_of(
      analysis, [&] { return describe(analysis); }, all_notices(analysis)));
}

}  // namespace

Command fit_command() {
  return {
      .name = "fit",
      .summary = "Which parameters fit?",
      .flags = with_fit_flags(
          {{"model", Kind::list, "A,B", "Models to fit (vgo,fgo; without maturity, vb)"}}),
      .examples = {"fit fish.csv", "fit fish.csv --model vgo --beta 0.69 --by lake --out fits.csv"},
      .run = [](const Arguments& arguments, Output& output) {
        const FitOptions options = fit_options(arguments);
        deliver(fit(read_input(arguments), options), describe_fit, output);
      }};
}

Command mortality_command() {
  return {
      .name = "mortality",
      .summary = "What mortality is this population adapted to, and what does it suffer?",
      .flags = with_fit_flags(
          {{"model", Kind::list, "A,B", "vgo, fgo or both", "Options", "vgo,fgo"},
           {"recruitment-age", Kind::number, "AGE",
            "First age of the catch curve (past the mode and A50)"},
           {"current-mortality", Kind::number, "Z", "A known Z, in place of the sample's own"}}),
      .examples = {"mortality fish.csv",
                   "mortality fish.csv --where sex=F --maturity stage --mature-from 3",
                   "mortality fish.csv --by lake --current-mortality 0.35"},
      .run = [](const Arguments& arguments, Output& output) {
        const MortalityOptions options{.fit = fit_options(arguments),
                                       .recruitment_age = arguments.whole("recruitment-age"),
                                       .current_mortality = arguments.number("current-mortality")};
        deliver(estimate_mortality(read_input(arguments), options), describe_mortality, output);
      }};
}

}  // namespace biphase::cli
