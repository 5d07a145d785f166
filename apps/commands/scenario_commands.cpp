#include <algorithm>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "commands/commands.hpp"
#include "commands/from_flags.hpp"
#include "commands/output.hpp"
#include "commands/sampling_flags.hpp"
#include "growth/table.hpp"
#include "report/figures/figures.hpp"
#include "report/theory.hpp"
#include "report/yield.hpp"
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

// Each number given, by its name in a fit, whether it came by its own flag or by --set.
std::map<std::string, std::string> given_values(const Arguments& arguments) {
  std::map<std::string, std::string> values = arguments.assignments("set");
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const std::string flag = flag_name(parameter);
    // To `simulate`, the gear is no part of the life history.
    if (const Flag* own = arguments.command().flag(flag);
        own != nullptr && own->topic != parameter.topic)
      continue;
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

// Everything about a scenario but its numbers.
SolveOptions scenario_form(const Arguments& arguments) {
  SolveOptions options{
      .max_age = arguments.whole("max-age"),
      .maximise_r = arguments.choice("fitness", {"r0", "r"}) == "r",
      .force_bellman = arguments.choice("solver", {"auto", "bellman"}) == "bellman",
      .skip_reference_rates = arguments.toggle("skip-reference-rates")};
  if (arguments.has("model")) options.models = split(lower_case(arguments.text("model")), ',');
  if (arguments.has("survival-table"))
    options.survival_table = read_survival_table(arguments.text("survival-table"));
  return options;
}

// A scenario as it was asked for: its numbers are still text, since a sweep takes ranges.
struct AskedScenario {
  SolveOptions form;
  std::map<std::string, std::string> values;
  std::vector<Notice> warnings{};
};

AskedScenario asked_scenario(const Arguments& arguments) {
  AskedScenario asked{scenario_form(arguments), given_values(arguments)};
  const auto population = starting_population(arguments);
  if (!population) return asked;
  std::vector<std::string> given;
  for (const auto& value : asked.values) given.push_back(value.first);
  if (arguments.has("survival-table")) given.emplace_back("survival_table");
  NamedValues fitted = scenario_values(*population, given);
  if (!arguments.has("model")) asked.form.models = {population->model};
  for (const std::string& model : asked.form.models) require_shared_meaning(*population, model);
  const bool needs_survival = std::count(given.begin(), given.end(), "fishing") > 0 ||
                              is_optimal_model(asked.form.models.front());
  if (needs_survival && !fitted.contains("s") &&
      std::none_of(given.begin(), given.end(), [](const std::string& name) {
        return is_one_of(name, {"s", "M", "survival_table"});
      }))
    throw InputError("missing_value",
                     fmt::format("A fit of {} holds no mortality. Give one with --mortality.",
                                 population->model));
  // Another strategy has no use for the rule that was fitted.
  if (std::count(asked.form.models.begin(), asked.form.models.end(), population->model) == 0)
    std::erase_if(fitted, [](const auto& value) {
      return !find_scenario_parameter(value.first).models.empty();
    });
  for (const auto& value : fitted)
    asked.values.emplace(value.first, fmt::format("{}", value.second));
  asked.form.from = population->origin;
  if (!fitted.contains("s")) asked.form.from->mortalities.clear();
  asked.warnings = population->warnings;
  return asked;
}

SolveOptions solve_options(const AskedScenario& asked) {
  SolveOptions options = asked.form;
  for (const auto& value : asked.values) {
    const ScenarioParameter& parameter = find_scenario_parameter(value.first);
    options.*parameter.field = parse_argument(value.second, "--" + flag_name(parameter));
  }
  return options;
}

std::vector<Flag> solve_flags(Kind numbers) {
  std::vector<Flag> flags{
      {"model", Kind::list, "A,B", "Any of vgo, fgo, gb, fg, vb and vgo-gb", "Options", "vgo,fgo"},
      {"fitness", Kind::text, "NAME", "Maximise R0, or the rate of increase r", "Options", "R0"},
      {"max-age", Kind::number, "AGE", "Last age listed; life itself has no limit (T + 20)"},
      {"solver", Kind::text, "NAME", "auto, or bellman as a cross-check", "Options", "auto"},
      {"set", Kind::repeated, "NAME=X",
       "Give a number below as a fit names it: s=0.8, g_prime=0.3"}};
  for (Flag& flag : scenario_flags([](const ScenarioParameter&) { return true; })) {
    flag.kind = numbers;
    flags.push_back(std::move(flag));
  }
  flags.push_back({"survival-table", Kind::text, "FILE", "Survival by age, length or both",
                   "Other survival and limits"});
  flags.push_back({"skip-reference-rates", Kind::toggle, "",
                   "Leave out F0.1 and the like, which take most of the time",
                   std::string(find_scenario_parameter("fishing").topic)});
  return with_from_flags(std::move(flags));
}

Axis parse_axis(const ScenarioParameter& parameter, const std::string& text) {
  const std::string flag = "--" + flag_name(parameter);
  Axis axis{.parameter = std::string(parameter.name)};
  const std::vector<std::string> range = split(text, ':');
  if (range.size() == 1) {
    for (const std::string& value : split(text, ','))
      axis.values.push_back(parse_argument(value, flag));
    return axis;
  }
  if (range.size() != 3) {
    throw InputError("bad_option",
                     fmt::format("{} is {}. Write a range as FROM:TO:COUNT, like 0.5:0.9:41, "
                                 "or a list like 0.5,2/3.",
                                 flag, quote(text)));
  }
  axis.from = parse_argument(range[0], flag);
  axis.to = parse_argument(range[1], flag);
  axis.count = static_cast<std::size_t>(require_whole("The count in " + flag + " FROM:TO:COUNT",
                                                      parse_argument(range[2], flag),
                                                      {axis.from == axis.to ? 1.0 : 2.0, 2e9}));
  return axis;
}

void run_sweep(const Arguments& arguments, Output& output) {
  const std::string rows = arguments.choice("rows", {"models", "ages", "switching-curve"});
  const AskedScenario asked = asked_scenario(arguments);
  SolveOptions base = asked.form;
  if (rows != "models") base.skip_reference_rates = true;
  if (rows != "ages") base.max_age = 0;
  if (rows == "switching-curve") base.models = {"vgo"};
  std::map<std::string, std::string> values = asked.values;
  for (const auto& value : values) (void)find_scenario_parameter(value.first);
  values.try_emplace("beta", "2/3");
  std::vector<Axis> axes;
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const auto given = values.find(std::string(short_name(parameter)));
    if (given != values.end()) axes.push_back(parse_axis(parameter, given->second));
  }
  const Sweep sweep(base, axes);
  const SweepRows detail = rows == "ages" ? SweepRows::ages : SweepRows::switching_curve;
  const SweepRows kind = rows == "models" ? SweepRows::models : detail;
  const Paragraph about{fmt::format(
      "{} points. A long range is thinned for the figures; the CSV has every row.", sweep.size())};
  output.warn(asked.warnings);
  // The map solves every point again, so it is made only where it will be seen.
  const bool is_shown = output.wants().figures || output.wants().remarks;
  const auto maps = kind == SweepRows::models && is_shown ? map_yield(base, axes) : std::nullopt;
  output.illustrate(
      [&] {
        return maps ? describe(*maps) : Document{Heading{"Sweep", 1}, about};
      },
      [&] { return maps ? figures_of(*maps) : figures_of(base, axes, kind); });
  const std::size_t failures =
      write_sweep(SweepTable(sweep, kind), output.wants().format, arguments.provenance(),
                  {.write = [&](std::string_view text) { output.write(text); },
                   .progress = [&](std::size_t done) { output.progress(done, sweep.size()); }});
  if (maps) output.remark(describe(*maps));
  if (failures > 0) {
    output.warn(
        {{"unsolved_points",
          fmt::format("{} of the rows could not be solved. Each gives its reason.", failures)}});
  }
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
                          .seed = static_cast<std::uint32_t>(arguments.whole("seed").value()),
                          .error = lower_case(arguments.text("error")),
                          .selectivity = selectivity_of(arguments),
                          .length_class = arguments.number("length-class"),
                          .ageing_cv = arguments.number("ageing-cv").value_or(0),
                          .reads = arguments.list("reads")};
  if (is_by_length(arguments))
    options.aged_per_class = arguments.whole("aged-per-class").value_or(10);
  for (const auto& value : given_values(arguments))
    options.values[value.first] = parse_argument(value.second, value.first);
  if (const auto cv = arguments.number("cv"); cv && !options.values.emplace("cv", *cv).second) {
    throw InputError("conflicting_values", "--cv and --set both give cv. Give it once.");
  }
  const auto population = starting_population(arguments);
  if (population) {
    if (!arguments.has("model")) options.model = population->model;
    require_shared_meaning(*population, options.model);
    if (!arguments.has("error")) options.error = population->error;
    if (!options.current_mortality) options.current_mortality = population->current_mortality;
    options.values = simulation_values(*population, options.model, options.error, options.values);
  }
  const Simulation simulation = simulate(options);
  output.deliver(result_of(
      simulation,
      [&] {
        return Document{Heading{"A simulated sample", 1}, Paragraph{describe(simulation)}};
      },
      simulation.warnings, [&] { return figures_of(simulation); }));
  output.remark({Paragraph{describe(simulation)}});
}

}  // namespace

Command solve_command() {
  return {.name = "solve",
          .summary = "What is the best strategy?",
          .flags = solve_flags(Kind::number),
          .examples = {"solve --survival 0.75",
                       "solve --mortality 0.2 --h 55 --v0 80 --fishing 0.3 --size-limit 400",
                       "solve --model gb --T 3 --alpha 0.5 --chi 0.5"},
          .run = [](const Arguments& arguments, Output& output) {
            const AskedScenario asked = asked_scenario(arguments);
            const SolveOptions options = solve_options(asked);
            Scenario scenario = solve(options);
            scenario.warnings.insert(scenario.warnings.begin(), asked.warnings.begin(),
                                     asked.warnings.end());
            output.deliver(result_of(
                scenario, [&] { return describe(scenario, options); }, scenario.warnings,
                [&] { return figures_of(scenario, options); }));
          }};
}

Command sweep_command() {
  std::vector<Flag> flags = solve_flags(Kind::list);
  flags.push_back({"rows", Kind::text, "NAME",
                   "One row for each of: models, ages or switching-curve", "Options", "models"});
  return {.name = "sweep",
          .summary = "How does it change with the parameters? Each X may be FROM:TO:COUNT or A,B,C",
          .flags = flags,
          .examples = {"sweep --survival 0.5:0.95:46 --beta 0.6,2/3,0.75 --out sweep.csv",
                       "sweep --survival 0.75 --fishing 0.1,0.3 --size-limit 1:8:15 --format text"},
          .run = run_sweep,
          .default_format = "csv"};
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
      .flags = with_from_flags(flags),
      .examples = {"stability --survival 0.7 --beta 0.7", "stability --survival 0.75 --format csv"},
      .run = [](const Arguments& arguments, Output& output) {
        (void)arguments.choice("model", {"vgo"});
        const AskedScenario asked = asked_scenario(arguments);
        const StabilityStudy study =
            study_stability(solve_options(asked), arguments.whole("points").value());
        output.deliver(result_of(
            study, [&] { return describe(study); }, asked.warnings,
            [&] { return figures_of(study); }));
      }};
}

Command simulate_command() {
  std::vector<Flag> flags{
      {"model", Kind::list, "NAME", "The growth model", "Options", "vgo"},
      {"n", Kind::number, "N", "Number of animals", "Options", "300"},
      {"cv", Kind::number, "X", "SD of length at an age, over its mean (0.1)"},
      {"error", Kind::text, "NAME", "cv, normal, linear, lognormal or student"},
      {"current-mortality", Kind::number, "Z", "How fast numbers fall with age (the adapted M)"},
      {"min-age", Kind::number, "AGE", "Youngest age sampled (1)"},
      {"max-age", Kind::number, "AGE", "Oldest age sampled (no limit)"},
      {"set", Kind::repeated, "NAME=X", "Give any parameter that `biphase models` lists"}};
  for (Flag& flag : scenario_flags([](const ScenarioParameter& p) {
         return p.topic == "Conditions" || p.topic == "Given strategies";
       })) {
    flags.push_back(std::move(flag));
  }
  flags = without({"length-sample", "max-length"}, with_sampling_flags(std::move(flags)));
  flags.push_back({"aged-per-class", Kind::number, "N", "Animals aged in each class of length (10)",
                   flags.back().topic});
  return {
      .name = "simulate",
      .summary = "What would a sample look like?",
      .flags = with_from_flags(flags),
      .examples = {"simulate --survival 0.8 --h 55 --v0 80 --n 500 --out simulated.csv",
                   "simulate --model vb --set Linf=600 --set K=0.2 --set t0=-0.5",
                   "simulate --n 3000 --sampling by-length --ageing-cv 0.1 --reads read1,read2"},
      .run = run_simulate,
      .default_format = "csv"};
}

}  // namespace biphase::cli
