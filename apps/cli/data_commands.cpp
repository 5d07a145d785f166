#include <fmt/format.h>

#include "biphase/analysis/compare.hpp"
#include "biphase/analysis/mortality.hpp"
#include "commands.hpp"
#include "output.hpp"
#include "report/analysis.hpp"
#include "report/catalogue.hpp"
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
       {"weight", Kind::text, "COLUMN", "Weight", columns},
       {"maturity", Kind::text, "COLUMN", "Maturity, or none", columns},
       {"count", Kind::text, "COLUMN", "Number of animals that each row stands for", columns},
       {"mature-from", Kind::text, "STAGE", "The first maturity stage that is mature", columns},
       {"mature-values", Kind::list, "A,B", "The maturity codes that are mature", columns},
       {"where", Kind::repeated, "TEST", "Keep some rows: sex=F, sex!=M, age=5..20", rows},
       {"by", Kind::list, "COLUMN", "Analyse each value of this column apart", rows},
       {"min-length", Kind::number, "X", "The gear took nothing shorter; the fit allows for it",
        rows},
       {"length-weight", Kind::list, "A,B", "Weight = A length^B, in the units of the file", form},
       {"missing", Kind::list, "A,B", "Further codes for a missing value", form},
       {"age-unit", Kind::text, "UNIT", "years, months, weeks or days", form},
       {"length-unit", Kind::text, "UNIT", "A label for lengths, such as mm", form},
       {"decimal", Kind::text, "MARK", "point or comma, where 1,234 could be either", form},
       {"encoding", Kind::text, "NAME", "For old text files, such as windows-1250", form}});
  return flags;
}

std::optional<LengthWeight> length_weight(const Arguments& arguments) {
  const std::vector<double> numbers = arguments.numbers("length-weight");
  if (numbers.empty()) return {};
  if (numbers.size() != 2)
    throw InputError("bad_option", "--length-weight takes two numbers. Write it like 0.01,3.05.");
  return LengthWeight{numbers[0], numbers[1]};
}

// `implied_response` holds where --response is not given.
Dataset read_input(const Arguments& arguments, const std::string& implied_response) {
  if (!arguments.has("file")) {
    throw InputError("bad_option",
                     fmt::format("{0} needs a file of animals, as in `biphase {0} fish.csv`.",
                                 arguments.command().name));
  }
  return read_dataset(
      arguments.text("file"),
      {.age = arguments.text("age"),
       .length = arguments.text("length"),
       .weight = arguments.text("weight"),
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
       .encoding = arguments.text("encoding"),
       .response =
           arguments.has("response") ? lower_case(arguments.text("response")) : implied_response,
       .length_weight = length_weight(arguments),
       .min_length = arguments.number("min-length").value_or(0)});
}

std::vector<Flag> with_fit_flags(std::vector<Flag> flags) {
  const std::string topic = "Fitting";
  flags.insert(
      flags.end(),
      {{"beta", Kind::number, "X", "Exponent of net production on weight", topic, "2/3"},
       {"pivot", Kind::text, "NAME", "Where maturity is even odds: switch or first-spawning", topic,
        "switch"},
       {"method", Kind::text, "NAME", "ml, for maximum likelihood", topic, "ml"},
       {"error", Kind::text, "NAME",
        "cv, normal, linear, lognormal or student (cv; weights, lognormal)", topic},
       {"estimation", Kind::text, "NAME", "Use of maturity: integrated, external or full", topic},
       {"maturity-weight", Kind::number, "X", "Weight of maturity in an integrated fit", topic,
        "1"},
       {"fix", Kind::list, "NAME=X", "Hold a parameter; MODEL.NAME picks one model's", topic},
       {"free", Kind::list, "NAME", "Fit a parameter that is held, such as beta", topic},
       {"bootstrap", Kind::number, "N", "Intervals from N resamples, in place of profiles", topic},
       {"effort", Kind::number, "N", "Search this many times as hard, as a check", topic, "1"}});
  return with_input_flags(std::move(flags));
}

// The flags that only matter where any growth model can be chosen.
std::vector<Flag> with_curve_flags(std::vector<Flag> flags) {
  flags.insert(flags.end(),
               {{"response", Kind::text, "NAME", "length or weight (length, where there is one)"},
                {"at-ages", Kind::list, "A,B", "Give the size with its bands at these ages"},
                {"no-shrinking", Kind::toggle, "", "Keep quince-boukal from falling with age"},
                {"bound-asymptote", Kind::toggle, "",
                 "Hold a mass asymptote to 0.5 to 2 times the largest mean"}});
  return with_fit_flags(std::move(flags));
}

FitOptions fit_options(const Arguments& arguments) {
  (void)arguments.choice("method", {"ml"});
  FitOptions options{.beta = arguments.number("beta").value(),
                     .pivot_at_first_spawning =
                         arguments.choice("pivot", {"switch", "first-spawning"}) != "switch",
                     .error = lower_case(arguments.text("error")),
                     .estimation = lower_case(arguments.text("estimation")),
                     .maturity_weight = arguments.number("maturity-weight").value(),
                     .free = arguments.list("free"),
                     .no_shrinking = arguments.toggle("no-shrinking"),
                     .bound_asymptote = arguments.toggle("bound-asymptote"),
                     .bootstrap = arguments.whole("bootstrap").value_or(0),
                     .ages = arguments.numbers("at-ages"),
                     .seed = static_cast<std::uint32_t>(arguments.whole("seed").value()),
                     .effort = arguments.whole("effort").value()};
  for (const auto& fixed : arguments.assignments("fix"))
    options.fix[fixed.first] = parse_argument(fixed.second, "--fix " + fixed.first);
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
      .flags = with_curve_flags(
          {{"model", Kind::list, "A,B", "Models to fit (vgo,fgo; without maturity, vb)"}}),
      .examples = {"fit fish.csv", "fit fish.csv --model vgo --beta 0.69 --by lake --out fits.csv"},
      .run = [](const Arguments& arguments, Output& output) {
        const FitOptions options = fit_options(arguments);
        deliver(
            fit(read_input(arguments, are_mass_models(options.models) ? "weight" : ""), options),
            describe_fit, output);
      }};
}

Command compare_command() {
  return {
      .name = "compare",
      .summary = "Which model fits best?",
      .flags = with_curve_flags(
          {{"model", Kind::list, "A,B", "Models to compare (the whole family)"},
           {"family", Kind::text, "NAME", "length, or mass (the default for weights)"}}),
      .examples = {"compare fish.csv", "compare fish.csv --model vb,gompertz,logistic --by sex",
                   "compare fish.csv --family mass --length-weight 0.01,3.05"},
      .run = [](const Arguments& arguments, Output& output) {
        const CompareOptions options{fit_options(arguments), lower_case(arguments.text("family"))};
        const bool mass = options.family == "mass" || are_mass_models(options.fit.models);
        deliver(compare(read_input(arguments, mass ? "weight" : ""), options), describe_comparison,
                output);
      }};
}

Command models_command() {
  return {.name = "models",
          .summary = "Which models and parameters are there?",
          .flags = {{"model", Kind::list, "A,B", "List only these"}},
          .examples = {"models", "models --model vb,schnute"},
          .run = [](const Arguments& arguments, Output& output) {
            const Catalogue catalogue = list_models(arguments.list("model"));
            output.deliver(result_of(catalogue, [&] { return describe(catalogue); }, {}));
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
        deliver(estimate_mortality(read_input(arguments, "length"), options), describe_mortality,
                output);
      }};
}

}  // namespace biphase::cli
