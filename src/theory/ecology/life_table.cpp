#include "theory/ecology/life_table.hpp"

#include <cmath>

namespace biphase {

LifeTable::LifeTable(const Environment& environment)
    : environment_(&environment),
      x_(environment.body().birth),
      length_(environment.body().length(x_)) {}

void LifeTable::add_year(double next, const Choices& choices, bool for_ever) {
  const When when(age_, choices);
  const Physiology& body = environment_->body();
  const Environment::Fishing fishing = environment_->fishing_mortality(when, x_);
  const double Z =
      environment_->natural_mortality(when, x_) + fishing.kept + fishing.released + after_spawning_;
  if (Z != year_.Z) {
    const double dying = -std::expm1(-Z);
    year_ = {Z, Z < 1 ? 1 - dying : std::exp(-Z), dying, Z > 0 ? dying / Z : 1};
  }
  const double years = for_ever ? 1 / year_.dying : 1;
  const double length = body.length(next);
  // Under a negative v0, the first years have no size to land.
  if (fishing.kept + fishing.released > 0 && length > 0) {
    const double exposed = alive_ * years * year_.time_alive;
    const double kept = exposed * fishing.kept;
    taken_.number += kept;
    taken_.length += kept * (length_ + length) / 2;
    taken_.weight += kept * (length_ * length_ * length_ + length * length * length) / 2;
    taken_.dead_releases += exposed * fishing.released;
  }
  alive_ *= year_.survival;
  const Environment::Spawning spawned =
      environment_->spawning(when, 1 - environment_->share_growing(when, x_, next), next);
  const double offspring = alive_ * years * spawned.offspring;
  fitness_ += offspring;
  fitness_by_age_ += offspring * (age_ + years);
  after_spawning_ = spawned.cost;
  x_ = next;
  length_ = length;
  ++age_;
}

void LifeTable::grow_to(double next, const Choices& choices) { add_year(next, choices, false); }

void LifeTable::stay(const Choices& choices) {
  const double first = environment_->laws() != nullptr ? alive_ : 0;
  // The first such year still pays for the spawning of a year of growth.
  do {
    grow_to(x_, choices);
  } while (age_ < environment_->settled_age() && alive_ > 1e-9 * first);
  add_year(x_, choices, true);
  alive_ = 0;
}

Landings catch_per_recruit(const Environment& environment, const Path& path) {
  LifeTable life(environment);
  for (std::size_t age = 1; age < path.size() && life.alive() > 1e-300; ++age)
    life.grow_to(path[age], path.when(age - 1).choices);
  life.stay(path.when(path.size() - 1).choices);
  return life.taken();
}

Harvest harvest_from(const Landings& taken, double spr, const HarvestTerms& terms) {
  Harvest harvest{.yield = terms.omega * taken.weight,
                  .spr = spr,
                  .caught = taken.number,
                  .dead_releases = taken.dead_releases};
  if (taken.number > 0) {
    harvest.mean_length = taken.length / taken.number;
    harvest.mean_weight = harvest.yield / taken.number;
  }
  if (const auto z = terms.steepness) {
    const double surplus = 4 * *z * spr - (1 - *z);
    harvest.recruits = surplus > 0 ? surplus / ((5 * *z - 1) * spr) : 0;
    harvest.total_yield = *harvest.recruits * harvest.yield;
  }
  return harvest;
}

}  // namespace biphase
