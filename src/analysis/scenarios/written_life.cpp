#include "analysis/scenarios/written_life.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "growth/table.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// The last age that a thousandth of the spawners reach.
std::size_t last_age_reached(const Environment& environment, const Path& path) {
  const auto first = static_cast<std::size_t>(environment.first_spawning_age(path));
  std::size_t age = first;
  for (double lost = 0; age < first + 5000; ++age) {
    const double x = path.state(age);
    const double spare = 1 - environment.share_growing(path, age - 1);
    lost += environment.mortality(path.when(age), x) +
            environment.spawning(path.when(age - 1), spare, x).cost;
    if (lost > std::log(1000)) break;
  }
  return age;
}

// Whether a thousandth more of a choice, and a thousandth less, each cost this year dearly.
bool is_on_knife_edge(const Environment& environment, const Path& path, std::size_t age,
                      std::size_t choice) {
  const double spare = 1 - environment.share_growing(path, age);
  const double end = path.state(age + 1);
  const auto worth = [&](double factor) {
    When when = path.when(age);
    const Range range = environment.choice_ranges()[choice];
    when.choices.at(choice) =
        std::clamp(factor * when.choices.at(choice), range.lower, range.upper);
    const Environment::Spawning spawned = environment.spawning(when, spare, end);
    return std::exp(-environment.mortality(when, path.state(age)) - spawned.cost) *
           (spawned.offspring > 0 ? spawned.offspring : environment.yield(when, end));
  };
  return std::max(worth(0.999), worth(1.001)) < 0.997 * worth(1);
}

// On so narrow a ridge both grids can stop at the same point, so their difference shows nothing.
void warn_about_ties(const Environment& environment, const Path& path,
                     std::vector<Notice>& warnings) {
  const std::vector<NamedRange>& choices = environment.laws()->biology().choices;
  if (choices.size() < 2) return;
  const auto age = static_cast<std::size_t>(environment.first_spawning_age(path));
  std::vector<std::string> tied;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (is_on_knife_edge(environment, path, age, i)) tied.push_back(choices[i].name);
  }
  if (tied.size() < 2) return;
  add_warning(warnings, "grid_too_coarse",
              "{} are tied so tightly that the search may have stopped short of the best life, by "
              "more than the error given. Choose fewer, and write the tie with --let.",
              list_in_words(tied));
}

}  // namespace

NumericalError error_between(const Environment& environment, const Path& life,
                             const Path& coarser) {
  constexpr double kOfTables = 1e-9;  // Growth is tabulated to this, for both alike.
  NumericalError error{
      kOfTables + std::abs(environment.log_fitness(life) - environment.log_fitness(coarser)),
      kOfTables};
  const RealFunction& length = environment.body().length;
  for (std::size_t age = last_age_reached(environment, life); age > 0; --age)
    error.length =
        std::max(error.length, std::abs(length(coarser.state(age)) / length(life.state(age)) - 1));
  return error;
}

void warn_about_error(const NumericalError& error, const char* remedy,
                      std::vector<Notice>& warnings) {
  if (error.fitness <= 0.01) return;
  add_warning(
      warnings, "grid_too_coarse",
      "On the finest grid that time and memory allow, fitness is still uncertain by {}%. {}",
      significant(100 * error.fitness, 2), remedy);
}

void warn_about_bounds(const NamedRange& choice, const std::vector<double>& by_age,
                       std::vector<Notice>& warnings) {
  for (const double bound : {choice.lower, choice.upper}) {
    std::vector<std::string> ages;
    for (std::size_t age = 1; age < by_age.size(); ++age) {
      if (std::abs(by_age[age] - bound) < 1e-7 * (choice.upper - choice.lower))
        ages.push_back(std::to_string(age));
    }
    if (ages.empty()) continue;
    add_warning(warnings, "choice_at_edge",
                "{} is {:g}, the end of its range, {}. Widen --choose, unless the animal truly has "
                "that limit.",
                choice.name, bound,
                ages.size() + 1 == by_age.size()
                    ? "at every age"
                    : fmt::format("at age{} {}", ages.size() > 1 ? "s" : "",
                                  list_in_words(ages, "and", 6)));
  }
}

void warn_about_life(const std::string& model, const Environment& environment, const Life& life,
                     std::vector<Notice>& warnings) {
  const Path& path = life.path;
  const double final_length = environment.body().length(path.back());
  const auto last = static_cast<int>(last_age_reached(environment, path));
  if (life.at_edge || path.back() >= environment.body().last_state) {
    add_warning(warnings, "life_at_edge",
                "{} grows on to a length of {}, {}, so that is no final size of its own choosing.",
                display_name(model), significant(final_length, 4),
                life.at_edge ? "the edge of the search, which next to none live to reach"
                             : "where production ends");
  }
  if (environment.laws()->uses_age() && last >= environment.settled_age()) {
    add_warning(warnings, "life_at_edge",
                "Many animals outlive the age of {}, from which on the formulas are taken at that "
                "age. Give a higher hazard in old age.",
                environment.settled_age());
  }
  if (const double at_birth = environment.natural_mortality(path.when(0), path.front());
      at_birth > std::max(3.0, 3 * environment.natural_mortality(path.when(0), path.state(1)))) {
    add_warning(warnings, "hazard_at_birth",
                "The hazard at the weight of birth, {}, holds for the whole first year, though the "
                "animal soon outgrows it. That can make fitness far too low. Give a later --w0, or "
                "--steps with --stores.",
                significant(at_birth));
  }
  for (int age = 0; age <= last && environment.growth_varies(); ++age) {
    const auto at = static_cast<std::size_t>(age);
    if (environment.yield(path.when(at), path.state(at)) >= 0) continue;
    add_warning(warnings, "starves",
                "At age {} production is negative, and with no stores the animal starves.", age);
    break;
  }
  const auto chosen = choices_by_age(environment, path, last);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const NamedRange& choice = environment.laws()->biology().choices[i];
    std::vector<double> own = chosen.at(choice.name);
    // An either-or is no nearer its end for standing on it.
    for (std::size_t age = 1; age < own.size(); ++age) {
      const double inside = std::lerp(own[age], (choice.lower + choice.upper) / 2, 0.02);
      if (!std::isnan(inside) && environment.is_idle(path, age - 1, i, {inside, inside}))
        own[age] = kNaN;
    }
    warn_about_bounds(choice, own, warnings);
  }
  warn_about_ties(environment, path, warnings);
  if (!life.rival) return;
  warnings.push_back(other_peak_warning(
      environment.first_spawning_age(*life.rival), environment.body().length(life.rival->back()),
      final_length, environment.log_fitness(path) - environment.log_fitness(*life.rival)));
}

Notice other_peak_warning(int first_spawning_age, double length, double best_length, double loss) {
  return notice_of("other_peak",
                   "Another life is nearly as good: it first spawns at age {}, ends at a length "
                   "of {} in place of {}, and has {}. A small change in the model "
                   "could make it the best.",
                   first_spawning_age, significant(length, 4), significant(best_length, 4),
                   loss > 0 ? significant(-100 * std::expm1(-loss), 2) + "% less fitness"
                            : "much the same fitness");
}

std::map<std::string, std::vector<double>> choices_by_age(const Environment& environment,
                                                          const Path& path, int max_age) {
  std::map<std::string, std::vector<double>> chosen;
  for (std::size_t i = 0; i < environment.choice_ranges().size(); ++i) {
    std::vector<double>& own = chosen[environment.laws()->biology().choices[i].name] = {kNaN};
    for (std::size_t age = 0; age < static_cast<std::size_t>(max_age); ++age)
      own.push_back(environment.is_idle(path, age, i, environment.choice_ranges()[i])
                        ? kNaN
                        : path.when(age).choices.at(i));
  }
  return chosen;
}

}  // namespace biphase
