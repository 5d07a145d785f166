#include "from_flags.hpp"

#include "data/formats/input_file.hpp"
#include "data/formats/text/text_source.hpp"
#include "report/tables/stored_result.hpp"
#include "support/text.hpp"

namespace biphase::cli {

std::vector<Flag> with_from_flags(std::vector<Flag> flags) {
  const std::string topic = "Starting from a fit (other flags override it)";
  flags.insert(
      flags.end(),
      {{"from", Kind::text, "FILE", "The JSON result of fit or mortality", topic},
       {"group", Kind::text, "LABEL", "Which of its groups, as F or sex=F", topic},
       {"from-model", Kind::text, "NAME", "Which of its fits (adapted, or else vgo)", topic}});
  return flags;
}

std::optional<FittedPopulation> starting_population(const Arguments& arguments) {
  if (!arguments.has("from")) {
    if (!arguments.has("group") && !arguments.has("from-model")) return {};
    throw InputError("missing_value",
                     "--group and --from-model choose from a result. Name its file with --from.");
  }
  FitChoice choice{arguments.text("group"), lower_case(arguments.text("from-model"))};
  if (arguments.has("model")) choice.liked = split(lower_case(arguments.text("model")), ',');
  FittedPopulation population;
  with_input_file(arguments.text("from"), [&](std::istream& bytes, const std::string& name) {
    std::string json;
    // PowerShell's > saves it as UTF-16.
    naming_errors(name, [&] {
      for (TextSource source(bytes, "", ""); source.append_to(json);) {
      }
    });
    population = fitted_population(json, name, choice);
  });
  return population;
}

}  // namespace biphase::cli
