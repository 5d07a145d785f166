#include "theory/ecology/extent.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"

namespace biphase {
namespace {

std::vector<Choices> few_choices(const Environment& environment) {
  const std::vector<Range> ranges = environment.choice_ranges();
  return choices_within(ranges, levels_for(ranges.size(), 17));
}

// The fitness of keeping a size for life, without what spawning costs.
double worth_of_stopping(const Environment& environment, When when, double x) {
  const int settled = environment.settled_age();
  double sum = 0;
  for (double alive = 1;; ++when.age) {
    const double hazard = environment.mortality(when, x);
    const double offspring = environment.spawning(when, 1, x).offspring;
    if (when.age >= settled || (alive < 0.02 && hazard > 0))
      return hazard > 0 ? sum + alive * offspring / -std::expm1(-hazard) : kInfinity;
    sum += alive * offspring;
    alive *= std::exp(-hazard);
  }
}

// What an animal can do at one size: stop there, or grow on with the least loss.
struct Prospect {
  double worth = 0;
  double loss = kInfinity;  // For each unit of the state, as are the years.
  double years = 1;
};

Prospect prospect_at(const Environment& environment, const std::vector<Choices>& options,
                     double age, double x) {
  Prospect best;
  for (const Choices& choices : options) {
    const When when(static_cast<int>(std::min<double>(age, environment.settled_age())), choices);
    best.worth = std::max(best.worth, worth_of_stopping(environment, when, x));
    const double pace = environment.pace(when, x);
    const double loss = -std::expm1(-environment.mortality(when, x)) / pace;
    if (pace > 0 && loss < best.loss) best = {best.worth, loss, 1 / pace};
  }
  return best;
}

[[noreturn]] void reject_endless(const Environment& environment, double x) {
  if (const Laws* laws = environment.laws()) laws->reject_endless_growth(environment.weight(x));
  throw EndlessGain("out_of_range",
                    "With this production and survival, growth never stops paying, so no life is "
                    "best. Give a lower survival.");
}

// Growth ends where the worth of stopping, less the loss on the way, peaks. The loss is the share
// that die, and not the hazard, which makes that exact in steps of a year. This is just past the
// last peak that comes near the highest.
double past_last_peak(const Environment& environment) {
  const std::vector<Choices> options = few_choices(environment);
  const double first = std::max(environment.body().birth, 0.0);
  double age = first - environment.body().birth;
  double log_alive = 0;
  double best = -kInfinity;
  double last = -kInfinity;
  double past = first;
  bool was_peak = false;
  for (double x = first + 0.01; x < first + 1e5;) {
    Prospect here;
    try {
      here = prospect_at(environment, options, age, x);
    } catch (const InputError&) {
      // A formula need not hold at sizes that no life comes near.
      if (last < best - 9) return past;
      throw;
    }
    const double worth = log_alive + std::log(here.worth);
    if (worth == kInfinity && environment.laws() != nullptr)
      environment.laws()->reject_endless_life(environment.weight(x));
    if (worth == kInfinity) reject_endless(environment, x);
    best = std::max(best, worth);
    const bool rises = worth > last && worth > best - 3;
    if (rises || was_peak) past = x;
    was_peak = rises;
    if (worth < best - 20 || std::isinf(here.loss)) return past;
    double step = std::max(0.05, (x - first) / 30);
    for (const Environment::Landmark& landmark : environment.landmarks()) {
      if (landmark.x > x + 1e-6) step = std::min(step, landmark.x - x);
    }
    last = worth;
    log_alive -= step * here.loss;
    age += step * here.years;
    x += step;
  }
  if (was_peak) reject_endless(environment, past);
  return past;
}

// Between two states whose values differ by more than the slope around them explains.
std::optional<Range> jump_between(const RealFunction& f, Sampled a, Sampled b, double slope) {
  while (b.x - a.x > 1e-12 * std::max(1.0, b.x)) {
    const Sampled middle{(a.x + b.x) / 2, f((a.x + b.x) / 2)};
    const double smooth = slope * (middle.x - a.x);
    (std::abs(middle.y - a.y - smooth) > std::abs(b.y - middle.y - smooth) ? b : a) = middle;
  }
  if (!(std::abs(b.y - a.y) > 1e-5 * std::max(std::abs(a.y), std::abs(b.y)))) return {};
  return Range{a.x, b.x};
}

void add_jumps(const RealFunction& f, double sign, const Physiology& body,
               std::vector<Environment::Landmark>& jumps) {
  constexpr std::size_t kMostJumps = 16;
  std::vector<Sampled> mesh;
  for (double x = 1e-3; x < body.last_state; x = 1.004 * x + 0.002) mesh.push_back({x, f(x)});
  const auto slope_before = [&](std::size_t i) {
    return (mesh[i].y - mesh[i - 1].y) / (mesh[i].x - mesh[i - 1].x);
  };
  for (std::size_t i = 2; i + 1 < mesh.size() && jumps.size() < kMostJumps; ++i) {
    const double slope = (slope_before(i - 1) + slope_before(i + 1)) / 2;
    if (!(std::abs(slope_before(i) - slope) * (mesh[i].x - mesh[i - 1].x) >
          1e-4 * std::abs(mesh[i].y)))
      continue;
    const auto jump = jump_between(f, mesh[i - 1], mesh[i], slope);
    if (!jump || std::any_of(jumps.begin(), jumps.end(), [&](const Environment::Landmark& known) {
          return std::abs(known.x - jump->lower) < 1e-6;
        }))
      continue;
    const double clear = 2e-11 * std::max(1.0, jump->upper);  // Of the rounding in a sum of years.
    const double x =
        sign * f(jump->upper) > sign * f(jump->lower) ? jump->upper + clear : jump->lower - clear;
    jumps.push_back({body.length(x), x, true});
  }
}

}  // namespace

double likely_largest_state(const Environment& environment) {
  double largest = past_last_peak(environment);
  if (environment.hazards().fishery.rate > 0 && !environment.constant_survival())
    largest = std::max(largest, past_last_peak(environment.fished_at(0)));
  // A fixed share, or a cap on it, carries an animal on past where growth pays.
  const double reach = 50 * (largest + 1);
  for (const Environment::Landmark& landmark : environment.landmarks()) {
    if (landmark.x < reach) largest = std::max(largest, landmark.x);
  }
  const Physiology& body = environment.body();
  if (largest > body.last_state) {
    // Its production ends here: it falls to nothing, has no value, or is beyond all reason.
    const Laws* const laws = environment.laws();
    if (laws != nullptr)
      (void)laws->value(Part::production, laws->at_length(1.001 * body.length(largest), 0,
                                                          few_choices(environment).back()));
    if (body.grows_on) reject_endless(environment, largest);
  }
  return largest + 2;
}

std::size_t years_that_count(const Environment& environment, const Path& path, double margin) {
  std::size_t years = 0;
  double log_alive = 0;
  double most = -kInfinity;
  for (std::size_t age = 1; age < path.size() || (years + 1 == age && age < path.size() + 5000);
       ++age) {
    const double x = path.state(age - 1);
    log_alive -= environment.mortality(path.when(age - 1), x);
    const double worth = log_alive + std::log(environment.body().yield(path.state(age)));
    most = std::max(most, worth);
    if (!(worth < most - margin)) years = age;
  }
  return years;
}

int age_out_of_reach(const Environment& environment) {
  const std::vector<Choices> options = few_choices(environment);
  const double grown = past_last_peak(environment);
  double lost = 0;
  int age = 1;
  for (; age < kLatestSettledAge && lost < 25; ++age) {
    double least = kInfinity;
    for (const Choices& choices : options) {
      for (const double share : {0.1, 0.3, 0.6, 1.0})
        least = std::min(least, environment.natural_mortality({age, choices}, share * grown));
    }
    if (age > grown || least > 25) lost += least;
  }
  return age;
}

std::vector<Environment::Landmark> jumps_of(const Laws& laws, const Physiology& body) {
  const std::vector<Choices> options = choices_within(laws.choice_ranges(), 3);
  std::vector<Environment::Landmark> jumps;
  for (const LawPart& part : kLawParts) {
    const Law& law = laws[part.part];
    for (const double age : {0, 10}) {
      if (!law || (age > 0 && !law.uses_age)) continue;
      const auto at = [&](double x) {
        Situation situation = laws.at_length(body.length(x), age, options[options.size() / 2]);
        situation.gonads = body.yield(x) / 2;
        return law.function(situation);
      };
      add_jumps(at, part.part == Part::production || part.part == Part::offspring ? 1 : -1, body,
                jumps);
    }
  }
  return jumps;
}

}  // namespace biphase
