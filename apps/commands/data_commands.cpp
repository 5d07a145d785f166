#include <map>

#include "biphase/analysis/compare.hpp"
#include "commands/commands.hpp"
#include "commands/data_flags.hpp"
#include "commands/output.hpp"
#include "data/checks/check_file.hpp"
#include "data/formats/input_file.hpp"
#include "report/analysis.hpp"
#include "report/figures/figures.hpp"
#include "report/theory.hpp"
#include "support/text.hpp"

namespace biphase::cli {

Command check_command() {
  const std::string further = "As the other commands have them";
  return {
      .name = "check",
      .summary = "How is this file understood?",
      .flags = with_input_flags(
          {{"purpose", Kind::text, "NAME", "What to read it for"},
           {"response", Kind::text, "NAME", "The size that is read", further},
           {"year", Kind::text, "COLUMN", "Year of capture", further},
           {"number-mature", Kind::text, "COLUMN", "In a table, the number or share mature",
            further},
           {"gonad-weight", Kind::text, "COLUMN", "Gonad weight", further},
           {"egg-volume", Kind::text, "COLUMN", "Egg volume", further},
           {"individual", Kind::text, "COLUMN", "Names animals measured at several ages", further},
           {"individual-T", Kind::text, "COLUMN", "Each animal's last juvenile age", further},
           {"reads", Kind::list, "A,B", "Columns of repeated readings of age", further},
           {"sampling", Kind::text, "NAME", "How the aged were chosen", further},
           {"max-length", Kind::number, "X", "Leave out longer animals", further}}),
      .examples = {"check fish.csv", "check fish.csv --where sex=F --out tidy.csv"},
      .run =
          [](const Arguments& arguments, Output& output) {
            const std::map<std::string, Purpose> purposes{{"", Purpose::mortality},
                                                          {"mortality", Purpose::mortality},
                                                          {"growth", Purpose::growth},
                                                          {"maturity", Purpose::maturity},
                                                          {"reproduction", Purpose::reproduction},
                                                          {"ageing", Purpose::ageing}};
            const std::string purpose = arguments.choice("purpose");
            const bool needs_lengths =
                is_one_of(purpose, {"mortality", "maturity", "reproduction"});
            const ReadOptions options =
                read_options(arguments, needs_lengths ? "length" : "", purposes.at(purpose));
            FileCheck check;
            with_input_file(input_path(arguments),
                            [&](std::istream& bytes, const std::string& name) {
                              check = check_file(bytes, name, options, purpose.empty());
                            });
            output.deliver(result_of(check, check.warnings));
            if (check.error) throw InputError(check.error->code, check.error->message);
          },
      .has_figures = false};
}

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
        const FitOptions options = fit_options(arguments, output);
        const Dataset dataset =
            read_input(arguments, are_mass_models(options.models) ? "weight" : "");
        output.deliver(result_of(fit(dataset, options), dataset, describe_fit));
      }};
}

Command compare_command() {
  return {.name = "compare",
          .summary = "Which model fits best?",
          .flags = with_curve_flags(
              {{"model", Kind::list, "A,B", "Models to compare (the whole family)"},
               {"family", Kind::text, "NAME", "The models compared (mass, for weights)"}}),
          .examples = {"compare fish.csv", "compare fish.csv --model vb,gompertz,logistic --by sex",
                       "compare fish.csv --family mass --length-weight 0.01,3.05"},
          .run = [](const Arguments& arguments, Output& output) {
            const CompareOptions options{fit_options(arguments, output),
                                         lower_case(arguments.text("family"))};
            const bool mass = options.family == "mass" || are_mass_models(options.fit.models);
            const Dataset dataset = read_input(arguments, mass ? "weight" : "");
            output.deliver(result_of(compare(dataset, options), dataset, describe_comparison));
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
      .examples = {"reproduction fish.csv",
                   "reproduction fish.csv --where sex=F --spawning-from 09-15 --gamma 1.4"},
      .run = [](const Arguments& arguments, Output& output) {
        const ReproductionOptions options{
            {.models = arguments.list("model"), .beta = arguments.number("beta").value()},
            arguments.number("gamma"),
            day_of_year(arguments, "spawning-from"),
            day_of_year(arguments, "spawning-to")};
        const ReproductionAnalysis analysis =
            analyse_reproduction(read_input(arguments, "length", Purpose::reproduction), options);
        output.deliver(result_of(analysis, all_notices(analysis)));
      }};
}

Command maturity_command() {
  return {
      .name = "maturity",
      .summary = "At what age and length do they mature?",
      .flags = without({"weight", "length-weight"},
                       with_input_flags(with_sampling_flags(
                           {{"number-mature", Kind::text, "COLUMN",
                             "In a table, the number or share mature; --count is the total"}}))),
      .examples = {"maturity fish.csv",
                   "maturity fish.csv --by lake --maturity stage --mature-from 3"},
      .run = [](const Arguments& arguments, Output& output) {
        const Dataset dataset = read_input(arguments, "length", Purpose::maturity);
        const Analysis analysis = fit_maturity(dataset, sampling_design(arguments));
        Result result = result_of(analysis, dataset, [&](const Analysis& own) {
          return describe_maturity(own, dataset);
        });
        result.figures = [&] { return maturity_figures(analysis, dataset); };
        output.deliver(result);
      }};
}

Command ageing_command() {
  return {
      .name = "ageing",
      .summary = "Do the readings of age agree?",
      .flags = without(
          {"age", "length", "weight", "maturity", "date", "midseason", "mature-from",
           "mature-values", "drop-slips", "min-length", "length-weight", "length-unit",
           "date-order"},
          with_input_flags({{"reads", Kind::list, "A,B",
                             "The columns of readings; the others are tested against the first"}})),
      .examples = {"ageing fish.csv --reads age,reread",
                   "ageing fish.csv --reads age,reread --by lake --out ageing.csv"},
      .run = [](const Arguments& arguments, Output& output) {
        const AgeingAnalysis analysis = analyse_ageing(read_input(arguments, "", Purpose::ageing));
        output.deliver(result_of(analysis, all_notices(analysis)));
      }};
}

Command models_command() {
  return {.name = "models",
          .summary = "Which models and parameters are there?",
          .flags = {{"model", Kind::list, "A,B", "List only these"}},
          .examples = {"models", "models --model vb,schnute"},
          .run =
              [](const Arguments& arguments, Output& output) {
                const Catalogue catalogue = list_models(arguments.list("model"));
                output.deliver(result_of(catalogue, {}));
              },
          .has_figures = false};
}

}  // namespace biphase::cli
