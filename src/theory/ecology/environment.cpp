#include "theory/ecology/environment.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "theory/allometry.hpp"
#include "theory/ecology/extent.hpp"
#include "theory/ecology/fixed_share.hpp"
#include "theory/ecology/tabulated.hpp"

namespace biphase {
namespace {

// A sum of years' growth that should land on a limit can miss it by rounding.
constexpr double kOnLimit = 1e-10;
constexpr double kFatalHazard = 1000;

double table_survival(const std::vector<SurvivalRow>& table, int age, double length) {
  const auto by_age = [](const SurvivalRow& a, const SurvivalRow& b) { return a.age < b.age; };
  const SurvivalRow wanted{.age = std::max(age, table.front().age)};
  const auto end = std::upper_bound(table.begin(), table.end(), wanted, by_age);
  const auto begin = std::lower_bound(table.begin(), end, *(end - 1), by_age);
  const auto above = std::partition_point(
      begin, end, [&](const SurvivalRow& row) { return row.length <= length; });
  if (above == begin || above == end) return (above == begin ? begin : end - 1)->survival;
  const auto below = above - 1;
  return std::lerp(below->survival, above->survival,
                   (length - below->length) / (above->length - below->length));
}

}  // namespace

Environment::Environment(Physiology body, Hazards hazards, std::optional<double> max_g_prime,
                         std::shared_ptr<const Laws> laws)
    : body_(std::move(body)),
      hazards_(std::move(hazards)),
      max_g_prime_(max_g_prime),
      laws_(std::move(laws)),
      settled_age_(hazards_.table.empty() ? 0 : hazards_.table.back().age) {
  const auto by_state = [this](const RealFunction& of_length) {
    return tabulated([of_length, length = body_.length](double x) { return of_length(length(x)); });
  };
  Fishery fishery = hazards_.fishery;
  if (fishery.cv > 0) scattered_ = by_state(scattered_selectivity(fishery));
  fishery.gear = {fishery.gear.l50, fishery.gear.l95, fishery.gear.peak, fishery.gear.sd};
  if (fishery.has_gear() && (fishery.cv == 0 || fishery.release_mortality > 0)) {
    gear_ = by_state(fishery.cv > 0 ? scattered_selectivity(fishery) : [fishery](double length) {
      return gear_selectivity(fishery.gear, length);
    });
  }
  if (hazards_.exponent != 0) {
    natural_ = by_state([own = hazards_](double length) {
      return std::max(own.natural * std::pow(length / own.reference_length, -own.exponent),
                      -std::log(kSurvivalRange.upper));
    });
  }
  if (laws_) {
    growth_varies_ = (*laws_)[Part::production].uses_age || (*laws_)[Part::production].uses_choices;
    jumps_ = jumps_of(*laws_, body_);
  }
  find_landmarks();
  if (!laws_ || !laws_->uses_age()) return;
  const int by_table = std::exchange(settled_age_, kLatestSettledAge);
  settled_age_ = std::max(by_table, age_out_of_reach(fished_at(0)));
}

Environment Environment::fished_at(double rate) const {
  Environment other = *this;
  other.hazards_.fishery.rate = rate;
  other.find_landmarks();
  return other;
}

void Environment::find_landmarks() {
  landmarks_ = jumps_;
  const auto mark = [this](std::optional<double> length, double otherwise, bool jumps = true) {
    if (!length) return otherwise;
    return landmarks_.emplace_back(Landmark{*length, body_.state_at_length(*length), jumps}).x;
  };
  if (const Fishery& fishery = hazards_.fishery; fishery.rate > 0 && fishery.cv > 0) {
    for (const auto& limit : {fishery.gear.size_limit, fishery.gear.max_size,
                              fishery.gear.protect_from, fishery.gear.protect_to})
      mark(limit, 0, false);
  } else if (fishery.rate > 0) {
    fished_ = {mark(fishery.gear.size_limit, -kInfinity) + kOnLimit,
               mark(fishery.gear.max_size, kInfinity) - kOnLimit};
    protected_ = {mark(fishery.gear.protect_from, kInfinity) - kOnLimit,
                  mark(fishery.gear.protect_to, kInfinity) + kOnLimit};
  }
  // Beyond a gill net's dome lies a refuge.
  if (const Fishery& net = hazards_.fishery; net.rate > 0 && net.gear.peak) {
    for (const double sds : {0, 4}) mark(*net.gear.peak + sds * net.gear.sd.value(), 0, false);
  }
  std::set<double> lengths;
  for (const SurvivalRow& row : hazards_.table) lengths.insert(row.length);
  if (lengths.size() < 2) return;
  for (const double length : lengths) mark(length, 0, false);
}

Environment Environment::discounted(double r) const {
  Environment other = *this;
  other.hazards_.discount = r;
  return other;
}

double Environment::law_at(Part part, const When& when, double x, double gonads) const {
  Situation situation =
      laws_->at_length(body_.length(x), std::min(when.age, settled_age_), when.choices);
  situation.gonads = gonads;
  return laws_->value(part, situation);
}

double Environment::natural_mortality(const When& when, double x, double whole) const {
  if (growth_varies_ && whole < 0) return kFatalHazard;
  if (has(Part::hazard)) return law_at(Part::hazard, when, x);
  if (!hazards_.table.empty())
    return -std::log(table_survival(hazards_.table, when.age, body_.length(x)));
  return natural_ ? natural_(x) : hazards_.natural;
}

Environment::Fishing Environment::fishing_mortality(const When& when, double x) const {
  const Fishery& fishery = hazards_.fishery;
  if (!(fishery.rate > 0)) return {};
  const double rate = has(Part::gear) ? fishery.rate * law_at(Part::gear, when, x) : fishery.rate;
  const double released = rate * fishery.release_mortality;
  const auto taken = [&] { return gear_ ? gear_(x) : 1; };
  if (scattered_) {
    const double kept = scattered_(x);
    return {rate * kept, released > 0 ? released * std::max(0.0, taken() - kept) : 0};
  }
  if (fished_.contains(x) && !protected_.contains(x)) return {rate * taken(), 0};
  return {0, released > 0 ? released * taken() : 0};
}

double Environment::mortality(const When& when, double x, double whole) const {
  const Fishing fishing = fishing_mortality(when, x);
  return natural_mortality(when, x, whole) + fishing.kept + fishing.released + hazards_.discount;
}

Environment::Spawning Environment::spawning(const When& when, double spare, double x,
                                            double whole) const {
  const double gonads = spare * whole;
  if (!(gonads > 0)) return {};
  Spawning spawned{has(Part::offspring) ? law_at(Part::offspring, when, x, gonads) : gonads};
  if (hazards_.spawning_cost > 0)
    spawned.cost = hazards_.spawning_cost * spare * body_.whole_share(x) *
                   (growth_varies_ ? whole / body_.yield(x) : 1);
  if (has(Part::spawning_hazard)) spawned.cost += law_at(Part::spawning_hazard, when, x, gonads);
  return spawned;
}

bool Environment::is_idle(const Path& path, std::size_t age, std::size_t choice,
                          Range range) const {
  const double from = path.state(age);
  const double to = path.state(age + 1);
  const double spare = 1 - share_growing(path, age);
  const auto outcome = [&](const When& when) {
    const Spawning spawned = spawning(when, spare, to);
    return std::array{mortality(when, from), yield(when, to), spawned.offspring, spawned.cost};
  };
  When other = path.when(age);
  for (const double share : {0.0, 0.1, 0.5, 1.0}) {
    other.choices.at(choice) = std::lerp(range.lower, range.upper, share);
    if (outcome(other) != outcome(path.when(age))) return false;
  }
  return true;
}

std::optional<double> Environment::constant_survival() const {
  const bool selective = hazards_.fishery.rate > 0 && hazards_.fishery.has_gear();
  if (laws_ || !landmarks_.empty() || selective || hazards_.exponent != 0 ||
      hazards_.table.size() > 1 || hazards_.spawning_cost > 0)
    return {};
  return std::exp(-mortality(0, 1));
}

double Environment::least_mortality() const {
  double natural = hazards_.exponent == 0 ? hazards_.natural : -std::log(kSurvivalRange.upper);
  if (!hazards_.table.empty()) natural = kInfinity;
  for (const SurvivalRow& row : hazards_.table) {
    if (row.age == settled_age()) natural = std::min(natural, -std::log(row.survival));
  }
  if (has(Part::hazard)) {
    natural = kInfinity;
    const double largest = likely_largest_state(*this);
    for (const Choices& choices : choices_within(choice_ranges(), 5)) {
      for (int i = 1; i <= 20; ++i)
        natural = std::min(natural, natural_mortality({settled_age_, choices}, largest * i / 20));
    }
  }
  const auto constant = constant_survival();
  return constant ? -std::log(*constant) : natural + hazards_.discount;
}

// Summed from the end, with the juvenile years in logs so that a long wait cannot underflow.
double Environment::log_fitness(const Path& path, double g_prime) const {
  double value = fixed_share_value(*this, path.when(path.size() - 1), path.back(), g_prime);
  double log_wait = 0;
  for (std::size_t age = path.size() - 1; age > 0; --age) {
    const When when = path.when(age - 1);
    const double p = std::clamp(share_growing(path, age - 1), 0.0, 1.0);
    const Spawning spawned = spawning(when, 1 - p, path[age]);
    log_wait -= spawned.cost;
    if (spawned.offspring > 0)
      value = spawned.offspring + value * std::exp(std::exchange(log_wait, 0));
    log_wait -= mortality(when, path[age - 1]);
  }
  return log_wait + std::log(value);
}

Year Environment::year(const Path& path, int age) const {
  const auto index = static_cast<std::size_t>(age);
  const double x = path.state(index);
  Year year{.age = age, .v = body_.v(x)};
  if (const double length = body_.length(x); length > 0) year.length = length;
  for (const Landmark& landmark : landmarks_) {
    if (std::abs(x - landmark.x) > 2 * kOnLimit || !year.length) continue;
    if (year.v == year.length) year.v = landmark.length;
    year.length = landmark.length;
  }
  if (age == 0) return year;
  const When when = path.when(index - 1);
  const double p = share_growing(path, index - 1);
  year.p = p > 1 - kJuvenileTolerance ? 1 : std::max(p, 0.0);
  year.g_prime =
      year.p < 1 ? (1 - *year.p) * body_.whole_share(x) * std::max(0.0, pace(when, x)) : 0;
  return year;
}

int Environment::first_spawning_age(const Path& path) const {
  std::size_t age = 0;
  while (share_growing(path, age) > 1 - kJuvenileTolerance) ++age;
  return static_cast<int>(age) + 1;
}

Strategy Environment::strategy(const Path& path, int max_age) const {
  require_within("max-age", max_age, kAgeRange);
  Strategy strategy{.first_spawning_age = first_spawning_age(path)};
  for (std::size_t age = 1; age < path.size(); ++age) {
    if (share_growing(path, age - 1) > 1 - kJuvenileTolerance)
      strategy.last_juvenile_age = static_cast<int>(age);
  }
  strategy.v_maturity = year(path, strategy.first_spawning_age).v;
  strategy.v_inf = year(path, static_cast<int>(path.size())).v;
  for (int age = 0; age <= max_age; ++age) strategy.trajectory.push_back(year(path, age));
  return strategy;
}

}  // namespace biphase
