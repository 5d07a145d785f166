#include <filesystem>

#include <fmt/format.h>

#include "biphase/analysis/compare.hpp"
#include "biphase/analysis/mortality.hpp"
#include "commands.hpp"
#include "data/dates.hpp"
#include "output.hpp"
#include "report/analysis.hpp"
#include "report/catalogue.hpp"
#include "report/figures.hpp"
#include "report/reproduction.hpp"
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
       {"date", Kind::text, "COLUMN", "Date of capture", columns},
       {"midseason", Kind::text, "MM-DD", "Add a year to ages caught after this day (06-21)",
        columns},
       {"mature-from", Kind::text, "STAGE", "The first maturity stage that is mature", columns},
       {"mature-values", Kind::list, "A,B", "The maturity codes that are mature", columns},
       {"where", Kind::repeated, "TEST", "Keep some rows: sex=F, sex!=M, age=5..20", rows},
       {"by", Kind::list, "COLUMN", "Analyse each value of this column apart", rows},
       {"unsexed", Kind::text, "share", "Count animals of unknown sex for each sex chosen", rows},
       {"drop-slips", Kind::toggle, "", "Leave out sizes that look like slips of unit or typing",
        rows},
       {"sheet", Kind::text, "NAME", "The sheet of an .xlsx workbook, by name or number", form},
       {"min-length", Kind::number, "X", "The gear took nothing shorter; the fit allows for it",
        rows},
       {"length-weight", Kind::list, "A,B", "Weight = A length^B, in the units of the file", form},
       {"missing", Kind::list, "A,B", "Further codes for a missing value", form},
       {"age-unit", Kind::text, "UNIT", "years, months, weeks or days", form},
       {"length-unit", Kind::text, "UNIT", "A label for lengths, such as mm", form},
       {"decimal", Kind::text, "MARK", "point or comma, where 1,234 could be either", form},
       {"date-order", Kind::text, "ORDER", "dmy or mdy, where dates could be either", form},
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

std::optional<int> day_of_year(const Arguments& arguments, const std::string& flag) {
  if (!arguments.has(flag)) return {};
  return parse_day_of_year(arguments.text(flag), flag);
}

// `implied_response` holds where --response is not given.
Dataset read_input(const Arguments& arguments, const std::string& implied_response,
                   Purpose purpose = Purpose::growth) {
  if (!arguments.has("file")) {
    throw InputError("bad_option",
                     fmt::format("{0} needs a file of animals, as in `biphase {0} fish.csv`.",
                                 arguments.command().name));
  }
  return read_dataset(
      arguments.text(purpose == Purpose::ages ? "age-sample" : "file"),
      {.age = arguments.text("age"),
       .length = arguments.text("length"),
       .weight = arguments.text("weight"),
       .maturity = arguments.text("maturity"),
       .count = arguments.text("count"),
       .year = arguments.text("year"),
       .date = arguments.text("date"),
       .gonad_weight = arguments.text("gonad-weight"),
       .egg_volume = arguments.text("egg-volume"),
       .individual = arguments.text("individual"),
       .individual_T = arguments.text("individual-T"),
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
       .min_length = arguments.number("min-length").value_or(0),
       .date_order = lower_case(arguments.text("date-order")),
       .midseason = day_of_year(arguments, "midseason"),
       .sheet = arguments.text("sheet"),
       .share_unsexed = arguments.choice("unsexed", {"share", "drop"}) == "share",
       .drop_slips = arguments.toggle("drop-slips"),
       .purpose = purpose});
}

std::vector<Flag> with_fit_flags(std::vector<Flag> flags) {
  const std::string topic = "Fitting";
  flags.insert(
      flags.end(),
      {{"beta", Kind::number, "X", "Exponent of net production on weight", topic, "2/3"},
       {"pivot", Kind::text, "NAME", "Where maturity is even odds: switch or first-spawning", topic,
        "switch"},
       {"method", Kind::text, "NAME", "ml (maximum likelihood) or bayes", topic, "ml"},
       {"prior", Kind::repeated, "NAME=DIST", "A prior of your own, as in 's=beta(8,2)'", topic},
       {"min-ess", Kind::number, "N", "Effective draws wanted of every quantity (400)", topic},
       {"draws", Kind::text, "FILE", "Write the posterior draws as CSV", topic, "", false},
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
  const bool bayes =
      arguments.choice("method", {"ml", "bayes"}) == "bayes" || arguments.has("individual");
  if (arguments.has("draws") && !bayes)
    throw InputError("conflicting_values", "--draws needs a posterior. Add --method bayes.");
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
                     .bayes = bayes,
                     .priors = arguments.assignments("prior"),
                     .min_ess = arguments.number("min-ess").value_or(FitOptions{}.min_ess),
                     .seed = static_cast<std::uint32_t>(arguments.whole("seed").value()),
                     .for_figures = arguments.has("plot") || arguments.has("report"),
                     .effort = arguments.whole("effort").value()};
  for (const auto& fixed : arguments.assignments("fix"))
    options.fix[fixed.first] = parse_argument(fixed.second, "--fix " + fixed.first);
  for (const std::string& model : arguments.list("model"))
    options.models.push_back(lower_case(model));
  return options;
}

// Each posterior has its own length, so where there are several, each gets a file of its own.
void write_draws(const Analysis& analysis, const std::filesystem::path& path, Output& output) {
  for (std::size_t g = 0; g < analysis.groups.size(); ++g) {
    for (const ModelFit& fit : analysis.groups[g].fits) {
      if (!fit.posterior) continue;
      std::string name = path.stem().string();
      if (analysis.groups.size() > 1) name += fmt::format("-group{}", g + 1);
      if (analysis.groups[g].fits.size() > 1) name += "-" + fit.model;
      const std::filesystem::path own = path.parent_path() / (name + path.extension().string());
      output.add_file("draws", own.string(), draws_csv(*fit.posterior));
      if (own != path)
        output.remark(fmt::format("The draws of {} are in {}.", fit.model, own.string()));
    }
  }
}

void deliver(const Analysis& analysis, const Dataset& dataset,
             Document (*describe)(const Analysis&), const Arguments& arguments, Output& output) {
  if (arguments.has("draws")) write_draws(analysis, arguments.text("draws"), output);
  output.deliver(result_of(
      analysis, [&] { return describe(analysis); }, all_notices(analysis),
      [&] { return figures_of(analysis, dataset); }));
}

}  // namespace

Command fit_command() {
  return {
      .name = "fit",
      .summary = "Which parameters fit?",
      .flags = with_curve_flags(
          {{"model", Kind::list, "A,B", "Models to fit (vgo,fgo; without maturity, vb)"},
           {"individual", Kind::text, "COLUMN",
            "Fit hierarchical gb and vb to the animals that it names"},
           {"individual-T", Kind::text, "COLUMN",
            "Each animal's last juvenile age, where it is known"}}),
      .examples = {"fit fish.csv", "fit fish.csv --model vgo --beta 0.69 --by lake --out fits.csv"},
      .run = [](const Arguments& arguments, Output& output) {
        const FitOptions options = fit_options(arguments);
        const Dataset dataset =
            read_input(arguments, are_mass_models(options.models) ? "weight" : "");
        deliver(fit(dataset, options), dataset, describe_fit, arguments, output);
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
        const Dataset dataset = read_input(arguments, mass ? "weight" : "");
        deliver(compare(dataset, options), dataset, describe_comparison, arguments, output);
      }};
}

Command reproduction_command() {
  return {
      .name = "reproduction",
      .summary = "Do the gonads bear the model out?",
      .flags = with_input_flags(
          {{"model", Kind::list, "A,B", "Predict gonads by vgo, fgo, gb or fg", "Options",
            "vgo,fgo"},
           {"beta", Kind::number, "X", "Exponent of net production on weight", "Options", "2/3"},
           {"gamma", Kind::number, "X", "Somatic over gonad energy density"},
           {"gonad-weight", Kind::text, "COLUMN", "Gonad weight, if it is not found by name"},
           {"egg-volume", Kind::text, "COLUMN", "Egg volume in ml, as 0.75 of gonad weight in g"},
           {"spawning-from", Kind::text, "MM-DD", "Gonads are ripe from this day"},
           {"spawning-to", Kind::text, "MM-DD", "and up to this day"}}),
      .examples = {"reproduction fish.csv --where sex=F --spawning-from 09-15 --gamma 1.4"},
      .run = [](const Arguments& arguments, Output& output) {
        const ReproductionOptions options{
            {.models = arguments.list("model"), .beta = arguments.number("beta").value()},
            arguments.number("gamma"),
            day_of_year(arguments, "spawning-from"),
            day_of_year(arguments, "spawning-to")};
        const ReproductionAnalysis analysis =
            analyse_reproduction(read_input(arguments, "length", Purpose::reproduction), options);
        output.deliver(result_of(
            analysis, [&] { return describe(analysis); }, all_notices(analysis),
            [&] { return figures_of(analysis); }));
      }};
}

Command models_command() {
  return {.name = "models",
          .summary = "Which models and parameters are there?",
          .flags = {{"model", Kind::list, "A,B", "List only these"}},
          .examples = {"models", "models --model vb,schnute"},
          .run = [](const Arguments& arguments, Output& output) {
            const Catalogue catalogue = list_models(arguments.list("model"));
            output.deliver(result_of(
                catalogue, [&] { return describe(catalogue); }, {}, nullptr));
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
           {"year", Kind::text, "COLUMN", "Year of capture, for the cohort model"},
           {"age-sample", Kind::text, "FILE",
            "Take the catch curves from this random sample of ages"},
           {"current-mortality", Kind::number, "Z", "A known Z, in place of the sample's own"}}),
      .examples = {"mortality fish.csv",
                   "mortality fish.csv --where sex=F --maturity stage --mature-from 3",
                   "mortality fish.csv --by lake --current-mortality 0.35"},
      .run = [](const Arguments& arguments, Output& output) {
        MortalityOptions options{.fit = fit_options(arguments),
                                 .recruitment_age = arguments.whole("recruitment-age"),
                                 .current_mortality = arguments.number("current-mortality")};
        if (arguments.has("age-sample"))
          options.age_sample = read_input(arguments, "length", Purpose::ages);
        const Dataset dataset = read_input(arguments, "length", Purpose::mortality);
        deliver(estimate_mortality(dataset, options), dataset, describe_mortality, arguments,
                output);
      }};
}

}  // namespace biphase::cli
