#include <algorithm>

#include <fmt/format.h>

#include "analysis/scenarios/written_limits.hpp"
#include "commands/commands.hpp"
#include "commands/data_flags.hpp"
#include "commands/output.hpp"
#include "commands/scenario_flags.hpp"
#include "growth/table.hpp"
#include "report/evolution.hpp"
#include "report/figures/figures.hpp"
#include "report/theory.hpp"
#include "report/yield.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/formula/laws.hpp"

namespace biphase::cli {
namespace {

Axis parse_axis(Axis axis, const std::string& flag, const std::string& text) {
  const std::vector<std::string> range = split(text, ':');
  if (range.size() == 1) {
    for (const std::string& value : split(text, ','))
      axis.values.push_back(parse_argument(value, flag));
    return axis;
  }
  if (range.size() != 3) {
    refuse("bad_option",
           "{} is {}. Write a range as FROM:TO:COUNT, like 0.5:0.9:41, or a list like 0.5,2/3.",
           flag, quote(text));
  }
  axis.from = parse_argument(range[0], flag);
  axis.to = parse_argument(range[1], flag);
  axis.count = static_cast<std::size_t>(require_whole("The count in " + flag + " FROM:TO:COUNT",
                                                      parse_argument(range[2], flag),
                                                      {axis.from == axis.to ? 1.0 : 2.0, 2e9}));
  return axis;
}

bool has_optimum(const SolveOptions& options) {
  return std::any_of(options.models.begin(), options.models.end(), is_optimal_model);
}

// A fished optimum always has its time scale beside it.
bool wants_evolution(const Arguments& arguments, const SolveOptions& base, bool is_fished) {
  const bool is_asked =
      arguments.has("years") || arguments.has("heritability") || arguments.has("trait-cv");
  if (is_asked && !is_fished) {
    refuse("missing_value",
           "--years, --heritability and --trait-cv need a fishery, and a row for each model. Give "
           "its rate, as in --fishing 0.2, and leave out --rows.");
  }
  return is_asked ||
         (is_fished && has_optimum(base) && !base.maximise_r && why_no_evolution(base).empty());
}

void run_solve(const Arguments& arguments, Output& output) {
  const AskedScenario asked = asked_scenario(arguments);
  const SolveOptions options = solve_options(asked);
  Scenario scenario = solve(options);
  scenario.warnings.insert(scenario.warnings.begin(), asked.warnings.begin(), asked.warnings.end());
  const auto pace = has_optimum(options) ? pace_of(options) : std::nullopt;
  output.deliver({.document = [&] { return describe(scenario, options, pace); },
                  .values = [&] { return plain_result(scenario, pace); },
                  .csv = [&] { return to_csv(scenario, options); },
                  .warnings = scenario.warnings,
                  .figures = [&] { return figures_of(scenario, options); }});
}

void run_evolve(const Arguments& arguments, Output& output) {
  if (const auto models = split(lower_case(arguments.text("model")), ',');
      std::count(models.begin(), models.end(), "vgo") == 0) {
    refuse("bad_option", "The traits that evolve are those of VGO's rule. Leave out --model.");
  }
  const AskedScenario asked = asked_scenario(arguments, "vgo");
  EvolutionReport report{solve_options(asked), evolve_options(arguments), {}};
  report.options.change_year = arguments.whole("change-year");
  for (const auto& [name, value] : arguments.assignments("change")) {
    report.options.change[replaced(name, '-', '_')] = parse_argument(value, "--change " + name);
  }
  report.evolution = evolve(report.scenario, report.options);
  std::vector<Notice>& warnings = report.evolution.warnings;
  warnings.insert(warnings.begin(), asked.warnings.begin(), asked.warnings.end());
  output.deliver(result_of(report, warnings));
}

void run_sweep(const Arguments& arguments, Output& output) {
  const std::string rows = arguments.choice("rows");
  const AskedScenario asked = asked_scenario(arguments);
  SolveOptions base = asked.form;
  if (rows != "models") base.skip_reference_rates = true;
  if (rows != "ages" && base.biology.choices.empty()) base.max_age = 0;
  if (rows != "ages" && !base.biology.choices.empty()) base.max_age.reset();
  if (rows == "switching-curve") base.models = {"vgo"};
  std::map<std::string, std::string> values = asked.values;
  for (const auto& value : values) (void)find_scenario_parameter(value.first);
  if (!base.biology.production) values.try_emplace("beta", "2/3");
  std::vector<Axis> axes;
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const auto given = values.find(std::string(short_name(parameter)));
    if (given != values.end())
      axes.push_back(
          parse_axis({std::string(parameter.name)}, "--" + flag_name(parameter), given->second));
  }
  for (const auto& [name, text] : asked.swept) {
    axes.push_back(
        parse_axis({.parameter = name, .is_named = true}, "--let " + printable(name), text));
    base.biology.parameters[name] = 0;
  }
  const EvolveOptions evolution = evolve_options(arguments);
  const bool evolves =
      wants_evolution(arguments, base, values.contains("fishing") && rows == "models");
  const Sweep sweep = evolves ? Sweep(base, axes, evolution) : Sweep(base, axes);
  const SweepRows detail = rows == "ages" ? SweepRows::ages : SweepRows::switching_curve;
  const SweepRows kind = rows == "models" ? SweepRows::models : detail;
  const Paragraph about{fmt::format(
      "{} points. A long range is thinned for the figures; the CSV has every row.", sweep.size())};
  output.warn(asked.warnings);
  // The map solves every point again, so it is made only where it will be seen.
  const bool is_shown = output.wants().figures || output.wants().remarks;
  const auto maps = kind == SweepRows::models && is_shown
                        ? map_yield(base, axes, evolution, arguments.has("years"))
                        : std::nullopt;
  output.illustrate(
      [&] {
        return maps ? describe(*maps) : Document{Heading{"Sweep", 1}, about};
      },
      [&] { return maps ? figures_of(*maps) : figures_of(base, axes, kind); });
  const SweepTable table(sweep, kind, evolves ? std::optional(evolution.years) : std::nullopt);
  const std::size_t failures = write_sweep(
      table, output.wants().format, arguments.with_provenance({{"rows", Value::List{}}}),
      {.write = [&](std::string_view text) { output.write(text); },
       .progress = [&](std::size_t done) { output.progress(done, sweep.size()); },
       .json = output.wants().json});
  if (maps) output.remark(describe(*maps));
  output.warn(table.warnings());
  if (failures > 0) {
    output.warn(
        {{"unsolved_points",
          fmt::format("{} of the rows could not be solved. Each gives its reason.", failures)}});
  }
}

void run_simulate(const Arguments& arguments, Output& output) {
  if (arguments.list("model").size() != 1) {
    refuse("bad_option", "simulate takes one model. Give --model a single name.");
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
  if (const Biology biology = biology_of(arguments); is_written(biology)) {
    if (arguments.has("from"))
      refuse("conflicting_values",
             "simulate draws from a fit or from formulas. Leave out --from, or the formulas.");
    AskedScenario asked{{.biology = biology}, given_values(arguments)};
    asked.values.erase("cv");
    options.scenario = solve_options(asked);
    std::erase_if(options.values, [](const auto& value) { return value.first != "cv"; });
  }
  if (const auto cv = arguments.number("cv"); cv && !options.values.emplace("cv", *cv).second) {
    refuse("conflicting_values", "--cv and --set both give cv. Give it once.");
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
  output.deliver(result_of(simulation, simulation.warnings));
  output.remark({describe(simulation).back()});
}

}  // namespace

Command solve_command() {
  return {
      .name = "solve",
      .summary = "What is the best strategy?",
      .flags = solve_flags(Kind::number),
      .examples = {"solve --survival 0.75",
                   "solve --mortality 0.2 --h 55 --v0 80 --fishing 0.3 --size-limit 400",
                   "solve --model gb --T 3 --alpha 0.5 --chi 0.5",
                   R"x(solve --production "3*W^(2/3)" --hazard "0.1 + c/L" --let c=0.5 --w0 1)x"},
      .run = run_solve};
}

Command evolve_command() {
  std::vector<Flag> flags =
      without({"model", "T", "alpha", "chi", "g-prime", "k"}, solve_flags(Kind::number));
  flags.insert(flags.begin(), {"model", Kind::list, "vgo", "The traits are those of VGO's rule",
                               "Options", "vgo"});
  flags = with_evolution_flags(std::move(flags), "How long to follow the stock (100)");
  const std::string topic = flags.back().topic;
  flags.push_back(
      {"change-year", Kind::number, "N", "Fishing stops in this year, or changes", topic});
  flags.push_back(
      {"change", Kind::repeated, "NAME=X", "How it changes: fishing=0.05, size_limit=500", topic});
  return {.name = "evolve",
          .summary = "How fast does fishing change a stock?",
          .flags = flags,
          .examples = {"evolve --mortality 0.2 --h 55 --v0 80 --fishing 0.3 --size-limit 400",
                       "evolve --survival 0.75 --fishing 0.3 --years 300 --change-year 100"},
          .run = run_evolve};
}

Command sweep_command() {
  std::vector<Flag> flags = with_evolution_flags(
      solve_flags(Kind::list), "Rank the rules by their yield after this many years");
  flags.push_back({"rows", Kind::text, "NAME", "What there is a row for", "Options", "models"});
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
        if (arguments.has("model") && lower_case(arguments.text("model")) != "vgo")
          refuse("bad_option", "--model is {}. Give vgo.", quote(arguments.text("model")));
        const AskedScenario asked = asked_scenario(arguments);
        const StabilityStudy study =
            study_stability(solve_options(asked), arguments.whole("points").value());
        output.deliver(result_of(study, asked.warnings));
      }};
}

Command simulate_command() {
  std::vector<Flag> flags{
      {"model", Kind::list, "NAME", "The growth model", "Options", "vgo"},
      {"n", Kind::number, "N", "Number of animals", "Options", "300"},
      {"cv", Kind::number, "X", "SD of length at an age, over its mean (0.1)"},
      {"error", Kind::text, "NAME", "Scatter of sizes (cv)"},
      {"current-mortality", Kind::number, "Z", "How fast numbers fall with age (the adapted M)"},
      {"min-age", Kind::number, "AGE", "Youngest age sampled (1)"},
      {"max-age", Kind::number, "AGE", "Oldest age sampled (no limit)"},
      {"set", Kind::repeated, "NAME=X", "Give any parameter that `biphase models` lists"}};
  for (Flag& flag : scenario_flags([](const ScenarioParameter& p) {
         return p.topic == "Conditions" || p.topic == "Given strategies";
       })) {
    flags.push_back(std::move(flag));
  }
  for (Flag& flag : formula_flags()) flags.push_back(std::move(flag));
  for (Flag& flag : scenario_flags([](const ScenarioParameter& p) {
         return is_one_of(p.name, {"w0", "omega", "season", "persistence", "fishing"});
       })) {
    flag.help += "; with formulas";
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
