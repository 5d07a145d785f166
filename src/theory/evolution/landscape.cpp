#include "theory/evolution/landscape.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/notices.hpp"
#include "support/statistics.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

constexpr double kReach = 5.5;  // In SDs; one animal in four million lies further out.
// A tilt whose tangent is the golden ratio, which no fraction comes near.
constexpr double kCos = 0.8506508083520399;
constexpr double kSin = 0.5257311121191336;

// Against 24 nodes, these miss a century's change by under 0.01% of it, and about 2% under sharp
// limits.
double nodes_per_sd(const Environment& environment, double trait_cv) {
  const Physiology& body = environment.body();
  const Fishery& fishery = environment.hazards().fishery;
  const double x = std::max(body.birth, 0.0) + 1;
  const double length_cv = trait_cv * std::log(body.length(x + 1) / body.length(x)) /
                           std::log(body.v(x + 1) / body.v(x));
  const bool selects_size =
      !environment.landmarks().empty() || (fishery.rate > 0 && fishery.has_gear());
  if (!selects_size || fishery.cv > 0.35 * length_cv) return 2;
  // A year more or less matters little to a long life.
  return environment.natural_mortality(environment.settled_age(), x) < 0.03 ? 2.5 : 6;
}

// The means of a cloud of places, and then its covariances.
std::array<double, 5> moments_of(const PairSums& sums) {
  const double a = sums.x / sums.n;
  const double b = sums.y / sums.n;
  return {a, b, sums.xx / sums.n - a * a, sums.xy / sums.n - a * b, sums.yy / sums.n - b * b};
}

}  // namespace

void Lives::add(double weight, const Lives& other) {
  fitness += weight * other.fitness;
  fitness_by_age += weight * other.fitness_by_age;
  age_maturity += weight * other.age_maturity;
  length_maturity += weight * other.length_maturity;
  length_inf += weight * other.length_inf;
  taken.add(weight, other.taken);
}

Landscape::Landscape(Environment environment, double trait_cv)
    : environment_(std::move(environment)),
      trait_cv_(trait_cv),
      spacing_(1 / nodes_per_sd(environment_, trait_cv)),
      least_final_state_(environment_.least_final_state()),
      juveniles_{LifeTable(environment_)} {}

Place Landscape::place_of(double v_c, double v_inf) const {
  const double a = std::log(v_c) / trait_cv_;
  const double b = std::log(v_inf) / trait_cv_;
  return {kCos * a + kSin * b, kCos * b - kSin * a};
}

Place Landscape::place_of(const Path& path) const {
  const Strategy life = environment_.strategy(path, 0);
  const bool grows_by_cap = path.back() < least_final_state_ * (1 + 1e-6);
  const double v_c = life.v_maturity > 0 ? life.v_maturity : life.v_inf;
  return place_of(v_c, grows_by_cap ? v_c : life.v_inf);
}

std::array<double, 2> Landscape::traits_at(Place place) const {
  return {std::exp(trait_cv_ * (kCos * place[0] - kSin * place[1])),
          std::exp(trait_cv_ * (kSin * place[0] + kCos * place[1]))};
}

// The rule is written in seasons of growth, which gives it a meaning under any production.
Lives Landscape::life_at(Place place) {
  const Physiology& body = environment_.body();
  const std::array<double, 2> traits = traits_at(place);
  const double oldest = body.birth + kAgeRange.upper;
  const double x_inf = body.state_at_v(traits[1]);
  const double x_c = std::min({body.state_at_v(traits[0]), x_inf, oldest});
  const double slope = 1 / (x_inf - x_c + 1);
  const double last = std::max(x_inf, least_final_state_);
  const auto after = [&](double x) {
    const double ruled = x + std::clamp((x_inf - x) * slope, 0.0, 1.0);
    return x < least_final_state_ ? std::max(ruled, environment_.least_growth(x)) : ruled;
  };

  const auto juvenile_years =
      static_cast<std::size_t>(std::max(std::max(x_c, 0.0) - body.birth, 0.0));
  while (juveniles_.size() <= juvenile_years) {
    LifeTable older = juveniles_.back();
    older.grow_to(older.state() + 1);
    juveniles_.push_back(older);
  }
  LifeTable life = juveniles_[juvenile_years];
  life.grow_to(after(life.state()));
  Lives sums{.age_maturity = static_cast<double>(life.age()),
             .length_maturity = body.length(life.state()),
             .length_inf = body.length(last)};
  // Growth is cut short once few are left, or little of it.
  const double negligible = 1e-5 * life.alive();
  while (life.alive() * (last - life.state()) > negligible * life.state())
    life.grow_to(after(life.state()));
  life.stay();
  sums.fitness = life.fitness();
  sums.fitness_by_age = life.fitness_by_age();
  sums.taken = life.taken();
  return sums;
}

const Lives* Landscape::nodes(int row, int first, int last) {
  Row& own = rows_[row];
  const auto end = [&] { return own.first + static_cast<int>(own.nodes.size()); };
  if (own.nodes.empty() || last < own.first || first > end()) own = {first, {}};
  for (; own.first > first; --own.first)
    own.nodes.insert(own.nodes.begin(), life_at({row * spacing_, (own.first - 1) * spacing_}));
  while (end() <= last) own.nodes.push_back(life_at({row * spacing_, end() * spacing_}));
  return &own.nodes[static_cast<std::size_t>(first - own.first)];
}

Survey Landscape::survey(Place place) {
  const auto first_within = [this](double centre, double reach) {
    return static_cast<int>(std::ceil((centre - reach) / spacing_));
  };
  const int left = first_within(place[1], kReach);
  std::vector<double> across;
  for (int column = left; column * spacing_ < place[1] + kReach; ++column)
    across.push_back(std::exp(-std::pow(column * spacing_ - place[1], 2) / 2));
  // Weights fall to nothing at the edge, so that the average moves smoothly.
  const double edge = std::exp(-kReach * kReach / 2);

  Lives sums;
  PairSums animals;
  PairSums parents;
  for (int row = first_within(place[0], kReach); row * spacing_ < place[0] + kReach; ++row) {
    const double a = row * spacing_ - place[0];
    const double half = std::sqrt(std::max(kReach * kReach - a * a, 0.0));
    const int first = std::max(left, first_within(place[1], half));
    const int last =
        std::min(left + static_cast<int>(across.size()), first_within(place[1], -half)) - 1;
    if (last < first) continue;
    const Lives* const lives = nodes(row, first, last);
    const double along = std::exp(-a * a / 2);
    for (int column = first; column <= last; ++column) {
      const Lives& life = lives[column - first];
      const double b = column * spacing_ - place[1];
      const double weight = along * across[static_cast<std::size_t>(column - left)] - edge;
      animals.add(a, b, weight);
      parents.add(a, b, weight * life.fitness);
      sums.add(weight, life);
    }
  }
  if (!(sums.fitness > 1e-290 && std::isfinite(sums.fitness))) {
    refuse("out_of_range",
           "Next to no animal lives to spawn here, so there is no stock to evolve. Give a lower "
           "--fishing, or a higher survival.");
  }
  const std::array before = moments_of(animals);
  const std::array after = moments_of(parents);
  Survey survey{.place = place,
                .shift = {after[0] - before[0], after[1] - before[1]},
                .bend = {after[2] - before[2], after[3] - before[3], after[4] - before[4]}};
  survey.lives.add(1 / animals.n, sums);
  return survey;
}

}  // namespace biphase
