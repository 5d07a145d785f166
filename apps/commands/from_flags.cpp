#include "commands/commands.hpp"
#include "commands/scenario_flags.hpp"
#include "report/values/stored_result.hpp"
#include "support/notices.hpp"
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
    refuse("missing_value",
           "--group and --from-model choose from a result. Name its file with --from.");
  }
  FitChoice choice{arguments.text("group"), lower_case(arguments.text("from-model"))};
  if (arguments.has("model")) choice.liked = split(lower_case(arguments.text("model")), ',');
  const std::string path = arguments.text("from");
  return fitted_population(stored_values(path), path == "-" ? "standard input" : path, choice);
}

}  // namespace biphase::cli
