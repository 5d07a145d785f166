#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "biphase/theory/stability.hpp"
#include "report/evolution.hpp"
#include "report/harvest_measures.hpp"
#include "report/sweep.hpp"
#include "report/tables/csv.hpp"
#include "report/written_model.hpp"
#include "support/notices.hpp"

namespace biphase {
struct SweepTable::Source {
  const SweepPoint& point;
  const SolvedStrategy& solved;
  std::size_t age = 0;
  SwitchingPoint switching{};

  [[nodiscard]] const Strategy& life() const { return solved.strategy; }
  [[nodiscard]] const Year& year() const { return solved.strategy.trajectory[age]; }
  [[nodiscard]] ProductionSummary production() const {
    return point.production.value_or(ProductionSummary{});
  }
  [[nodiscard]] Value unfished(double (*get)(const Shift&)) const {
    return solved.unfished ? Value(get(*solved.unfished)) : Value();
  }
};

void SweepTable::add(std::string name, Getter getter) {
  names_.push_back(std::move(name));
  getters_.push_back(std::move(getter));
}

void SweepTable::add_model_columns(const SolveOptions& options) {
  using S = const Source&;
  add("T", [](S s) { return s.life().last_juvenile_age; });
  add("first_spawning_age", [](S s) { return s.life().first_spawning_age; });
  add("g_prime", [](S s) { return s.life().g_prime; });
  add("v_maturity", [](S s) { return s.life().v_maturity; });
  add("v_inf", [](S s) { return s.life().v_inf; });
  add("length_maturity", [](S s) { return s.solved.length_maturity; });
  add("length_inf", [](S s) { return s.solved.length_inf; });
  const bool is_formula = is_written(options.biology);
  if (!is_formula) add("e_plus", [](S s) { return s.point.e_plus; });
  if (!is_formula) add("e_minus", [](S s) { return s.point.e_minus; });
  add("fitness", [](S s) { return s.life().fitness; });
  add("fgo_to_vgo", [](S s) { return s.point.fgo_to_vgo; });
  if (!is_formula) add("max_deviation", [](S s) { return s.point.max_deviation; });
  if (options.egg_weight) add("R0", [](S s) { return s.solved.R0; });
  if (options.maximise_r) add("r", [](S s) { return s.solved.r; });
  if (has_general_production(options)) add("weight_inf", [](S s) { return s.solved.weight_inf; });
  if (has_general_production(options) && !is_formula) {
    add("peak_weight", [](S s) { return s.production().peak_weight; });
    add("mimic_beta", [](S s) { return s.production().mimic_beta; });
    add("mimic_error", [](S s) { return s.production().mimic_error; });
  }
  if (options.spawning_cost || options.biology.spawning_hazard || options.max_size ||
      options.protect_from) {
    add("skipped_spawnings", [](S s) { return s.solved.skipped_spawning.size(); });
    add("fatal_spawning", [](S s) { return s.solved.fatal_spawning ? 1 : 0; });
  }
  if (!options.fishing) return;
  using U = const Shift&;
  add("unfished_first_spawning_age",
      [](S s) { return s.unfished([](U u) -> double { return u.before.first_spawning_age; }); });
  add("unfished_length_maturity",
      [](S s) { return s.unfished([](U u) { return u.before.length_maturity; }); });
  add("unfished_length_inf",
      [](S s) { return s.unfished([](U u) { return u.before.length_inf; }); });
  add("unfished_fitness_lost", [](S s) { return s.unfished([](U u) { return u.fitness_lost; }); });
  for (const HarvestColumn& column : harvest_columns(options))
    add(column.name, [of = column.of](S s) { return of(s.solved.per_recruit); });
}

void SweepTable::add_written_columns(const Biology& biology) {
  using S = const Source&;
  if (kind_ == SweepRows::models) {
    add("fitness_error", [](S s) {
      return s.solved.numerical_error ? Value(s.solved.numerical_error->fitness) : Value();
    });
  }
  if (kind_ == SweepRows::models && is_stepwise(biology)) {
    add("starved", [](S s) { return s.solved.policy.value().starved; });
    add("skipping", [](S s) { return s.solved.policy.value().skipping; });
  }
  // A point's row has each choice as it is in the year of first spawning.
  const std::vector<YearColumn> columns = written_columns(biology);
  for (std::size_t i = kind_ == SweepRows::models ? columns.size() - biology.choices.size() : 0;
       i < columns.size(); ++i) {
    add(own_column(columns[i].key, "chosen_", names_), [of = columns[i].of, kind = kind_](S s) {
      return of(s.solved, kind == SweepRows::models
                              ? static_cast<std::size_t>(s.life().first_spawning_age)
                              : s.age);
    });
  }
  if (biology.regulate)
    add(own_column(biology.regulate->name, "regulated_", names_), [](S s) {
      return s.point.regulated.empty() ? Value() : Value(s.point.regulated.begin()->second);
    });
  add("warnings", [](S s) {
    return s.point.warnings.empty() ? Value() : Value(codes_text({&s.point.warnings}));
  });
}

void SweepTable::add_evolution_columns(const SolveOptions& options, int years) {
  add("years", [years](const Source&) { return years; });
  for (const std::string key : {"yield", "spr", "total_yield", "length_maturity", "length_inf"}) {
    for (const StockMeasure& measure : stock_measures(options)) {
      if (measure.key != key) continue;
      const auto in = [of = measure.of](const std::optional<Stock>& stock) {
        return stock ? of(*stock) : std::nullopt;
      };
      add("unevolved_" + key, [in](const Source& s) { return in(s.point.unevolved); });
      add("evolved_" + key, [in](const Source& s) { return in(s.point.evolved); });
    }
  }
}

SweepTable::SweepTable(const Sweep& sweep, SweepRows kind, std::optional<int> years)
    : sweep_(&sweep), kind_(kind) {
  const SolveOptions options = sweep.options_at(0);
  if (kind == SweepRows::switching_curve && !is_plain(options)) {
    refuse("conflicting_values",
           "A switching curve needs one survival and one exponent of production. Leave out the "
           "other flags, or use --rows ages.");
  }
  for (const ScenarioParameter& parameter : scenario_parameters()) {
    if (!(options.*parameter.field)) continue;
    parameters_.push_back(parameter.field);
    const bool also_a_result = parameter.name == "T" || parameter.name == "g_prime";
    names_.push_back((also_a_result ? "given_" : "") + std::string(parameter.name));
  }
  names_.emplace_back("model");
  using S = const Source&;
  if (kind == SweepRows::models) add_model_columns(options);
  if (years) add_evolution_columns(options, *years);
  if (kind == SweepRows::ages) {
    add("age", [](S s) { return s.year().age; });
    add("v", [](S s) { return s.year().v; });
    add("length", [](S s) { return s.year().length; });
    add("p", [](S s) { return s.year().p; });
    add("g_prime", [](S s) { return s.year().g_prime; });
  }
  if (kind == SweepRows::switching_curve) {
    add("v", [](S s) { return s.switching.v; });
    add("p", [](S s) { return s.switching.p; });
    add("tangent", [](S s) { return s.switching.tangent; });
    add("line", [](S s) { return s.switching.line; });
  }
  if (is_written(options.biology)) add_written_columns(options.biology);
  names_.insert(names_.end(), {"error", "message"});
  auto place = static_cast<std::ptrdiff_t>(parameters_.size());
  for (const auto& named : options.biology.parameters) {
    const std::string name = own_column(named.first, "let_", names_);
    names_.insert(names_.begin() + place++, name);
  }
}

SweepCells SweepTable::cells(const Source& source, const std::optional<Notice>& error) const {
  SweepCells cells;
  cells.reserve(names_.size());
  for (const auto field : parameters_) cells.emplace_back(source.point.options.*field);
  for (const auto& named : source.point.options.biology.parameters)
    cells.emplace_back(named.second);
  cells.emplace_back(source.solved.model);
  for (const Getter& getter : getters_) cells.push_back(error ? Value() : getter(source));
  cells.push_back(error ? Value(error->code) : Value());
  cells.push_back(error ? Value(error->message) : Value());
  return cells;
}

std::vector<SweepCells> SweepTable::rows(std::size_t point) const {
  const SweepPoint solved = sweep_->at(point);
  for (std::size_t i = 0; is_written(solved.options.biology) && i < solved.warnings.size(); ++i) {
    const std::lock_guard lock(guard_);
    const std::pair own{point, solved.warnings[i].message};
    auto& first = warnings_.try_emplace(solved.warnings[i].code, own).first->second;
    first = std::min(first, own);
  }
  std::vector<SweepCells> rows;
  for (const SweepRow& row : solved.rows) {
    if (row.error || kind_ == SweepRows::models) {
      rows.push_back(cells({solved, row.solved}, row.error));
    } else if (kind_ == SweepRows::ages) {
      for (std::size_t age = 0; age < row.solved.strategy.trajectory.size(); ++age) {
        rows.push_back(cells({solved, row.solved, age}, {}));
      }
    } else {
      for (const SwitchingPoint& on_curve :
           analyse_stability(full_conditions_of(solved.options)).switching_curve) {
        rows.push_back(cells({solved, row.solved, 0, on_curve}, {}));
      }
    }
  }
  return rows;
}

std::vector<Notice> SweepTable::warnings() const {
  std::vector<Notice> notices;
  for (const auto& own : warnings_)
    notices.push_back(
        {own.first, "In the first row that the column `warnings` marks so: " + own.second.second});
  return notices;
}

}  // namespace biphase
