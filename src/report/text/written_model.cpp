#include "report/written_model.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/scenarios/written_limits.hpp"
#include "report/text/wording.hpp"
#include "support/text.hpp"
#include "theory/formula/laws.hpp"

namespace biphase {
namespace {

std::string error_text(double share) {
  return share < 1e-5 ? "less than 0.001%" : significant(100 * share, 2) + "%";
}

std::string share_text(double share) { return fmt::format("{:.0f}%", 100 * share); }

// Every fifth length and level of stores, in one environment.
TextTable policy_table(const Policy& policy, double chance, bool has_stores) {
  TextTable table{"r", {{"length"}}};
  std::vector<PolicyPoint> map = policy.map;
  std::erase_if(map, [&](const PolicyPoint& point) { return point.chance != chance; });
  std::size_t levels = 1;
  while (levels < map.size() && map[levels].fullness > 0) ++levels;
  for (std::size_t i = 0; i < map.size(); ++i) {
    const PolicyPoint& point = map[i];
    if (i / levels % 5 != 0 || i % levels % 5 != 0) continue;
    if (i < levels)
      table.rows[0].push_back(has_stores ? "stores " + share_text(point.fullness) : "split");
    if (i % levels == 0) table.rows.push_back({number_text(point.length, 3)});
    const double pool = std::max(point.growth + point.stores + point.gonads, 1e-300);
    table.rows.back().push_back(
        point.starves ? "starves"
                      : fmt::format("{:.0f}/{:.0f}/{:.0f}", 100 * point.growth / pool,
                                    100 * point.stores / pool, 100 * point.gonads / pool));
  }
  return table;
}

TextTable cohort_table(const SolvedStrategy& solved, const Biology& biology) {
  TextTable table{
      "r", {{"age", "length", "SD", "stores", "gonads", "mature", "skipping", "alive", "starved"}}};
  for (const NamedRange& choice : biology.choices) table.rows[0].push_back(choice.name);
  for (std::size_t age = 0; age < solved.weights.size(); ++age) {
    const Cohort& cohort = solved.policy.value().cohorts[age];
    table.rows.push_back({std::to_string(age), number_text(solved.strategy.trajectory[age].length),
                          number_text(cohort.length_sd, 2), number_text(cohort.stores, 3),
                          number_text(solved.weights[age].gonad_weight, 3),
                          share_text(cohort.mature), share_text(cohort.skipping),
                          number_text(cohort.alive, 3), number_text(cohort.starved, 2)});
    for (const NamedRange& choice : biology.choices)
      table.rows.back().push_back(age > 0 ? number_text(solved.choices.at(choice.name)[age], 3)
                                          : "-");
  }
  return table;
}

}  // namespace

void add_model(Document& document, const SolveOptions& options) {
  const Biology& biology = options.biology;
  BulletList list;
  for (const LawPart& part : kLawParts) {
    if (const Law& law = biology.*part.law)
      list.items.push_back(fmt::format("{} = {}", part.flag, printable(law.formula)));
  }
  std::vector<std::string> names;
  for (const auto& own : biology.parameters)
    names.push_back(fmt::format("{} = {:g}", own.first, own.second));
  if (!names.empty()) list.items.push_back(fmt::format("{}", fmt::join(names, ", ")));
  for (const auto& own : biology.definitions)
    list.items.push_back(fmt::format("{} = {}", own.first, printable(own.second)));
  for (const NamedRange& choice : biology.choices)
    list.items.push_back(
        fmt::format("{} is chosen, from {:g} to {:g}", choice.name, choice.lower, choice.upper));
  if (const auto& chance = biology.chance) {
    list.items.push_back(
        fmt::format("{} is by chance one of {}{}", chance->name, fmt::join(chance->values, ", "),
                    options.persistence > 0
                        ? fmt::format(", and persists with probability {:g}", *options.persistence)
                        : ""));
  }
  if (biology.steps) list.items.push_back("the year has " + count_text(*biology.steps, "step"));
  add_block(document, std::move(list));
}

void add_findings(Document& document, const Scenario& scenario, const SolveOptions& options) {
  for (const auto& own : scenario.regulated) {
    document.emplace_back(
        Paragraph{fmt::format("The population balances at {0} = {1}, where this life just replaces "
                              "itself and no other can invade. That assumes that crowding acts "
                              "through {0} alone, and on every strategy in the same direction.",
                              own.first, number_text(own.second, 5))});
  }
  std::string text;
  if (const auto& error = scenario.strategies.front().numerical_error) {
    text = fmt::format(
        "Fitness is the expected sum of offspring. Its numerical error is {}, and that of lengths "
        "{}, judged by a coarser search.",
        error_text(error->fitness), error_text(error->length));
  }
  if (const std::string why = why_no_fixed_share(options);
      !why.empty() && options.models.size() > 1)
    text += " " + why;
  if (!why_no_evolution(options).empty() && options.fishing > 0)
    text +=
        " The fished optimum is where selection points, often over centuries; `biphase evolve` "
        "cannot follow this model there.";
  if (!text.empty()) document.emplace_back(Paragraph{text});
}

void add_policy(Document& document, const SolvedStrategy& solved, const Biology& biology) {
  const Policy& policy = solved.policy.value();
  add_section(document, "The lives that follow the policy", {cohort_table(solved, biology)});
  document.emplace_back(
      Paragraph{"Alive and starved are shares of those born. The rest are of those alive at the "
                "end of the year; skipping is of those that had spawned before."});
  const std::vector<double> chances = biology.chance ? biology.chance->values : std::vector{0.0};
  const auto ends = std::minmax_element(chances.begin(), chances.end());
  for (const double chance : std::set{*ends.first, *ends.second}) {
    add_section(document,
                biology.chance
                    ? fmt::format("The policy where {} is {:g}", biology.chance->name, chance)
                    : "The policy",
                {policy_table(policy, chance, static_cast<bool>(biology.stores))});
  }
  document.emplace_back(Paragraph{
      fmt::format("Each cell gives the per cent of the pool that goes to growth/stores/gonads in "
                  "the last step before age {}, by the length{} with which that step starts. "
                  "The figure and the JSON have a finer map.",
                  policy.age, biology.stores ? " and the fullness of the stores" : "")});
}

}  // namespace biphase
