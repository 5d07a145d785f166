#include "analysis/scenarios/scenario_setup.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <fmt/format.h>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/written_limits.hpp"
#include "data/limits.hpp"
#include "growth/table.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

void require(bool condition, const char* code, std::string_view message) {
  if (!condition) throw InputError(code, std::string(message));
}

void validate_models(const SolveOptions& options) {
  require(!options.models.empty(), "bad_option", "No model is named. Give --model vgo,fgo.");
  for (const std::string& model : options.models) {
    if (is_optimal_model(model)) continue;
    require(has_trait(model, kStrategy) || model == "vgo-gb", "unknown_model",
            fmt::format("There is no strategy {}. Give --model vgo-gb, {}.", quote(model),
                        list_in_words(models_with(kStrategy), "or")));
    require(
        !has_general_production(options), "conflicting_values",
        fmt::format("{} is defined for a single exponent of production. Use vgo or fgo.", model));
  }
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    if (!(options.*parameter.field) || parameter.models.empty()) continue;
    const std::vector<std::string> users = split(parameter.models, ',');
    if (std::find_first_of(users.begin(), users.end(), options.models.begin(),
                           options.models.end()) != users.end())
      continue;
    refuse("unused_value",
           "{} is given, but none of these models uses it. Add {} to --model, or leave it out.",
           parameter.name, users.front());
  }
}

void validate_combinations(const SolveOptions& o) {
  const auto together = [](auto a, auto b, const char* names) {
    if (a.has_value() != b.has_value())
      refuse("missing_value", "{} go together. Give both.", names);
  };
  together(o.protect_from, o.protect_to, "--protect-from and --protect-to");
  together(o.selectivity_l50, o.selectivity_l95, "--selectivity-l50 and --selectivity-l95");
  together(o.selectivity_peak, o.selectivity_sd, "--selectivity-peak and --selectivity-sd");
  together(o.mortality_exponent, o.reference_length, "--mortality-exponent and --reference-length");
  together(o.production_b, o.delta, "--production-b and --delta");
  together(o.production_a, o.production_b, "--production-a and --production-b");
  const bool has_limit = o.size_limit || o.max_size || o.protect_from;
  require(o.fishing || !(has_limit || o.selectivity_l50 || o.selectivity_peak || o.cv > 0 ||
                         o.spr_target || o.steepness),
          "missing_value",
          "Size limits, selectivity, --cv, --spr-target and --steepness need a fishery. Give its "
          "rate per year, as in --fishing 0.2.");
  require(has_limit || !(o.release_mortality > 0), "missing_value",
          "--release-mortality is of the animals that a limit protects. Give a limit, such as "
          "--size-limit.");
  require(o.survival_table.empty() || !(o.survival || o.mortality || o.mortality_exponent),
          "conflicting_values",
          "--survival-table gives all natural mortality. Leave out --survival, --mortality and "
          "--mortality-exponent.");
  require(o.biology.chance || !(o.persistence > 0), "missing_value",
          "--persistence is of an environment that varies. Give one, as in --chance food=0.5,1.5.");
  const bool general = has_general_production(o);
  require(general || !(o.w0 || o.season), "missing_value",
          "--w0 and --season belong to a production function. Give --production-a, --production-b "
          "and --delta.");
  require(!(o.h && (o.production.rate || o.production_a || o.biology.production)),
          "conflicting_values", "A production function sets h. Leave out --h.");
  require(!(o.v0 && o.w0), "conflicting_values", "--w0 sets v0. Leave out one of --v0 and --w0.");
  require(!((o.maximise_r && !is_written(o.biology)) || o.offspring_survival || o.egg_weight) ||
              (o.offspring_survival && o.egg_weight && o.gamma && (o.omega || general)),
          "missing_value",
          "R0 and r need all four of --omega, --gamma, --offspring-survival and --egg-weight. Give "
          "the others too.");
}

void validate_values(const SolveOptions& o) {
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    const std::optional<double> value = o.*parameter.field;
    if (!value) continue;
    if (parameter.range.lower == kAboveZero && !(*value > 0))
      require_positive(parameter.name, *value);
    require_within(parameter.name, *value, parameter.range);
  }
  const auto ordered = [](std::optional<double> low, std::optional<double> high,
                          const char* names) {
    if (low && high && !(*low < *high)) {
      refuse("out_of_range", "{} are {:g} and {:g}. Make the second the larger.", names, *low,
             *high);
    }
  };
  if (o.cv > 0) require_within("cv", *o.cv, {0.001, 0.5});
  ordered(o.size_limit, o.max_size, "size_limit and max_size");
  ordered(o.protect_from, o.protect_to, "protect_from and protect_to");
  ordered(o.selectivity_l50, o.selectivity_l95, "selectivity_l50 and selectivity_l95");
  ordered(o.beta.value_or(Conditions{}.beta), o.delta, "beta and delta");
  for (const SurvivalRow& row : o.survival_table) {
    require_within("an age in the survival table", row.age, {0, kOldestAge});
    require_within("a length in the survival table", row.length, {0, kInfinity});
    require_within("a survival in the table", row.survival, {0, 1});
  }
}

std::vector<SurvivalRow> sorted_table(std::vector<SurvivalRow> table) {
  const auto place = [](const SurvivalRow& row) { return std::tuple(row.age, row.length); };
  std::sort(table.begin(), table.end(),
            [&](const auto& a, const auto& b) { return place(a) < place(b); });
  for (std::size_t i = 0; i < table.size(); ++i) {
    require(i == 0 || place(table[i - 1]) != place(table[i]), "conflicting_values",
            fmt::format("The survival table has two rows for age {} and length {:g}. Keep one.",
                        table[i].age, table[i].length));
    if (table[i].age == table.back().age) {
      require_within("survival at the table's last age", table[i].survival,
                     {0, kSurvivalRange.upper});
    }
  }
  return table;
}

Energetics energetics_of(const SolveOptions& options, const Conditions& conditions) {
  const double beta = conditions.beta;
  const double omega = options.omega.value_or(1);
  require_within("v0", conditions.v0, {0, kInfinity});
  Energetics energetics{
      .production = options.production,
      .season = options.season.value_or(1),
      .birth_weight = options.w0.value_or(omega * std::pow(conditions.v0, 1 / (1 - beta))),
      .weight_per_volume = omega,
      .beta = beta};
  if (options.production.rate) return energetics;
  const double a =
      options.production_a.value_or(conditions.h * std::pow(omega, 1 - beta) / (1 - beta));
  const double b = options.production_b.value_or(0);
  const double delta = options.delta.value_or(1);
  energetics.production = {
      .rate = [=](double W) { return a * std::pow(W, beta) - b * std::pow(W, delta); },
      .slope =
          [=](double W) {
            return (a * beta * std::pow(W, beta) - b * delta * std::pow(W, delta)) / W;
          }};
  // In this unit, fitness is the usual F when b = 0.
  energetics.weight_per_fitness = omega * std::pow(conditions.h, 1 / (1 - beta)) / (1 - beta);
  return energetics;
}

Hazards hazards_of(const SolveOptions& o) {
  const Conditions conditions = implied_conditions(o);
  const double survival = o.survival_table.empty() && !o.biology.hazard
                              ? full_conditions_of(o).survival
                              : kSurvivalRange.upper;
  if (!is_written(o.biology))
    validate(Conditions{survival, conditions.beta, conditions.h, conditions.v0});
  require(
      o.mortality_exponent.value_or(0) == 0 || conditions.v0 > 0, "out_of_range",
      "Mortality that falls with length is infinite at a length of 0, so no animal would survive "
      "its first year. Give a size at age 0, as in --v0 0.5.");
  return {.natural = -std::log(survival),
          .exponent = o.mortality_exponent.value_or(0),
          .reference_length = o.reference_length.value_or(1),
          .table = sorted_table(o.survival_table),
          .fishery = {o.fishing.value_or(0),
                      {o.selectivity_l50, o.selectivity_l95, o.selectivity_peak, o.selectivity_sd,
                       o.size_limit, o.max_size, o.protect_from, o.protect_to},
                      o.cv.value_or(0),
                      o.release_mortality.value_or(0)},
          .spawning_cost = o.spawning_cost.value_or(0)};
}

double birth_weight_of(const SolveOptions& options) {
  return energetics_of(options, implied_conditions(options)).birth_weight;
}

}  // namespace

void validate(const SolveOptions& options) {
  validate_models(options);
  validate_combinations(options);
  validate_values(options);
  if (is_written(options.biology)) validate_written(options);
}

bool has_general_production(const SolveOptions& options) {
  return options.production.rate || options.production_a || is_written(options.biology);
}

bool is_plain(const SolveOptions& o) {
  return !(has_general_production(o) || o.fishing || o.mortality_exponent || o.max_g_prime ||
           o.maternal_exponent > 0 || o.spawning_cost > 0 || o.maximise_r || o.force_bellman ||
           !o.survival_table.empty());
}

Conditions implied_conditions(const SolveOptions& options) {
  Conditions conditions = conditions_of(options);
  const double power = 1 - conditions.beta;
  const double omega = options.omega.value_or(1);
  if (options.production_a)
    conditions.h =
        *options.production_a * options.season.value_or(1) * power / std::pow(omega, power);
  if (options.w0) conditions.v0 = std::pow(*options.w0 / omega, power);
  return conditions;
}

std::shared_ptr<const Laws> laws_of(const SolveOptions& o, double regulated) {
  Biology biology = o.biology;
  if (!biology.production) {
    biology.production = {
        .function = [rate = energetics_of(o, implied_conditions(o)).production.rate](
                        const Situation& now) { return rate(now.weight); },
        .uses_age = false,
        .uses_stores = false,
        .uses_choices = false};
  }
  return std::make_shared<const Laws>(std::move(biology), o.omega.value_or(1), o.season.value_or(1),
                                      regulated);
}

Environment environment_of(const SolveOptions& o, double regulated) {
  const Conditions conditions = implied_conditions(o);
  const Hazards hazards = hazards_of(o);
  if (is_written(o.biology)) {
    const auto laws = laws_of(o, regulated);
    return {physiology_of(laws, birth_weight_of(o), conditions.beta), hazards, o.max_g_prime, laws};
  }
  const Physiology body = has_general_production(o)
                              ? general_physiology(energetics_of(o, conditions))
                              : allometric_physiology(conditions);
  return {
      o.maternal_exponent > 0 ? with_maternal_effect(body, conditions, *o.maternal_exponent) : body,
      hazards, o.max_g_prime};
}

StepwiseModel stepwise_model_of(const SolveOptions& o, double regulated) {
  return {laws_of(o, regulated), hazards_of(o), birth_weight_of(o), o.persistence.value_or(0)};
}

Goal goal_of(const SolveOptions& options, bool fixed_share) {
  Goal goal{.fixed_share = fixed_share, .force_bellman = options.force_bellman};
  if (options.last_juvenile_age)
    goal.last_juvenile_age = require_whole("T", *options.last_juvenile_age, kAgeRange);
  if (!has_general_production(options) && !(options.maternal_exponent > 0))
    goal.allometry = conditions_of(options);
  return goal;
}

std::vector<SolveOptions> at_ends_of_mortality(const SolveOptions& options) {
  std::vector<SolveOptions> ends;
  for (const double mortality : options.from ? options.from->mortalities : std::vector<double>{}) {
    SolveOptions& end = ends.emplace_back(options);
    end.survival.reset();
    end.mortality = mortality;
    end.from->mortalities.clear();
  }
  return ends;
}

std::optional<double> log_daughters_per_fitness(const SolveOptions& o,
                                                double log_weight_per_fitness) {
  if (!o.offspring_survival || !o.gamma || !o.egg_weight) return {};
  return log_weight_per_fitness +
         std::log(*o.offspring_survival * *o.gamma * o.omega.value_or(1) / (2 * *o.egg_weight));
}

}  // namespace biphase
