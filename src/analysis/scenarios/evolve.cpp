#include "analysis/scenarios/evolve.hpp"

#include <cmath>
#include <numeric>

#include "analysis/scenarios/fishery_warnings.hpp"
#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "analysis/scenarios/written_limits.hpp"
#include "support/allowed.hpp"
#include "support/interruption.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"
#include "theory/evolution/lineage.hpp"

namespace biphase {
namespace {

constexpr double kLongestTime = 1e6;

double distance_between(Place a, Place b) { return std::hypot(a[0] - b[0], a[1] - b[1]); }

// The scenario with the fishery that holds after the change, if there is one.
SolveOptions last_scenario(const SolveOptions& scenario, const EvolveOptions& options) {
  SolveOptions last = scenario;
  if (options.change_year && options.change.empty()) last.fishing = 0;
  for (const auto& value : options.change) {
    const ScenarioParameter& parameter = find_scenario_parameter(value.first);
    if (parameter.topic != find_scenario_parameter("fishing").topic ||
        is_one_of(parameter.name, {"cv", "spr_target", "steepness"})) {
      refuse("bad_option",
             "--change cannot change {}. Give fishing, a limit or the gear, as in --change "
             "size_limit=500.",
             parameter.name);
    }
    last.*parameter.field = value.second;
  }
  return last;
}

// A scenario before fishing, under it, and after any change to it.
struct Fisheries {
  Fisheries(const SolveOptions& scenario, const EvolveOptions& options)
      : first(environment_of(scenario)),
        last(options.change_year ? environment_of(last_scenario(scenario, options)) : first),
        none(first.fished_at(0)),
        terms(harvest_terms_of(scenario)) {
    Goal goal = goal_of(scenario);
    goal.rough = true;
    optimum = best_life(none, goal).path;
  }

  [[nodiscard]] Lineage lineage(double trait_cv) const { return {none, optimum, trait_cv, terms}; }

  Environment first;
  Environment last;
  Environment none;
  HarvestTerms terms;
  Path optimum;
};

// One natural mortality and one scatter of the traits, at any heritability.
class Trial {
 public:
  Trial(const Fisheries& fisheries, double trait_cv, std::optional<int> change_year)
      : lineage_(fisheries.lineage(trait_cv)),
        last_(&lineage_.landscape_in(fisheries.first)),
        first_(*last_, lineage_.start()),
        change_year_(change_year),
        stops_(fisheries.last.hazards().fishery.rate == 0) {
    if (change_year_) last_ = &lineage_.landscape_in(fisheries.last);
  }

  // Each year's stock, and its change from one that had not evolved.
  Evolution follow(double heritability, const std::vector<int>& years) {
    Evolution found{.years_to_lose_tenth = years_to_lose_tenth(heritability),
                    .years_to_half_recovery = years_to_half_recovery(heritability)};
    Course later = after_change(heritability);
    const std::array unevolved{lineage_.stock_of(first_.at(0)),
                               lineage_.stock_of(last_->survey(lineage_.start()))};
    found.course.reserve(years.size());
    for (const int year : years) {
      const int since = year - change_year_.value_or(year + 1);
      const Stock stock = lineage_.stock_of(since < 0 ? first_.at(heritability * year)
                                                      : later.at(heritability * since));
      found.course.push_back({stock, change_between(unevolved.at(since < 0 ? 0 : 1), stock, year)});
    }
    return found;
  }

  std::optional<Ranged> years_to_lose_tenth(double heritability) {
    const double yield = first_.at(0).lives.taken.weight;
    if (first_.at(0).lives.taken.number < kNothingCaught) return {};
    return years_until(first_, heritability,
                       [&](const Survey& now) { return now.lives.taken.weight - 0.9 * yield; });
  }

  std::optional<Ranged> years_to_half_recovery(double heritability) {
    if (!change_year_ || !stops_) return {};
    Course later = after_change(heritability);
    const double gone = distance_between(later.at(0).place, lineage_.start());
    if (gone < 1e-4) return {};
    return years_until(later, heritability, [&](const Survey& now) {
      return distance_between(now.place, lineage_.start()) - gone / 2;
    });
  }

  Stock end(double heritability) {
    if (heritability == 0) return lineage_.stock_of(last_->survey(lineage_.start()));
    return lineage_.stock_of(change_year_ ? after_change(heritability).end() : first_.end());
  }

  // The peak that is reached from about this life.
  Stock peak_near(const Strategy& life) {
    const double v_c = life.v_maturity > 0 ? life.v_maturity : life.v_inf;
    return lineage_.stock_of(climb(*last_, last_->place_of(v_c, life.v_inf)));
  }

 private:
  Course after_change(double heritability) {
    return {*last_, first_.at(heritability * change_year_.value_or(0)).place};
  }

  static Ranged years_until(Course& course, double heritability,
                            const std::function<double(const Survey&)>& excess) {
    const double years = heritability > 0
                             ? course.time_until(excess, heritability * kLongestTime) / heritability
                             : kInfinity;
    return {years, years, years};
  }

  Lineage lineage_;
  Landscape* last_;
  Course first_;
  std::optional<int> change_year_;
  bool stops_;
};

void take_in(Evolution& found, const Evolution& other) {
  for (std::size_t i = 0; i < found.course.size(); ++i)
    widen(found.course[i].change, other.course[i].change);
  widen(found.years_to_lose_tenth, other.years_to_lose_tenth);
  widen(found.years_to_half_recovery, other.years_to_half_recovery);
}

// `also` is given the trial of the assumptions that were asked for.
Evolution over_assumptions(const SolveOptions& scenario, const EvolveOptions& options,
                           const std::vector<int>& years,
                           const std::function<void(Trial&, Evolution&)>& also) {
  std::vector<Fisheries> scenarios{{scenario, options}};
  for (const SolveOptions& end : at_ends_of_mortality(scenario))
    scenarios.emplace_back(end, options);
  const std::array scatters = plausible_values(options.trait_cv, 0.5);
  std::vector<Evolution> all(scenarios.size() * scatters.size());
  parallel_for(all.size(), [&](std::size_t i) {
    stop_if_interrupted();
    Trial trial(scenarios[i / scatters.size()], scatters.at(i % scatters.size()),
                options.change_year);
    all[i] = trial.follow(options.heritability, years);
    for (const double other : plausible_values(options.heritability, 1)) {
      if (other != options.heritability) take_in(all[i], trial.follow(other, years));
    }
    if (i == 0) also(trial, all[i]);
  });
  for (const Evolution& other : all) take_in(all.front(), other);
  return std::move(all.front());
}

Scenario optimum_of(SolveOptions scenario) {
  scenario.models = {"vgo"};
  scenario.skip_reference_rates = true;
  scenario.from.reset();
  return solve(scenario);
}

// Scatter keeps a stock a few SDs back from a limit on which the optimum stands.
bool is_other_peak(const Stock& end, const Stock& peak, const SolvedStrategy& optimum,
                   double trait_cv, double beta) {
  const auto apart = [beta](double a, double b) {
    return std::abs(std::log(size_of(a / b, beta)));
  };
  return apart(end.length_inf, peak.length_inf) > trait_cv / 2 ||
         apart(end.length_maturity, peak.length_maturity) > trait_cv / 2 ||
         apart(end.length_inf, optimum.length_inf.value()) > 4 * trait_cv;
}

std::vector<Notice> warnings_of(const Evolution& evolution, const SolveOptions& scenario,
                                const EvolveOptions& options) {
  std::vector<Notice> warnings;
  const SolveOptions last = last_scenario(scenario, options);
  if (!(scenario.fishing > 0 || last.fishing > 0)) {
    add_warning(warnings, "no_fishing",
                "Without fishing nothing changes. Give a rate, as in --fishing 0.1.");
  }
  const auto warn_at = [&](const char* subject, int year, const SolveOptions& fishery) {
    const Stock& stock = evolution.course.at(static_cast<std::size_t>(year)).stock;
    warn_about_harvest(subject, stock.harvest, stock.length_inf, fishery, warnings);
    if (stock.harvest.spr >= 0.05 || scenario.steepness || has_code(warnings, "stock_collapses"))
      return;
    add_warning(warnings, "stock_collapses",
                "Fishing leaves {}% of the spawning, so most stocks would collapse before they "
                "could evolve. Give --steepness to see whether this one does.",
                significant(100 * stock.harvest.spr, 2));
  };
  warn_at("The stock of year 0", 0, scenario);
  if (options.change_year) warn_at("After the change, the stock", *options.change_year, last);
  return warnings;
}

}  // namespace

void validate(const EvolveOptions& options) {
  require_allowed("years", options.years);
  require_allowed("heritability", options.heritability);
  require_allowed("trait-cv", options.trait_cv);
  if (options.change_year) {
    require_within("change-year, which must come within --years,", *options.change_year,
                   {1, static_cast<double>(options.years)});
  } else if (!options.change.empty()) {
    refuse("missing_value", "--change needs its year. Give --change-year.");
  }
}

void require_evolvable(const SolveOptions& scenario) {
  if (const std::string why = why_no_evolution(scenario); !why.empty())
    throw InputError("conflicting_values", why);
  if (!scenario.maximise_r) return;
  refuse("conflicting_values",
         "Evolution is followed in a stock whose numbers are held steady, in which fitness is "
         "lifetime offspring. Leave out --fitness r.");
}

Evolution evolve(const SolveOptions& scenario, const EvolveOptions& options) {
  validate(options);
  require_evolvable(scenario);
  validate(scenario);
  const Scenario last = optimum_of(last_scenario(scenario, options));
  std::vector<int> years(static_cast<std::size_t>(options.years) + 1);
  std::iota(years.begin(), years.end(), 0);
  Evolution evolution =
      over_assumptions(scenario, options, years, [&](Trial& trial, Evolution& found) {
        found.optimum = last.strategies.front();
        found.end = trial.end(options.heritability);
        found.other_peak = options.heritability > 0 &&
                           is_other_peak(found.end, trial.peak_near(found.optimum.strategy),
                                         found.optimum, options.trait_cv, last.conditions.beta);
      });
  evolution.warnings = warnings_of(evolution, scenario, options);
  add_notices(evolution.warnings, doubts_about_written(scenario));
  return evolution;
}

std::optional<Pace> pace_of(const SolveOptions& scenario, const EvolveOptions& options) {
  if (!(scenario.fishing > 0) || !why_no_evolution(scenario).empty()) return {};
  try {
    const Evolution found =
        over_assumptions(scenario, options, {options.years}, [](Trial&, Evolution&) {});
    return Pace{options, found.course.front().change, found.years_to_lose_tenth};
  } catch (const InputError&) {
    return {};
  }
}

std::optional<std::array<Stock, 2>> before_and_after(const SolveOptions& scenario,
                                                     const EvolveOptions& options) {
  stop_if_interrupted();
  try {
    validate(scenario);
    const Fisheries fisheries(scenario, options);
    Lineage lineage = fisheries.lineage(options.trait_cv);
    Course course(lineage.landscape_in(fisheries.first), lineage.start());
    return std::array{lineage.stock_of(course.at(0)),
                      lineage.stock_of(course.at(options.heritability * options.years))};
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace biphase
