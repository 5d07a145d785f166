// What the lessons ask of src/theory. Nothing here is mathematics of its own.

#include <algorithm>
#include <cmath>
#include <vector>

#include <emscripten/bind.h>

#include "biphase/analysis/evolve.hpp"
#include "biphase/notice.hpp"
#include "biphase/theory/stability.hpp"
#include "theory/ecology/life_table.hpp"
#include "theory/ecology/optimum.hpp"
#include "theory/evolution/lineage.hpp"
#include "theory/vgo.hpp"
#include "web/module/values.hpp"

namespace biphase::web {
namespace {

using emscripten::val;

Value plain_life(const Strategy& life) {
  Value::List years;
  for (const Year& at : life.trajectory) {
    years.push_back(
        {{"age", at.age}, {"v", at.v}, {"length", at.length.value_or(0)}, {"p", at.p.value_or(1)}});
  }
  return {{"T", life.last_juvenile_age},
          {"firstSpawning", life.first_spawning_age},
          {"vInf", life.v_inf},
          {"fitness", life.fitness.value_or(0)},
          {"gPrime", life.g_prime.value_or(0)},
          {"years", years}};
}

Value plain_life(const Environment& environment, const Path& path, int max_age) {
  Strategy life = environment.strategy(path, max_age);
  life.fitness = std::exp(environment.log_fitness(path));
  return plain_life(life);
}

Environment environment_of(const Conditions& conditions, Fishery fishery = {}) {
  return {allometric_physiology(conditions),
          {.natural = -std::log(conditions.survival), .fishery = fishery}};
}

val optimum(Conditions conditions, bool fixed_share, int max_age) {
  return to_js(
      plain_life(fixed_share ? solve_fgo(conditions, max_age) : solve_vgo(conditions, max_age)));
}

// After the years that the student chose, the animal does the best that is still possible.
val chosen(Conditions conditions, const val& allocations, int max_age) {
  Path path{conditions.v0 / conditions.h};
  for (const double p : emscripten::vecFromJSArray<double>(allocations)) {
    path.push_back(std::max(path.back() + p, std::min(path.back() + 1, 0.0)));
  }
  Conditions later = conditions;
  later.v0 = path.back() * conditions.h;
  const Path rest = best_life(environment_of(later), {.allometry = later}).path;
  path.insert(path.end(), rest.begin() + 1, rest.end());
  return to_js(plain_life(environment_of(conditions), path, max_age));
}

val fixed_share(Conditions conditions, int T, double g_prime, int max_age) {
  try {
    return to_js(plain_life(follow(FixedGonadShare{T, g_prime}, conditions, max_age)));
  } catch (const InputError&) {
    return val::null();
  }
}

val stability(Conditions conditions) {
  const Stability at = analyse_stability(conditions, 41);
  Value::List curve;
  for (const SwitchingPoint& on : at.switching_curve) curve.push_back({{"v", on.v}, {"p", on.p}});
  return to_js({{"vInf", at.v_inf},
                {"vC", at.v_c},
                {"ePlus", at.e_plus},
                {"eMinus", at.e_minus},
                {"curve", curve}});
}

// From the size v with the allocation p, back until the animal is a juvenile.
val steps_back(Conditions conditions, double v, double p) {
  const VgoPath path(conditions.survival, conditions.beta);
  std::vector<AdultYear> years{{path.v_inf() - v / conditions.h, p}};
  while (years.back().p < 1 && years.size() < 200) years.push_back(path.year_before(years.back()));
  Value::List steps;
  for (const AdultYear& year : years)
    steps.push_back(
        {{"v", conditions.h * (path.v_inf() - year.gap)}, {"p", std::min(year.p, 1.0)}});
  return to_js(steps);
}

val fished(Conditions conditions, double rate, double limit, int max_age) {
  const Environment environment = environment_of(conditions, {rate, {.size_limit = limit}});
  const Goal goal{.allometry = conditions};
  const Environment unfished = environment_of(conditions);
  const Path old = best_life(unfished, goal).path;
  const auto under_fishing = [&](const Path& path) {
    return Value{{"life", plain_life(environment, path, max_age)},
                 {"yieldPerRecruit", catch_per_recruit(environment, path).weight},
                 {"spr", std::exp(environment.log_fitness(path) - unfished.log_fitness(old))}};
  };
  return to_js({{"adapted", under_fishing(best_life(environment, goal).path)},
                {"unchanged", under_fishing(old)}});
}

// The stock in each of these years; null where none lives through the fishery.
val evolving(Conditions conditions, double rate, double limit, const val& years) {
  const EvolveOptions assumed;
  const Environment environment = environment_of(conditions, {rate, {.size_limit = limit}});
  const Environment home = environment_of(conditions);
  try {
    Lineage lineage(home, best_life(home, {.allometry = conditions}).path, assumed.trait_cv);
    Course course(lineage.landscape_in(environment), lineage.start());
    Value::List stocks;
    for (const double year : emscripten::vecFromJSArray<double>(years)) {
      const Stock stock = lineage.stock_of(course.at(assumed.heritability * year));
      stocks.push_back({{"year", year},
                        {"lengthMaturity", stock.length_maturity},
                        {"lengthInf", stock.length_inf},
                        {"yieldPerRecruit", stock.harvest.yield}});
    }
    return to_js(stocks);
  } catch (const InputError&) {
    return val::null();
  }
}

}  // namespace

EMSCRIPTEN_BINDINGS(lessons) {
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

}  // namespace biphase::web
