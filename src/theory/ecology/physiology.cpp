#include "theory/ecology/physiology.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include <boost/math/interpolators/quintic_hermite.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <fmt/format.h>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"
#include "theory/ecology/tabulated.hpp"

namespace biphase {
namespace {

// Flat-out growth, dW/dx = D P(W), tabulated once. Time is a plain integral over log weight.
class GrowthTable {
 public:
  explicit GrowthTable(Energetics energetics) : energetics_(std::move(energetics)) {
    double log_w = first_log_weight();
    std::vector<double> log_weights;
    std::vector<double> speeds;
    std::vector<double> accelerations;
    for (double x = 0; states_.size() < kMostNodes;) {
      const double speed = relative_rate(log_w);
      states_.push_back(x);
      const double slope = marginal(std::exp(log_w));
      marginals_.push_back(std::isfinite(slope) ? slope : 0);
      log_weights.push_back(log_w);
      speeds.push_back(speed);
      accelerations.push_back(speed * (marginals_.back() - speed));
      grows_on_ = x > kLastState || log_w > 600;
      if (states_.size() > 2 && (grows_on_ || speed < 1e-9)) break;
      // Steps shorten where the rate changes fast, as it does near the weight of no production.
      const Sampled step =
          next_step(log_w, speed, 0.04 / std::max(1.0, std::abs(marginals_.back() / speed - 1)));
      if (!(step.y > 0)) break;
      // A weight that explodes is reached in no time at all.
      if (x + step.y == x) {
        grows_on_ = step.x > 1e-6;
        break;
      }
      x += step.y;
      log_w += step.x;
    }
    if (states_.size() < 2) reject();
    curve_.emplace(std::vector(states_), std::move(log_weights), std::move(speeds),
                   std::move(accelerations));
  }

  [[nodiscard]] double weight(double x) const {
    if (x <= 0) return energetics_.birth_weight;
    return std::exp((*curve_)(std::min(x, states_.back())));
  }

  [[nodiscard]] double production(double weight) const {
    return energetics_.season * energetics_.production.rate(weight);
  }

  [[nodiscard]] double marginal(double weight) const {
    if (energetics_.production.slope)
      return energetics_.season * energetics_.production.slope(weight);
    const double step = 1e-5 * weight;
    return (production(weight + step) - production(weight - step)) / (2 * step);
  }

  [[nodiscard]] double state_at_weight(double target) const {
    if (target < weight(0)) return -1;
    return find_falling_root([&](double x) { return target - weight(x); }, 0, 1, 0, states_.back());
  }

  /// The last state whose marginal production is at least `level`.
  [[nodiscard]] double last_state_with(double level) const {
    std::size_t i = states_.size();
    while (i > 0 && marginals_[i - 1] < level) --i;
    if (i == 0 || i == states_.size()) return i == 0 ? 0 : kInfinity;
    return find_root([&](double x) { return marginal(weight(x)) - level; },
                     {states_[i - 1], marginals_[i - 1] - level},
                     {states_[i], marginals_[i] - level});
  }

  [[nodiscard]] double last_state() const { return states_.back(); }
  [[nodiscard]] bool grows_on() const { return grows_on_; }

  [[nodiscard]] bool has_diminishing_returns() const {
    return std::adjacent_find(marginals_.begin(), marginals_.end(), [](double a, double b) {
             return b > 0 && b > a * (1 + 1e-9);
           }) == marginals_.end();
  }

 private:
  static constexpr std::size_t kMostNodes = 200'000;
  static constexpr double kLastState = 3e4;

  [[nodiscard]] double relative_rate(double log_weight) const {
    return production(std::exp(log_weight)) * std::exp(-log_weight);
  }

  // A step in log weight and its time, shortened until two rules agree, which hems in any jump.
  [[nodiscard]] Sampled next_step(double log_w, double speed, double step) const {
    const auto slowness = [this](double at) { return 1 / relative_rate(at); };
    for (;; step /= 2) {
      const bool is_least = !(step > 1e-10);
      const double at_end = slowness(log_w + step);
      if (!(at_end > 0 && at_end < kInfinity)) {
        if (is_least) return {};
        continue;
      }
      const double time =
          boost::math::quadrature::gauss<double, 7>::integrate(slowness, log_w, log_w + step);
      const double simpson = step * (1 / speed + 4 * slowness(log_w + step / 2) + at_end) / 6;
      if (is_least || std::abs(simpson - time) < 1e-6 * time) return {step, time};
    }
  }

  [[noreturn]] void reject() const {
    throw NoLife("out_of_range",
                 fmt::format("This production function gives no growth from a birth weight of "
                             "{:g}. Give a --w0 at which net production is positive.",
                             energetics_.birth_weight));
  }

  // From a weight of zero, the table starts at one that is reached in next to no time.
  [[nodiscard]] double first_log_weight() const {
    const bool from_zero = energetics_.birth_weight == 0;
    double log_w = from_zero ? 0 : std::log(energetics_.birth_weight);
    while (from_zero && log_w > -690 && !(relative_rate(log_w) > 1e13)) log_w -= 2;
    if (!(relative_rate(log_w) > (from_zero ? 1e9 : 0))) reject();
    return log_w;
  }

  Energetics energetics_;
  bool grows_on_ = false;
  std::vector<double> states_;
  std::vector<double> marginals_;
  std::optional<boost::math::interpolators::quintic_hermite<std::vector<double>>> curve_;
};

// In 0 to 1, of a function that starts at `first` and falls with a slope of about -1. A year of
// fixed share needs one, and secant steps take a third of the time of a general search.
template <class Function>
double root_of_nearly_straight(const Function& f, double first) {
  Sampled last{0, first};
  double p = std::min(first, 1.0);
  for (int step = 0; step < 8 && p > 0 && p <= 1; ++step) {
    const double y = f(p);
    const double move = y == 0 ? 0 : y * (p - last.x) / (last.y - y);
    if (std::abs(move * (p - last.x)) < 1e-16 && std::abs(move) < 1e-9) return p + move;
    last = {p, y};
    p += move;
  }
  return find_root(f, {0, first}, {1, f(1)});
}

// The usual beta gives a square, and that is where a search spends its time.
RealFunction power_of_size(double omega) {
  if (std::abs(omega - 2) < 1e-14) return [](double x) { return x > 0 ? x * x : 0; };
  return tabulated([omega](double x) { return x > 0 ? std::pow(x, omega) : 0; });
}

}  // namespace

Physiology allometric_physiology(const Conditions& conditions) {
  const double beta = conditions.beta;
  const double h = conditions.h;
  const double omega = omega_of(beta);
  const RealFunction length_at = [h, beta](double x) {
    return length_of(h * std::max(x, 0.0), beta);
  };
  return {.birth = conditions.v0 / h,
          .yield = power_of_size(omega),
          .whole_share = [beta](double x) { return x > 0 ? 1 / ((1 - beta) * x) : kInfinity; },
          .marginal = [omega](double x) { return omega / x; },
          .v = [h](double x) { return h * x; },
          .length = std::abs(omega - 2) < 1e-14 ? length_at : tabulated(length_at),
          .state_at_length = [h, beta](double length) { return size_of(length, beta) / h; },
          .state_at_v = [h](double v) { return v / h; },
          .final_state = [omega](double s) { return omega / (1 - s); },
          .after_share = [beta](double x,
                                double g) { return std::max(x, (x + 1) / (1 + g * (1 - beta))); },
          .log_weight_per_fitness = std::log(h) / (1 - beta) - std::log(1 - beta)};
}

// A whole season's share of gonads is also d ln W/dx.
Physiology with_maternal_effect(Physiology body, const Conditions& conditions, double exponent) {
  const Physiology plain = body;
  body.yield =
      tabulated([plain, h = conditions.h, power = exponent / (1 - conditions.beta)](double x) {
        return plain.v(x) > 0 ? plain.yield(x) * std::pow(plain.v(x) / h, power) : 0;
      });
  body.marginal = [plain, exponent](double x) {
    return plain.marginal(x) + exponent * plain.whole_share(x);
  };
  body.final_state = [plain, marginal = body.marginal](double survival) {
    const double without = std::max(plain.final_state(survival), 1e-9);
    if (std::isinf(without)) return without;
    const double with = find_falling_root([&](double x) { return marginal(x) - (1 - survival); },
                                          without, without + 1, without, 1e5);
    return with < 1e5 ? with : kInfinity;
  };
  return body;
}

Physiology general_physiology(const Energetics& energetics) {
  const auto table = std::make_shared<const GrowthTable>(energetics);
  const double omega = energetics.weight_per_volume;
  const RealFunction whole_share = tabulated([table](double x) {
    const double weight = table->weight(x);
    return weight > 0 ? table->production(weight) / weight : kInfinity;
  });
  Physiology body{
      .yield = tabulated([table, unit = energetics.weight_per_fitness](double x) {
        return table->production(table->weight(x)) / unit;
      }),
      .whole_share = whole_share,
      .marginal = [table](double x) { return table->marginal(table->weight(x)); },
      .v = [table, omega, beta = energetics.beta](
               double x) { return std::pow(table->weight(x) / omega, 1 - beta); },
      .length = tabulated([table, omega](double x) { return std::cbrt(table->weight(x) / omega); }),
      .state_at_length =
          [table, omega](double length) {
            return table->state_at_weight(omega * std::pow(length, 3));
          },
      .state_at_v =
          [table, omega, beta = energetics.beta](double v) {
            return std::max(0.0, table->state_at_weight(omega * std::pow(v, 1 / (1 - beta))));
          },
      .final_state = [table](double s) { return table->last_state_with(1 - s); },
      .after_share =
          [whole_share](double x, double g_prime) {
            const auto spare = [&](double p) { return 1 - p - g_prime / whole_share(x + p); };
            const double at_rest = spare(0);
            return at_rest > 0 ? x + root_of_nearly_straight(spare, at_rest) : x;
          },
      .log_weight_per_fitness = std::log(energetics.weight_per_fitness / omega),
      .diminishing_returns = table->has_diminishing_returns(),
      .last_state = table->last_state(),
      .grows_on = table->grows_on()};
  if (const double peak = table->last_state_with(0); peak > 0 && std::isfinite(peak)) {
    body.peak_weight = table->weight(peak);
  }
  return body;
}

Physiology physiology_of(const std::shared_ptr<const Laws>& laws, double birth_weight,
                         double beta) {
  const Law& law = (*laws)[Part::production];
  const std::vector<Range> ranges = law.uses_choices ? laws->choice_ranges() : std::vector<Range>{};
  const std::vector<Choices> options = choices_within(ranges, levels_for(ranges.size(), 17));
  const std::vector<double> ages =
      law.uses_age ? std::vector<double>{0, 1, 2, 5, 12, 40} : std::vector{0.0};
  // Few of the ages and choices are the best at any weight.
  std::set<std::pair<double, Choices>> leaders{{0, options.back()}};
  for (int step = 0; step < 120 && ages.size() * options.size() > 1; ++step) {
    const double weight = (birth_weight > 0 ? birth_weight : 1e-9) * std::exp(step / 3.0);
    std::pair<double, Choices> leader = *leaders.begin();
    double best = 0;
    for (std::size_t i = 0; i < ages.size() * options.size(); ++i) {
      const std::pair own{ages[i % ages.size()], options[i / ages.size()]};
      const double rate = law.function(laws->at_weight(weight, own.first, own.second));
      if (rate > best) leader = own;
      best = std::fmax(best, rate);
    }
    leaders.insert(leader);
  }
  const auto most = [laws, leaders](double weight) {
    double best = kNaN;
    for (const auto& own : leaders)
      best = std::fmax(
          best, (*laws)[Part::production].function(laws->at_weight(weight, own.first, own.second)));
    return best;
  };
  try {
    return general_physiology({.production = {most},
                               .birth_weight = birth_weight,
                               .weight_per_volume = laws->omega(),
                               .beta = beta});
  } catch (const NoLife&) {
    const double first =
        laws->value(Part::production, laws->at_weight(birth_weight, 0, options.back()));
    throw NoLife("out_of_range", fmt::format("With {}, an animal cannot grow from its weight at "
                                             "birth: at W = {:g} production is {:.4g}. "
                                             "Give a --w0 above 0 at which production is positive.",
                                             laws->label(Part::production), birth_weight, first));
  }
}

}  // namespace biphase
