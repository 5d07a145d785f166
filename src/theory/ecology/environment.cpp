#include "theory/ecology/environment.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "biphase/notice.hpp"
#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/fixed_share.hpp"
#include "theory/ecology/tabulated.hpp"

namespace biphase {
namespace {

// A sum of years' growth that should land on a limit can miss it by rounding.
constexpr double kOnLimit = 1e-10;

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

Environment::Environment(Physiology body, Hazards hazards, std::optional<double> max_g_prime)
    : body_(std::move(body)), hazards_(std::move(hazards)), max_g_prime_(max_g_prime) {
  const auto by_state = [this](const RealFunction& of_length) {
    return tabulated([of_length, length = body_.length](double x) { return of_length(length(x)); });
  };
  Fishery gear = hazards_.fishery;
  if (gear.cv > 0) scattered_ = by_state(scattered_selectivity(gear));
  gear.size_limit = gear.max_size = gear.protect_from = gear.protect_to = std::nullopt;
  if (gear.has_gear() && (gear.cv == 0 || gear.release_mortality > 0)) {
    gear_ = by_state(gear.cv > 0 ? scattered_selectivity(gear) : [gear](double length) {
      return gear_selectivity(gear, length);
    });
  }
  if (hazards_.exponent != 0) {
    scaled_ = by_state([own = hazards_](double length) {
      return own.natural * std::pow(length / own.reference_length, -own.exponent);
    });
  }
  find_landmarks();
}

Environment Environment::fished_at(double rate) const {
  Environment other = *this;
  other.hazards_.fishery.rate = rate;
  other.find_landmarks();
  return other;
}

void Environment::find_landmarks() {
  landmarks_.clear();
  const auto mark = [this](std::optional<double> length, double otherwise, bool jumps = true) {
    if (!length) return otherwise;
    return landmarks_.emplace_back(Landmark{*length, body_.state_at_length(*length), jumps}).x;
  };
  if (const Fishery& fishery = hazards_.fishery; fishery.rate > 0 && fishery.cv > 0) {
    for (const auto& limit :
         {fishery.size_limit, fishery.max_size, fishery.protect_from, fishery.protect_to})
      mark(limit, 0, false);
  } else if (fishery.rate > 0) {
    fished_ = {mark(fishery.size_limit, -kInfinity) + kOnLimit,
               mark(fishery.max_size, kInfinity) - kOnLimit};
    protected_ = {mark(fishery.protect_from, kInfinity) - kOnLimit,
                  mark(fishery.protect_to, kInfinity) + kOnLimit};
  }
  // Beyond a gill net's dome lies a refuge.
  if (const Fishery& net = hazards_.fishery; net.rate > 0 && net.selectivity_peak) {
    for (const double sds : {0, 4})
      mark(*net.selectivity_peak + sds * net.selectivity_sd.value(), 0, false);
  }
  std::vector<double> lengths;
  for (const SurvivalRow& row : hazards_.table) lengths.push_back(row.length);
  std::sort(lengths.begin(), lengths.end());
  lengths.erase(std::unique(lengths.begin(), lengths.end()), lengths.end());
  if (lengths.size() < 2) return;
  for (const double length : lengths) mark(length, 0, false);
}

Environment Environment::discounted(double r) const {
  Environment other = *this;
  other.hazards_.discount = r;
  return other;
}

double Environment::natural_mortality(int age, double x) const {
  if (!hazards_.table.empty())
    return -std::log(table_survival(hazards_.table, age, body_.length(x)));
  if (hazards_.exponent == 0) return hazards_.natural;
  return std::max(scaled_(x), -std::log(kSurvivalRange.upper));
}

Environment::Fishing Environment::fishing_mortality(double x) const {
  const Fishery& fishery = hazards_.fishery;
  if (!(fishery.rate > 0)) return {};
  const double released = fishery.rate * fishery.release_mortality;
  const auto taken = [&] { return gear_ ? gear_(x) : 1; };
  if (scattered_) {
    const double kept = scattered_(x);
    return {fishery.rate * kept, released > 0 ? released * std::max(0.0, taken() - kept) : 0};
  }
  if (fished_.contains(x) && !protected_.contains(x)) return {fishery.rate * taken(), 0};
  return {0, released > 0 ? released * taken() : 0};
}

double Environment::mortality(int age, double x) const {
  const Fishing fishing = fishing_mortality(x);
  return natural_mortality(age, x) + fishing.kept + fishing.released + hazards_.discount;
}

double Environment::spawning_mortality(double from, double to) const {
  const double spare = 1 - (to - from);
  return hazards_.spawning_cost > 0 && spare > 1e-12
             ? hazards_.spawning_cost * spare * body_.whole_share(to)
             : 0;
}

std::optional<double> Environment::constant_survival() const {
  const bool selective = hazards_.fishery.rate > 0 && hazards_.fishery.has_gear();
  if (!landmarks_.empty() || selective || hazards_.exponent != 0 || hazards_.table.size() > 1 ||
      hazards_.spawning_cost > 0)
    return {};
  return std::exp(-mortality(0, 1));
}

double Environment::least_mortality() const {
  double natural = hazards_.exponent == 0 ? hazards_.natural : -std::log(kSurvivalRange.upper);
  if (!hazards_.table.empty()) natural = kInfinity;
  for (const SurvivalRow& row : hazards_.table) {
    if (row.age == settled_age()) natural = std::min(natural, -std::log(row.survival));
  }
  const auto constant = constant_survival();
  return constant ? -std::log(*constant) : natural + hazards_.discount;
}

double Environment::likely_largest_state() const {
  // Good years at any age can carry growth on, but only for as long as they last.
  double largest =
      std::max(body_.final_state(std::exp(-least_mortality())), body_.birth + settled_age());
  if (std::isinf(largest)) {
    throw InputError("out_of_range",
                     "With this production and survival, growth never stops paying, "
                     "so no life is best. Give a lower survival.");
  }
  // Where mortality falls with size, that bound is for a survival that few lives come near.
  const auto might_pay = [this](double x) {
    const double hazard = natural_mortality(0, x) + hazards_.discount;
    const double dying = -std::expm1(-hazard);
    const double safer = natural_mortality(0, x) - natural_mortality(0, x + 1);
    return !(dying > 0 && 1.5 * (body_.marginal(x) + safer / dying) < dying);
  };
  while (hazards_.exponent != 0 && 0.8 * largest > body_.birth + 2 && !might_pay(0.8 * largest))
    largest *= 0.8;
  // It can also pay to grow on into a refuge, though not into one that is absurdly far.
  const double reach = 50 * (largest + 1);
  for (const Landmark& landmark : landmarks_) {
    if (landmark.x < reach) largest = std::max(largest, landmark.x);
  }
  return largest + 2;
}

double Environment::least_final_state() const {
  const double birth = std::max(body_.birth, 1e-9);
  if (!max_g_prime_) return birth;
  return find_falling_root([&](double x) { return body_.whole_share(x) - *max_g_prime_; }, birth, 1,
                           birth, std::max(birth, 1e5));
}

double Environment::least_growth(double x) const {
  if (x <= -1) return x + 1;
  return max_g_prime_ ? body_.after_share(x, *max_g_prime_) : std::max(x, 0.0);
}

// Summed from the end, with the juvenile years in logs so that a long wait cannot underflow.
double Environment::log_fitness(const Path& path) const {
  double value =
      fixed_share_value(*this, static_cast<int>(path.size()) - 1, path.back(), kInfinity);
  double log_wait = 0;
  for (std::size_t age = path.size() - 1; age > 0; --age) {
    const double spare = 1 - std::clamp(path[age] - path[age - 1], 0.0, 1.0);
    if (spare > 1e-12 && path[age] > 0) {
      value = spare * body_.yield(path[age]) +
              value * std::exp(log_wait - spawning_mortality(path[age - 1], path[age]));
      log_wait = 0;
    }
    log_wait -= mortality(static_cast<int>(age) - 1, path[age - 1]);
  }
  return log_wait + std::log(value);
}

Year Environment::year(int age, double x, double p) const {
  Year year{.age = age, .v = body_.v(x)};
  if (const double length = body_.length(x); length > 0) year.length = length;
  for (const Landmark& landmark : landmarks_) {
    if (std::abs(x - landmark.x) > 2 * kOnLimit || !year.length) continue;
    if (year.v == year.length) year.v = landmark.length;
    year.length = landmark.length;
  }
  if (age == 0) return year;
  year.p = p > 1 - kJuvenileTolerance ? 1 : std::max(p, 0.0);
  year.g_prime = year.p < 1 ? (1 - *year.p) * body_.whole_share(x) : 0;
  return year;
}

Strategy Environment::strategy(const Path& path, int max_age) const {
  require_within("max-age", max_age, kAgeRange);
  const auto state = [&](int age) {
    return path[std::min(static_cast<std::size_t>(std::max(age, 0)), path.size() - 1)];
  };
  const auto at = [&](int age) { return year(age, state(age), state(age) - state(age - 1)); };
  Strategy strategy{.first_spawning_age = 0};
  const auto last = static_cast<int>(path.size());
  for (int age = 1; age <= last; ++age) {
    const bool juvenile = state(age) - state(age - 1) > 1 - kJuvenileTolerance;
    if (juvenile) strategy.last_juvenile_age = age;
    if (!juvenile && strategy.first_spawning_age == 0) strategy.first_spawning_age = age;
  }
  strategy.v_maturity = at(strategy.first_spawning_age).v;
  strategy.v_inf = at(last).v;
  for (int age = 0; age <= max_age; ++age) strategy.trajectory.push_back(at(age));
  return strategy;
}

}  // namespace biphase
