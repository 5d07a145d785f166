#include <algorithm>

#include <fmt/format.h>

#include "analysis/scenario_parameters.hpp"
#include "commands.hpp"
#include "output.hpp"
#include "report/theory.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

std::string flag_name(const ScenarioParameter& parameter) {
  std::string name(parameter.name);
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

// The flags for the scenario's numbers that `wanted` accepts.
std::vector<Flag> scenario_flags(const std::function<bool(const ScenarioParameter&)>& wanted) {
  std::vector<Flag> flags;
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    if (!wanted(parameter)) continue;
    flags.push_back({flag_name(parameter), Kind::number, "X", std::string(parameter.meaning),
                     std::string(parameter.topic)});
  }
  return flags;
}

Flag set_flag() {
  return {"set", Kind::repeated, "NAME=X", "Give a parameter by its name in a fit"};
}

// Each number given, by its name in a fit, whether it came by its own flag or by --set.
std::map<std::string, std::string> given_values(const Arguments& arguments) {
  std::map<std::string, std::string> values = arguments.assignments("set");
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const std::string flag = flag_name(parameter);
    const std::string name(short_name(parameter));
    if (auto by_long_name = values.extract(std::string(parameter.name)))
      values.emplace(name, by_long_name.mapped());
    if (arguments.has(flag) && !values.emplace(name, arguments.text(flag)).second) {
      throw InputError("conflicting_values",
                       fmt::format("--{} and --set both give {}. Give it once.", flag, name));
    }
  }
  return values;
}

SolveOptions solve_options(const Arguments& arguments) {
  SolveOptions options{.max_age = arguments.whole("max-age")};
  if (arguments.has("model")) options.models = split(lower_case(arguments.text("model")), ',');
  for (const auto& value : given_values(arguments)) {
    const ScenarioParameter& parameter = find_scenario_parameter(value.first);
    options.*parameter.field = parse_argument(value.second, "--" + flag_name(parameter));
  }
  return options;
}

template <class Answer>
Result result_of(const Answer& answer, const std::vector<Notice>& warnings) {
  return {.document = [&answer] { return describe(answer); },
          .json = [&answer](const Provenance& provenance) { return to_json(answer, provenance); },
          .csv = [&answer] { return to_csv(answer); },
          .warnings = warnings};
}

void run_simulate(const Arguments& arguments, Output& output) {
  if (arguments.list("model").size() != 1) {
    throw InputError("bad_option", "simulate takes one model. Give --model a single name.");
  }
  SimulateOptions options{.model = lower_case(arguments.text("model")),
                          .n = static_cast<std::size_t>(arguments.whole("n").value()),
                          .current_mortality = arguments.number("current-mortality"),
                          .min_age = arguments.whole("min-age"),
                          .max_age = arguments.whole("max-age"),
                          .seed = static_cast<std::uint32_t>(arguments.whole("seed").value())};
  for (const auto& value : given_values(arguments))
    options.values[value.first] = parse_argument(value.second, value.first);
  if (const auto cv = arguments.number("cv"); cv && !options.values.emplace("cv", *cv).second) {
    throw InputError("conflicting_values", "--cv and --set both give cv. Give it once.");
  }
  const Simulation simulation = simulate(options);
  output.deliver(
      {.document = nullptr,
       .json = [&](const Provenance& provenance) { return to_json(simulation, provenance); },
       .csv = [&] { return to_csv(simulation); },
       .warnings = simulation.warnings});
  output.remark(describe(simulation));
}

}  // namespace

Command solve_command() {
  std::vector<Flag> flags{
      {"model", Kind::list, "A,B", "Any of vgo, fgo, gb, fg and vb", "Options", "vgo,fgo"},
      {"max-age", Kind::number, "AGE", "Last age listed; life itself has no limit (T + 20)"},
      set_flag()};
  for (Flag& flag : scenario_flags([](const ScenarioParameter&) { return true; }))
    flags.push_back(std::move(flag));
  return {.name = "solve",
          .summary = "What is the best strategy?",
          .flags = flags,
          .examples = {"solve --survival 0.75", "solve --mortality 0.2 --h 55 --v0 80 --format csv",
                       "solve --model gb --T 3 --alpha 0.5 --chi 0.5"},
          .run = [](const Arguments& arguments, Output& output) {
            const Scenario scenario = solve(solve_options(arguments));
            output.deliver(result_of(scenario, scenario.warnings));
          }};
}

Command stability_command() {
  std::vector<Flag> flags =
      scenario_flags([](const ScenarioParameter& p) { return p.topic == "Conditions"; });
  flags.insert(
      flags.end(),
      {{"points", Kind::number, "N", "Points on the switching curve", "Options", "101"},
       {"max-age", Kind::number, "AGE", "Last age of the GB approximation in JSON (T + 20)"},
       {"model", Kind::text, "vgo", "The analysis is of VGO"}});
  return {
      .name = "stability",
      .summary = "How does the optimal animal approach its final size?",
      .flags = flags,
      .examples = {"stability --survival 0.7 --beta 0.7", "stability --survival 0.75 --format csv"},
      .run = [](const Arguments& arguments, Output& output) {
        (void)arguments.choice("model", {"vgo"});
        const StabilityStudy study =
            study_stability(solve_options(arguments), arguments.whole("points").value());
        output.deliver(result_of(study, {}));
      }};
}

Command simulate_command() {
  std::vector<Flag> flags{
      {"model", Kind::list, "NAME", "The growth model", "Options", "vgo"},
      {"n", Kind::number, "N", "Number of animals", "Options", "300"},
      {"cv", Kind::number, "X", "SD of length at an age, over its mean (0.1)"},
      {"current-mortality", Kind::number, "Z", "How fast numbers fall with age (the adapted M)"},
      {"min-age", Kind::number, "AGE", "Youngest age sampled (1)"},
      {"max-age", Kind::number, "AGE", "Oldest age sampled (no limit)"},
      set_flag()};
  for (Flag& flag : scenario_flags([](const ScenarioParameter& p) {
         return p.topic == "Conditions" || p.topic == "Given strategies";
       })) {
    flags.push_back(std::move(flag));
  }
  return {.name = "simulate",
          .summary = "What would a sample look like?",
          .flags = flags,
          .examples = {"simulate --survival 0.8 --h 55 --v0 80 --n 500 --out simulated.csv",
                       "simulate --model vb --set Linf=600 --set K=0.2 --set t0=-0.5"},
          .run = run_simulate,
          .default_format = "csv"};
}

}  // namespace biphase::cli
