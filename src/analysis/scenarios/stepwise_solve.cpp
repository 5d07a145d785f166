#include "analysis/scenarios/stepwise_solve.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "analysis/scenarios/scenario_setup.hpp"
#include "analysis/scenarios/written_life.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/rival.hpp"
#include "theory/stores/best_policy.hpp"

namespace biphase {
namespace {

// Fewer lives where each takes more decisions.
std::size_t lives_to_follow(const Induction& policy) {
  const std::size_t decisions = static_cast<std::size_t>(policy.model().steps()) * policy.options();
  return std::clamp<std::size_t>(30'000 / decisions, 400, 10'000);
}

// The age by which half of those alive have spawned; or the last, if they never do.
std::size_t age_of_maturity(const Followed& followed) {
  std::size_t age = 1;
  while (age + 1 < followed.ages.size() && followed.ages[age].cohort.mature < 0.5) ++age;
  return age;
}

std::size_t last_age_of_note(const Followed& followed) {
  std::size_t age = age_of_maturity(followed);
  const double fewest = 1e-3 * followed.ages[age].cohort.alive;
  while (age + 1 < followed.ages.size() && followed.ages[age + 1].cohort.alive > fewest) ++age;
  return age;
}

// Of two lives that are equally good, the larger runs more risk, so a slightly lower hazard favours
// it and a higher one the other. Where there is one peak, the two changes move it alike.
void warn_about_rival(const Induction& policy, const Followed& lives, std::size_t count,
                      std::vector<Notice>& warnings) {
  constexpr double kTilt = 1.04;
  const auto final_length = [&](const Followed& own) {
    return own.ages[last_age_of_note(own)].length;
  };
  const StepwiseModel& model = policy.model();
  const std::array worlds{model.with_hazard_times(kTilt), model.with_hazard_times(1 / kTilt)};
  GridPlan plan = policy.plan();
  plan.most_work = kInfinity;
  std::array<std::optional<Induction>, 2> policies;
  std::array<Followed, 2> tilted;
  std::array<double, 2> moves{};
  parallel_for(worlds.size(), [&](std::size_t i) {
    tilted.at(i) =
        follow_policy(policies.at(i).emplace(worlds.at(i), plan, &policy), worlds.at(i), count);
  });
  for (std::size_t i = 0; i < worlds.size(); ++i) {
    if (!(tilted.at(i).fitness > 0) || tilted.at(i).ages.size() < 2) return;
    moves.at(i) = std::abs(std::log(final_length(tilted.at(i)) / final_length(lives)));
  }
  const std::size_t far = moves[0] > moves[1] ? 0 : 1;
  if (moves.at(far) - moves.at(1 - far) < kRivalGap) return;
  const Followed rival = follow_policy(*policies.at(far), model, count);
  // The same lives in both worlds give the ratio all but free of the luck of the draws.
  const double fitness = policies.at(far)->fitness() * rival.fitness / tilted.at(far).fitness;
  const double loss = std::log(policy.fitness() / fitness);
  if (loss < kRivalLoss) {
    warnings.push_back(other_peak_warning(static_cast<int>(age_of_maturity(rival)),
                                          final_length(rival), final_length(lives),
                                          std::max(loss, 0.0)));
  }
}

// Lives that end beside a jump between two rows may have lost as much as the gap between them.
double error_at_jumps(const Induction& policy, const Followed& followed) {
  const double spacing = policy.plan().spacing;
  const std::vector<Follower>& lives = followed.ages.back().lives;
  double beside = 0;
  for (const double jump : policy.model().jumps_below(policy.plan().heaviest)) {
    const double rows = std::log(jump / policy.model().birth_weight()) / spacing;
    if (std::abs(std::remainder(rows, 1)) < 1e-6) continue;
    for (const Follower& life : lives)
      beside += std::abs(std::log(jump / life.weight)) < 2 * spacing ? 1 : 0;
  }
  return spacing * std::min(1.0, beside / static_cast<double>(lives.size()));
}

struct FollowedPolicy {
  BestPolicy best;
  Followed followed;
  NumericalError error;
};

FollowedPolicy solution_of(const StepwiseModel& model, int least_years,
                           std::vector<Notice>& warnings) {
  FollowedPolicy solution{best_policy(model, false), {}, {}};
  const BestPolicy& best = solution.best;
  const std::size_t count = lives_to_follow(*best.policy);
  const Followed& followed = solution.followed =
      follow_policy(*best.policy, model, count, least_years);
  if (!(best.policy->fitness() > 0) || followed.ages.size() < 2 || !(followed.fitness > 0)) {
    throw NoLife(
        "out_of_range",
        followed.ages.size() < 2 && followed.starved > 0.5
            ? "Animals starve in their first year: they are born with no stores, and production "
              "is negative before they have enough. Let the year start in the season of growth, or "
              "give a heavier --w0."
            : "Next to no life leaves any offspring in this model: animals starve or die first. "
              "Give more production, more stores or a lower hazard.");
  }
  // The lives are lived exactly, so they show what the grid's fitness is worth.
  const double apart = std::abs(followed.fitness - best.policy->fitness());
  const double gap =
      apart > 3 * followed.fitness_se ? (apart + followed.fitness_se) / best.policy->fitness() : 0;
  solution.error.fitness = std::max({best.error, gap, error_at_jumps(*best.policy, followed)});
  solution.error.length = best.policy->plan().spacing / 3;
  const Followed coarser = follow_policy(*best.coarser, model, count);
  for (std::size_t age = std::min(last_age_of_note(followed), coarser.ages.size() - 1); age > 0;
       --age)
    solution.error.length = std::max(
        solution.error.length, std::abs(coarser.ages[age].length / followed.ages[age].length - 1));
  warn_about_error(solution.error,
                   "Fewer --steps, values of --chance or choices leave room for a finer one.",
                   warnings);
  warn_about_rival(*best.coarser, coarser, std::min<std::size_t>(count, 400), warnings);
  if (followed.heaviest > best.policy->plan().heaviest / 1.1) {
    add_warning(warnings, "life_at_edge",
                "Some animals grow on to a weight of {}, the edge of the search, so the oldest are "
                "not to be trusted. Give a higher hazard at large sizes.",
                significant(best.policy->plan().heaviest));
  }
  if (followed.outlive_grid) {
    add_warning(warnings, "life_at_edge",
                "Many animals outlive the age of {}, at which the search ends. Give a higher "
                "hazard in old age.",
                followed.ages.size() - 1);
  }
  return solution;
}

PerRecruit per_recruit_of(const StepwiseModel& model, const Followed& fished,
                          const SolveOptions& options) {
  const StepwiseModel unfished = model.unfished();
  const BestPolicy old = best_policy(unfished, false);
  const std::size_t count = lives_to_follow(*old.policy);
  const double before = follow_policy(*old.policy, unfished, count).fitness;
  const auto harvest = [&](const Followed& lives) {
    return harvest_from(lives.taken, lives.fitness / before, harvest_terms_of(options));
  };
  return {harvest(follow_policy(*old.policy, model, count)), harvest(fished)};
}

void list_ages(const Followed& followed, const SolveOptions& options, SolvedStrategy& solved) {
  const double beta = conditions_of(options).beta;
  for (const FollowedAge& now : followed.ages) {
    Year& year = solved.strategy.trajectory.emplace_back(
        Year{static_cast<int>(solved.weights.size()), size_of(now.length, beta), now.length});
    Weights& weights = solved.weights.emplace_back(Weights{now.weight});
    solved.policy->cohorts.push_back(now.cohort);
    for (std::size_t i = 0; i < options.biology.choices.size(); ++i)
      solved.choices[options.biology.choices[i].name].push_back(year.age > 0 ? now.choices.at(i)
                                                                             : kNaN);
    if (year.age == 0) continue;
    year.p = now.gonads > 0 ? now.growth / (now.growth + now.gonads) : 1;
    year.g_prime = now.gonads / now.weight;
    weights.g = options.gamma.value_or(1) * *year.g_prime;
    weights.gonad_weight = *weights.g * now.weight;
  }
}

}  // namespace

Followed stepwise_lives(const SolveOptions& options, double regulated,
                        std::vector<Notice>& warnings) {
  return solution_of(stepwise_model_of(options, regulated), options.max_age.value_or(0), warnings)
      .followed;
}

Lister stepwise_lister(const SolveOptions& options, double regulated,
                       std::vector<Notice>& warnings) {
  const StepwiseModel model = stepwise_model_of(options, regulated);
  const FollowedPolicy solution = solution_of(model, options.max_age.value_or(0), warnings);
  const Followed& followed = solution.followed;
  const std::size_t mature = age_of_maturity(followed);
  const std::size_t last = last_age_of_note(followed);
  SolvedStrategy solved{.model = "vgo", .numerical_error = solution.error};
  solved.policy = {
      .age = static_cast<int>(mature), .starved = followed.starved, .skipping = followed.skipping};
  list_ages(followed, options, solved);
  Range lengths{followed.ages[std::max<std::size_t>(mature / 2, 1) - 1].length, 0};
  for (std::size_t age = 0; age <= last; ++age)
    lengths.upper = std::max(lengths.upper, 1.05 * followed.ages[age].cohort.length_95);
  solved.policy->map = map_policy(*solution.best.policy, solved.policy->age, lengths);
  Strategy& strategy = solved.strategy;
  strategy.first_spawning_age = static_cast<int>(mature);
  strategy.last_juvenile_age = strategy.first_spawning_age - 1;
  strategy.v_maturity = size_of(followed.first_spawning_length, conditions_of(options).beta);
  strategy.v_inf = strategy.trajectory[last].v;
  strategy.fitness = solution.best.policy->fitness();
  strategy.log_fitness = std::log(*strategy.fitness);
  if (const auto daughters = log_daughters_per_fitness(options, -std::log(model.laws().omega())))
    solved.R0 = std::exp(*strategy.log_fitness + *daughters);
  if (options.fishing) solved.per_recruit = per_recruit_of(model, followed, options);
  for (const NamedRange& choice : options.biology.choices) {
    const std::vector<double>& chosen = solved.choices.at(choice.name);
    warn_about_bounds(
        choice, {chosen.begin(), chosen.begin() + static_cast<std::ptrdiff_t>(last) + 1}, warnings);
  }
  return [solved](int max_age) {
    require_within("max-age", max_age, kAgeRange);
    SolvedStrategy listed = solved;
    const std::size_t ages = std::min(static_cast<std::size_t>(max_age) + 1, listed.weights.size());
    listed.strategy.trajectory.resize(ages);
    listed.weights.resize(ages);
    listed.policy->cohorts.resize(ages);
    for (auto& chosen : listed.choices) chosen.second.resize(ages);
    return listed;
  };
}

}  // namespace biphase
