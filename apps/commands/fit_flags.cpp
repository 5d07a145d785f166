
#include <algorithm>

#include "commands/data_flags.hpp"
#include "commands/output.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {

std::vector<Flag> with_fit_flags(std::vector<Flag> flags) {
  const std::string topic = "Fitting";
  flags.insert(
      flags.end(),
      {{"beta", Kind::number, "X", "Exponent of net production on weight", topic, "2/3"},
       {"pivot", Kind::text, "NAME", "Where maturity is even odds", topic, "switch"},
       {"method", Kind::text, "NAME", "Maximum likelihood, or Bayesian", topic, "ml"},
       {"prior", Kind::repeated, "NAME=DIST", "A prior of your own, as in 's=beta(8,2)'", topic},
       {"min-ess", Kind::number, "N", "Effective draws wanted of every quantity (400)", topic},
       {"draws", Kind::text, "FILE", "Write the posterior draws as CSV", topic, "", false},
       {"error", Kind::text, "NAME", "Scatter of sizes (cv; weights, lognormal)", topic},
       {"estimation", Kind::text, "NAME", "Use of maturity", topic},
       {"maturity-weight", Kind::number, "X", "Weight of maturity in an integrated fit", topic,
        "1"},
       {"fix", Kind::list, "NAME=X", "Hold a parameter; MODEL.NAME picks one model's", topic},
       {"free", Kind::list, "NAME", "Fit a parameter that is held, such as beta", topic},
       {"bootstrap", Kind::number, "N", "Intervals from N resamples, in place of profiles", topic},
       {"effort", Kind::number, "N", "Search this many times as hard, as a check", topic, "1"}});
  return with_input_flags(with_sampling_flags(std::move(flags)));
}

std::vector<Flag> with_curve_flags(std::vector<Flag> flags) {
  flags.insert(
      flags.end(),
      {{"response", Kind::text, "NAME", "The size fitted (length, where there is one)"},
       {"at-ages", Kind::list, "A,B", "Give the size with its bands at these ages"},
       {"reference-ages", Kind::list, "A1,A2", "The young and the old age of vb-assessment"},
       {"no-shrinking", Kind::toggle, "", "Keep quince-boukal from falling with age"},
       {"bound-asymptote", Kind::toggle, "",
        "Hold a mass asymptote to 0.5 to 2 times the largest mean"}});
  return with_fit_flags(std::move(flags));
}

FitOptions fit_options(const Arguments& arguments, const Output& output) {
  const bool bayes = arguments.choice("method") == "bayes" || arguments.has("individual");
  if (arguments.has("draws") && !bayes)
    refuse("conflicting_values", "--draws needs a posterior. Add --method bayes.");
  FitOptions options{.beta = arguments.number("beta").value(),
                     .pivot_at_first_spawning = arguments.choice("pivot") != "switch",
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
                     .for_figures = output.wants().figures,
                     .effort = arguments.whole("effort").value(),
                     .sampling = sampling_design(arguments),
                     .for_rows = output.wants().fitted_rows};
  for (const auto& fixed : arguments.assignments("fix"))
    options.fix[fixed.first] = parse_argument(fixed.second, "--fix " + fixed.first);
  for (const std::string& model : arguments.list("model"))
    options.models.push_back(lower_case(model));
  if (const std::vector<double> ages = arguments.numbers("reference-ages"); !ages.empty()) {
    if (options.models.empty()) options.models = {"vb-assessment"};
    if (ages.size() != 2 ||
        std::count(options.models.begin(), options.models.end(), "vb-assessment") == 0)
      refuse("bad_option",
             "--reference-ages takes two ages, for vb-assessment. Write it like --model "
             "vb-assessment --reference-ages 1,20.");
    options.fix["vb-assessment.A1"] = ages[0];
    options.fix["vb-assessment.A2"] = ages[1];
  }
  return options;
}

}  // namespace biphase::cli
