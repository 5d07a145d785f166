#include "inference/bayes/distribution.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::array<std::string_view, 7> kNames{"normal", "lognormal", "uniform",    "halfnormal",
                                                 "beta",   "gamma",     "exponential"};

bool has_one_parameter(Distribution::Family family) {
  return family == Distribution::Family::halfnormal || family == Distribution::Family::exponential;
}

}  // namespace

Distribution Distribution::parse(std::string_view text, std::string_view parameter) {
  const auto reject = [&] {
    refuse("bad_option",
           "The prior of {} is {}. Give normal(mean,sd), lognormal(meanlog,sdlog), "
           "uniform(low,high), halfnormal(sd), beta(a,b), gamma(shape,rate) or "
           "exponential(rate), with a positive spread, in quotation marks.",
           parameter, quote(text));
  };
  const std::size_t open = text.find('(');
  const auto* const name =
      std::find(kNames.begin(), kNames.end(), lower_case(trim(text.substr(0, open))));
  if (open == std::string_view::npos || !text.ends_with(')') || name == kNames.end()) reject();
  Distribution prior{static_cast<Family>(name - kNames.begin())};
  const std::vector<std::string> numbers =
      split(text.substr(open + 1, text.size() - open - 2), ',');
  if (numbers.size() != (has_one_parameter(prior.family) ? 1 : 2)) reject();
  prior.a = parse_argument(numbers.front(), "A number in --prior");
  prior.b = parse_argument(numbers.back(), "A number in --prior");
  const bool any_location = prior.family == Family::normal || prior.family == Family::lognormal;
  if (prior.family == Family::uniform ? prior.a >= prior.b
                                      : prior.b <= 0 || (prior.a <= 0 && !any_location))
    reject();
  return prior;
}

double Distribution::log_density(double x) const {
  const auto normal = [](double z) { return -z * z / 2; };
  if (family == Family::normal) return normal((x - a) / b);
  if (family == Family::uniform) return x >= a && x <= b ? 0 : -kInfinity;
  if (!(x >= 0)) return -kInfinity;
  if (family == Family::halfnormal) return normal(x / a);
  if (family == Family::exponential) return -a * x;
  if (x == 0) return -kInfinity;
  if (family == Family::lognormal) return normal((std::log(x) - a) / b) - std::log(x);
  if (family == Family::gamma) return (a - 1) * std::log(x) - b * x;
  return x < 1 ? (a - 1) * std::log(x) + (b - 1) * std::log1p(-x) : -kInfinity;
}

// Only the families that default priors use can be scaled by other than 1.
Distribution Distribution::scaled(double factor) const {
  if (family == Family::lognormal) return {family, a + std::log(factor), b};
  return {family, a * factor, b * factor};
}

std::string Distribution::text() const {
  const std::string_view name = kNames.at(static_cast<std::size_t>(family));
  return has_one_parameter(family) ? fmt::format("{}({:.6g})", name, a)
                                   : fmt::format("{}({:.6g}, {:.6g})", name, a, b);
}

}  // namespace biphase
