#include "commands/scenario_flags.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "growth/table.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

// Everything about a scenario but its numbers.
SolveOptions scenario_form(const Arguments& arguments) {
  SolveOptions options{.max_age = arguments.whole("max-age"),
                       .maximise_r = arguments.choice("fitness") == "r",
                       .force_bellman = arguments.choice("solver") == "bellman",
                       .skip_reference_rates = arguments.toggle("skip-reference-rates")};
  if (arguments.has("model")) options.models = split(lower_case(arguments.text("model")), ',');
  if (arguments.has("survival-table"))
    options.survival_table = read_survival_table(arguments.text("survival-table"));
  return options;
}

}  // namespace

std::string flag_name(const ScenarioParameter& parameter) {
  return replaced(std::string(parameter.name), '_', '-');
}

std::vector<Flag> scenario_flags(const std::function<bool(const ScenarioParameter&)>& wanted) {
  std::vector<Flag> flags;
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    if (!wanted(parameter)) continue;
    flags.push_back({flag_name(parameter), Kind::number, "X", std::string(parameter.meaning),
                     std::string(parameter.topic), "", true, parameter.range});
  }
  return flags;
}

std::map<std::string, std::string> given_values(const Arguments& arguments) {
  std::map<std::string, std::string> values = arguments.assignments("set");
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const std::string flag = flag_name(parameter);
    // To `simulate`, the gear only takes the sample, unless it is also that of a fishery.
    if (const Flag* own = arguments.command().flag(flag);
        own != nullptr && own->topic != parameter.topic &&
        (flag == "cv" || !arguments.has("fishing")))
      continue;
    const std::string name(short_name(parameter));
    if (auto by_long_name = values.extract(std::string(parameter.name)))
      values.emplace(name, by_long_name.mapped());
    if (arguments.has(flag) && !values.emplace(name, arguments.text(flag)).second) {
      refuse("conflicting_values", "--{} and --set both give {}. Give it once.", flag, name);
    }
  }
  return values;
}

AskedScenario asked_scenario(const Arguments& arguments, const std::string& only_model) {
  AskedScenario asked{scenario_form(arguments), given_values(arguments)};
  asked.form.biology =
      biology_of(arguments, arguments.command().name == "sweep" ? &asked.swept : nullptr);
  if (!only_model.empty()) asked.form.models = {only_model};
  const auto population = starting_population(arguments);
  if (!population) return asked;
  std::vector<std::string> given;
  for (const auto& value : asked.values) given.push_back(value.first);
  if (arguments.has("survival-table") || arguments.has("hazard"))
    given.emplace_back("survival_table");
  if (arguments.has("production")) given.emplace_back("production_a");
  NamedValues fitted = scenario_values(*population, given);
  if (!arguments.has("model") && only_model.empty()) asked.form.models = {population->model};
  for (const std::string& model : asked.form.models) require_shared_meaning(*population, model);
  const bool needs_survival = std::count(given.begin(), given.end(), "fishing") > 0 ||
                              is_optimal_model(asked.form.models.front());
  if (needs_survival && !fitted.contains("s") &&
      std::none_of(given.begin(), given.end(), [](const std::string& name) {
        return is_one_of(name, {"s", "M", "survival_table"});
      }))
    refuse("missing_value", "A fit of {} holds no mortality. Give one with --mortality.",
           population->model);
  // Another strategy has no use for the rule that was fitted.
  if (std::count(asked.form.models.begin(), asked.form.models.end(), population->model) == 0)
    std::erase_if(fitted, [](const auto& value) {
      return !find_scenario_parameter(value.first).models.empty();
    });
  for (const auto& value : fitted)
    asked.values.emplace(value.first, fmt::format("{}", value.second));
  asked.form.from = population->origin;
  asked.warnings = population->warnings;
  if (!fitted.contains("s")) {
    asked.form.from->mortalities.clear();
    asked.form.from->mortality.reset();
    if (is_optimal_model(population->model) && asked.values.contains("fishing"))
      add_warning(
          asked.warnings, "not_the_fitted_life",
          "With a mortality of your own, the life here is the best for that mortality, and its "
          "sizes are not those of your fish. To keep their growth, start from a fit of gb.");
  }
  if (!fitted.contains("s") || !asked.values.contains("fishing"))
    std::erase_if(asked.warnings, [](const Notice& own) { return own.code == "far_from_natural"; });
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
      {"solver", Kind::text, "NAME", "Bellman's serves as a cross-check", "Options", "auto"},
      {"set", Kind::repeated, "NAME=X",
       "Give a number below as a fit names it: s=0.8, g_prime=0.3"}};
  for (Flag& flag : scenario_flags([](const ScenarioParameter&) { return true; })) {
    flag.kind = numbers;
    for (Flag& own : flag.topic == kFormulasTopic ? formula_flags() : std::vector<Flag>{})
      flags.push_back(std::move(own));
    flags.push_back(std::move(flag));
  }
  flags.push_back({"survival-table", Kind::text, "FILE", "Survival by age, length or both",
                   "Other survival and limits"});
  flags.push_back({"skip-reference-rates", Kind::toggle, "",
                   "Leave out F0.1 and the like, which take most of the time",
                   std::string(find_scenario_parameter("fishing").topic)});
  return with_from_flags(std::move(flags));
}

std::vector<Flag> with_evolution_flags(std::vector<Flag> flags, const std::string& years_help) {
  const std::string topic = "Evolution";
  flags.insert(flags.end(),
               {{"years", Kind::number, "N", years_help, topic},
                {"heritability", Kind::number, "X",
                 "Of the sizes at maturation and at the end (0.2)", topic},
                {"trait-cv", Kind::number, "X", "Their scatter among animals (0.1)", topic}});
  return flags;
}

EvolveOptions evolve_options(const Arguments& arguments) {
  EvolveOptions options;
  options.years = arguments.whole("years").value_or(options.years);
  options.heritability = arguments.number("heritability").value_or(options.heritability);
  options.trait_cv = arguments.number("trait-cv").value_or(options.trait_cv);
  return options;
}

}  // namespace biphase::cli
