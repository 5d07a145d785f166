// What the page may ask of src/theory. Each answer is JSON; nothing here is mathematics of its own.

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include <emscripten/bind.h>
#include <fmt/format.h>

#include "biphase/analysis/evolve.hpp"
#include "biphase/notice.hpp"
#include "biphase/theory/stability.hpp"
#include "theory/ecology/life_table.hpp"
#include "theory/ecology/optimum.hpp"
#include "theory/evolution/lineage.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

template <class Items, class Describe>
std::string list_of(const Items& items, Describe describe) {
  std::string json;
  for (const auto& item : items) json += (json.empty() ? "" : ",") + describe(item);
  return "[" + json + "]";
}

std::string json_of(const Strategy& life) {
  const auto year = [](const Year& at) {
    return fmt::format(R"({{"age":{},"v":{},"length":{},"p":{}}})", at.age, at.v,
                       at.length.value_or(0), at.p.value_or(1));
  };
  return fmt::format(
      R"({{"T":{},"firstSpawning":{},"vInf":{},"fitness":{},"gPrime":{},"years":{}}})",
      life.last_juvenile_age, life.first_spawning_age, life.v_inf, life.fitness.value_or(0),
      life.g_prime.value_or(0), list_of(life.trajectory, year));
}

std::string json_of(const Environment& environment, const Path& path, int max_age) {
  Strategy life = environment.strategy(path, max_age);
  life.fitness = std::exp(environment.log_fitness(path));
  return json_of(life);
}

Environment environment_of(const Conditions& conditions, Fishery fishery = {}) {
  return {allometric_physiology(conditions),
          {.natural = -std::log(conditions.survival), .fishery = fishery}};
}

std::string optimum(Conditions conditions, bool fixed_share, int max_age) {
  return json_of(fixed_share ? solve_fgo(conditions, max_age) : solve_vgo(conditions, max_age));
}

// After the years that the student chose, the animal does the best that is still possible.
std::string chosen(Conditions conditions, const emscripten::val& allocations, int max_age) {
  Path path{conditions.v0 / conditions.h};
  for (const double p : emscripten::vecFromJSArray<double>(allocations)) {
    path.push_back(std::max(path.back() + p, std::min(path.back() + 1, 0.0)));
  }
  Conditions later = conditions;
  later.v0 = path.back() * conditions.h;
  const Path rest = best_life(environment_of(later), {.allometry = later}).path;
  path.insert(path.end(), rest.begin() + 1, rest.end());
  return json_of(environment_of(conditions), path, max_age);
}

std::string fixed_share(Conditions conditions, int T, double g_prime, int max_age) {
  try {
    return json_of(follow(FixedGonadShare{T, g_prime}, conditions, max_age));
  } catch (const InputError&) {
    return "null";
  }
}

std::string stability(Conditions conditions) {
  const Stability at = analyse_stability(conditions, 41);
  const auto point = [](const SwitchingPoint& on) {
    return fmt::format(R"({{"v":{},"p":{}}})", on.v, on.p);
  };
  return fmt::format(R"({{"vInf":{},"vC":{},"ePlus":{},"eMinus":{},"curve":{}}})", at.v_inf, at.v_c,
                     at.e_plus, at.e_minus, list_of(at.switching_curve, point));
}

// From the size v with the allocation p, back until the animal is a juvenile.
std::string steps_back(Conditions conditions, double v, double p) {
  const VgoPath path(conditions.survival, conditions.beta);
  std::vector<AdultYear> years{{path.v_inf() - v / conditions.h, p}};
  while (years.back().p < 1 && years.size() < 200) years.push_back(path.year_before(years.back()));
  return list_of(years, [&](AdultYear year) {
    return fmt::format(R"({{"v":{},"p":{}}})", conditions.h * (path.v_inf() - year.gap),
                       std::min(year.p, 1.0));
  });
}

std::string fished(Conditions conditions, double rate, double limit, int max_age) {
  const Environment environment = environment_of(conditions, {rate, {.size_limit = limit}});
  const Goal goal{.allometry = conditions};
  const Environment unfished = environment_of(conditions);
  const Path old = best_life(unfished, goal).path;
  const auto under_fishing = [&](const Path& path) {
    return fmt::format(R"({{"life":{},"yieldPerRecruit":{},"spr":{}}})",
                       json_of(environment, path, max_age),
                       catch_per_recruit(environment, path).weight,
                       std::exp(environment.log_fitness(path) - unfished.log_fitness(old)));
  };
  return fmt::format(R"({{"adapted":{},"unchanged":{}}})",
                     under_fishing(best_life(environment, goal).path), under_fishing(old));
}

// The stock in each of these years; null where none lives through the fishery.
std::string evolving(Conditions conditions, double rate, double limit,
                     const emscripten::val& years) {
  const EvolveOptions assumed;
  const Environment environment = environment_of(conditions, {rate, {.size_limit = limit}});
  const Environment home = environment_of(conditions);
  try {
    Lineage lineage(home, best_life(home, {.allometry = conditions}).path, assumed.trait_cv);
    Course course(lineage.landscape_in(environment), lineage.start());
    return list_of(emscripten::vecFromJSArray<double>(years), [&](double year) {
      const Stock stock = lineage.stock_of(course.at(assumed.heritability * year));
      return fmt::format(R"({{"year":{},"lengthMaturity":{},"lengthInf":{},"yieldPerRecruit":{}}})",
                         year, stock.length_maturity, stock.length_inf, stock.harvest.yield);
    });
  } catch (const InputError&) {
    return "null";
  }
}

}  // namespace

EMSCRIPTEN_BINDINGS(theory) {
  emscripten::value_object<Conditions>("Conditions")
      .field("survival", &Conditions::survival)
      .field("beta", &Conditions::beta)
      .field("h", &Conditions::h)
      .field("v0", &Conditions::v0);
  emscripten::function("optimum", &optimum);
  emscripten::function("chosen", &chosen);
  emscripten::function("fixedShare", &fixed_share);
  emscripten::function("stability", &stability);
  emscripten::function("stepsBack", &steps_back);
  emscripten::function("fished", &fished);
  emscripten::function("evolving", &evolving);
}

}  // namespace biphase
