#include "theory/stores/followers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "support/parallel.hpp"
#include "support/split_mix.hpp"
#include "theory/ecology/extent.hpp"

namespace biphase {
namespace {

struct Traveller {
  Follower now{};
  double stores = 0;
  std::size_t chance = 0;
  double after_spawning = 0;
  double starved = 0;
  double offspring = 0;
  Follower first_spawner{.alive = 0};
  Landings taken{};
  std::array<Range, kMostChoices> chosen{kEmptyRange, kEmptyRange, kEmptyRange};
  // Of the last year.
  Follower before{};
  double gonads = 0;
  Choices choices{};
};

// A crumb of what a step can bring, and within the gap between two weights, is no spawning.
bool is_rounding(const StepwiseModel& world, const StepValues& step, Situation start,
                 const StepValues::Decision& made) {
  if (made.gonads == 0 || made.gonads > step.spacing() * made.weight) return false;
  return std::any_of(world.chances().begin(), world.chances().end(), [&](double chance) {
    start.chance = chance;
    return made.gonads < 0.03 * std::abs(world.outlook(start, made.choices).income);
  });
}

void live_step(const StepwiseModel& world, const StepValues& step, int time, std::uint64_t number,
               Traveller& life) {
  // A draw depends on nothing but its number.
  const double draw =
      split_mix(kSplitMixStride * ((number << 32U) + static_cast<std::uint64_t>(time) + 1));
  const double stays = time == 0 ? 0 : world.persistence();
  const std::size_t chances = world.chances().size();
  if (draw >= stays)
    life.chance = std::min(chances - 1, static_cast<std::size_t>((draw - stays) / (1 - stays) *
                                                                 static_cast<double>(chances)));
  const StepValues::Decision made = step.decide(life.now.weight, life.stores, life.chance);
  Situation start = world.situation(time, life.now.weight, life.chance);
  start.stores = life.stores;
  const Situation end = world.situation(time, made.weight, life.chance);
  const StepwiseModel::Outlook outlook = world.outlook(start, made.choices);
  if (made.value < 0) {
    // A hazard that none survive is how a model ends life at an age.
    life.starved = std::exchange(life.now.alive, 0) * (outlook.hazard * world.steps() < 25 ? 1 : 0);
    return;
  }
  const double Z = outlook.hazard + life.after_spawning / world.steps();
  const double exposed = life.now.alive * (Z > 0 ? -std::expm1(-Z) / Z : 1);
  const double kept = exposed * outlook.fishing.kept;
  life.taken.add(1, {kept, kept * (start.length + end.length) / 2,
                     kept * (start.weight + end.weight) / 2 / world.laws().omega(),
                     exposed * outlook.fishing.released});
  life.now.alive *= std::exp(-Z);
  life.now.weight = made.weight;
  life.stores = made.stores > 1e-12 * made.weight ? made.stores : 0;
  for (std::size_t i = 0; i < kMostChoices; ++i)
    life.choices.at(i) += made.choices.at(i) / world.steps();
  for (std::size_t i = 0; i < kMostChoices && made.value > 0; ++i)
    life.chosen.at(i).widen_to(made.choices.at(i));
  if (!world.is_spawning_step(time)) return;
  const Environment::Spawning spawned = world.spawning(end, made.gonads);
  life.offspring += life.now.alive * spawned.offspring;
  life.after_spawning = spawned.cost;
  life.gonads = is_rounding(world, step, start, made) ? 0 : made.gonads;
  if (life.gonads > 0 && !std::exchange(life.now.is_mature, true)) life.first_spawner = life.now;
}

// The weight below which this share of the living lies.
double weight_at_share(std::vector<Follower> lives, double share) {
  std::sort(lives.begin(), lives.end(),
            [](const Follower& a, const Follower& b) { return a.weight < b.weight; });
  double left = 0;
  for (const Follower& life : lives) left += share * life.alive;
  for (const Follower& life : lives) {
    left -= life.alive;
    if (left <= 0) return life.weight;
  }
  return 0;
}

// `adults` gains those alive that had spawned before.
FollowedAge census_of(const std::vector<Traveller>& lives, double omega, double& adults) {
  FollowedAge age;
  Cohort& cohort = age.cohort;
  double alive = 0;
  adults = 0;
  for (const Traveller& life : lives) {
    alive += life.now.alive;
    adults += life.before.is_mature ? life.now.alive : 0;
    cohort.starved += life.starved / static_cast<double>(lives.size());
  }
  for (const Traveller& life : lives) {
    if (!(life.now.alive > 0)) continue;
    const double share = life.now.alive / alive;
    age.lives.push_back(life.now);
    age.length += share * std::cbrt(life.now.weight / omega);
    age.weight += share * life.now.weight;
    age.gonads += share * life.gonads;
    age.growth += share * (life.now.weight - life.before.weight);
    for (std::size_t i = 0; i < kMostChoices; ++i) age.choices.at(i) += share * life.choices.at(i);
    cohort.stores += share * life.stores;
    cohort.mature += life.now.is_mature ? share : 0;
    cohort.skipping += life.before.is_mature && life.gonads == 0 ? life.now.alive / adults : 0;
  }
  for (const Follower& life : age.lives)
    cohort.length_sd +=
        life.alive / alive * std::pow(std::cbrt(life.weight / omega) - age.length, 2);
  cohort.length_sd =
      cohort.length_sd > 1e-20 * age.length * age.length ? std::sqrt(cohort.length_sd) : 0;
  cohort.length_5 = std::cbrt(weight_at_share(age.lives, 0.05) / omega);
  cohort.length_95 = std::cbrt(weight_at_share(age.lives, 0.95) / omega);
  cohort.mature = std::min(cohort.mature, 1.0);
  cohort.alive = alive / static_cast<double>(lives.size());
  return age;
}

void add_totals(const std::vector<Traveller>& lives, double omega, Followed& followed) {
  const auto count = static_cast<double>(lives.size());
  double squares = 0;
  double spawners = 0;
  for (const Traveller& life : lives) {
    spawners += life.first_spawner.alive;
    followed.first_spawning_length +=
        life.first_spawner.alive * std::cbrt(life.first_spawner.weight / omega);
    followed.fitness += life.offspring / count;
    followed.taken.add(1 / count, life.taken);
    for (std::size_t i = 0; i < followed.chosen.size(); ++i)
      followed.chosen[i] = {std::min(followed.chosen[i].lower, life.chosen.at(i).lower),
                            std::max(followed.chosen[i].upper, life.chosen.at(i).upper)};
  }
  for (const Traveller& life : lives) squares += std::pow(life.offspring - followed.fitness, 2);
  followed.first_spawning_length /= std::max(spawners, 1e-300);
  followed.fitness_se = std::sqrt(squares) / count;
  for (const FollowedAge& age : followed.ages) {
    for (const Follower& life : age.lives)
      followed.heaviest = std::max(followed.heaviest, life.weight);
  }
}

}  // namespace

Followed follow_policy(const Induction& policy, const StepwiseModel& world, std::size_t count,
                       int least_years) {
  const Follower newborn{world.birth_weight()};
  std::vector<Traveller> lives(world.chances().size() > 1 ? count : 1,
                               {.now = newborn, .before = newborn});
  const double omega = world.laws().omega();
  double adults = 0;
  Followed followed{.ages = {census_of(lives, omega, adults)}};
  double all_adults = 0;
  double most = 0;
  std::shared_ptr<const Induction::Steps> year;
  const int last = policy.plan().years > 0 ? policy.plan().years : kLatestSettledAge;
  for (int age = 0; age < last; ++age) {
    if (age == 0 || policy.plan().years > 0) {
      year.reset();
      year = policy.year(age);
    }
    const std::size_t parts = std::min<std::size_t>(lives.size(), 16);
    parallel_for(parts, [&](std::size_t part) {
      for (std::size_t i = lives.size() * part / parts; i < lives.size() * (part + 1) / parts;
           ++i) {
        lives[i].before = lives[i].now;
        lives[i].choices = {};
        for (int step = 0; step < world.steps() && lives[i].now.alive > 0; ++step)
          live_step(world, (*year)[static_cast<std::size_t>(step)], age * world.steps() + step, i,
                    lives[i]);
      }
    });
    FollowedAge now = census_of(lives, omega, adults);
    followed.starved = now.cohort.starved;
    if (now.lives.empty() || now.cohort.alive < 1e-10 * followed.ages.back().cohort.alive) break;
    followed.skipping += adults * now.cohort.skipping;
    all_adults += adults;
    // They are followed until their weight in all is next to nothing beside its peak.
    const double mass = now.cohort.alive * (now.weight + now.gonads);
    most = std::max(most, now.cohort.mature > 0 ? mass : 0);
    followed.ages.push_back(std::move(now));
    if (mass < 1e-4 * most && age + 1 >= least_years) break;
    followed.outlive_grid = age + 1 == last && mass > 1e-3 * most;
  }
  followed.skipping /= std::max(all_adults, 1e-300);
  followed.chosen.assign(world.laws().biology().choices.size(), kEmptyRange);
  add_totals(lives, omega, followed);
  return followed;
}

std::vector<PolicyPoint> map_policy(const Induction& policy, int age, Range lengths) {
  constexpr int kLengths = 41;
  const StepwiseModel& model = policy.model();
  const int levels = model.laws()[Part::stores] ? 21 : 1;
  const auto year = policy.year(age - 1);
  std::vector<PolicyPoint> map;
  for (std::size_t chance = 0; chance < model.chances().size(); ++chance) {
    for (int i = 0; i < kLengths * levels; ++i) {
      const int column = i / levels;
      const double length = std::lerp(lengths.lower, lengths.upper, column / (kLengths - 1.0));
      const double fullness = (i % levels) / std::max(levels - 1.0, 1.0);
      const double weight = model.laws().omega() * length * length * length;
      const StepValues::Decision made = year->back().decide(
          weight, fullness * model.room(std::max(age * model.steps() - 2, 0), weight), chance);
      map.push_back({model.chances()[chance], length, fullness, made.value < 0,
                     made.weight - weight, made.stores, made.gonads});
      const std::vector<NamedRange>& choices = model.laws().biology().choices;
      for (std::size_t k = 0; k < choices.size(); ++k)
        map.back().choices[choices[k].name] = made.choices.at(k);
    }
  }
  return map;
}

}  // namespace biphase
