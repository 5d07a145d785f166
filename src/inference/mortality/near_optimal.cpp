// The near-optimal model. With L the optimal length at age, in the year class of mean age a:
//
//   ln mean length = ln L(a) + departure(a) + sampling error      departures are AR(1) in age
//   A50 = (v_c - v0)/h + a departure of SD kappa v_c/h + sampling error
//
// The priors are flat in ln(v_inf/h), v0/h and ln h. ln h only shifts every ln L, and is integrated
// out exactly; M and v0/h are integrated on grids.

#include "inference/mortality/near_optimal.hpp"

#include <algorithm>
#include <cmath>

#include "inference/numerics/grid_density.hpp"
#include "support/level.hpp"
#include "theory/allometry.hpp"
#include "theory/vgo.hpp"

namespace biphase {
namespace {

constexpr Departures kDepartures;
constexpr std::size_t kSizePoints = 24;
constexpr std::size_t kMortalityPoints = 40;
// Of the youngest class, in units of h: from a week's growth to more than any optimum reaches.
constexpr Range kFirstSize{0.02, 5000};

// Turns correlated residuals into independent standard ones, by the Kalman filter.
class Whitener {
 public:
  explicit Whitener(const std::vector<YearClass>& years) {
    const double whole = kDepartures.length * kDepartures.length;
    double unknown = whole;
    double age = years.front().age;
    for (const YearClass& year : years) {
      const double carried = std::pow(kDepartures.correlation, year.age - age);
      unknown = whole + carried * carried * (unknown - whole);
      const double variance = unknown + year.variance;
      steps_.push_back({carried, unknown / variance, 1 / std::sqrt(variance)});
      unknown *= year.variance / variance;
      age = year.age;
    }
  }

  void apply(std::span<double> residuals) const {
    double departure = 0;
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      departure *= steps_[i].carried;
      const double surprise = residuals[i] - departure;
      departure += steps_[i].gain * surprise;
      residuals[i] = surprise * steps_[i].scale;
    }
  }

 private:
  struct Step {
    double carried;
    double gain;
    double scale;
  };
  std::vector<Step> steps_;
};

class Likelihood {
 public:
  struct Value {
    double log_density = 0;
    double level = 0;  // The best shift of ln L, which is the logarithm of h as a length.
  };

  Likelihood(const LifeHistory& life, double beta)
      : life_(life), beta_(beta), whitener_(life.years), level_(life.years.size(), 1.0) {
    for (const YearClass& year : life.years) ages_.push_back(year.age);
    whitener_.apply(level_);
    for (const double term : level_) level_information_ += term * term;
  }

  [[nodiscard]] VgoPath path_at(double log_M) const { return {std::exp(-std::exp(log_M)), beta_}; }

  // The grid is in the logarithm of the youngest class's size, where the curve changes evenly.
  [[nodiscard]] double v0_at(double log_first_size) const {
    return std::exp(log_first_size) - ages_.front();
  }

  [[nodiscard]] std::vector<double> residuals(const VgoPath& path, double v0) const {
    std::vector<double> values(ages_.size());
    path.sizes_at(v0, ages_, values);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = life_.years[i].log_length - std::log(values[i]) / size_exponent(beta_);
    return values;
  }

  [[nodiscard]] Value at(const VgoPath& path, double log_first_size) const {
    const double v0 = v0_at(log_first_size);
    std::vector<double> white = residuals(path, v0);
    whitener_.apply(white);
    double level = 0;
    for (std::size_t i = 0; i < white.size(); ++i) level += white[i] * level_[i];
    level /= level_information_;
    double squares = 0;
    for (std::size_t i = 0; i < white.size(); ++i)
      squares += std::pow(white[i] - level * level_[i], 2);
    const double sd = std::hypot(kDepartures.maturation * path.v_c(), life_.A50_se);
    squares += std::pow((life_.A50 - (path.v_c() - v0)) / sd, 2);
    // The last term is the Jacobian from v0.
    const double log_density = -squares / 2 - std::log(sd) + log_first_size;
    return {std::isnan(log_density) ? -kInfinity : log_density, level};
  }

  [[nodiscard]] GridDensity over_sizes(const VgoPath& path) const {
    return {[&](double size) { return at(path, size).log_density; },
            {std::log(kFirstSize.lower), std::log(kFirstSize.upper)},
            kSizePoints};
  }

 private:
  const LifeHistory& life_;
  double beta_;
  Whitener whitener_;
  std::vector<double> ages_;
  std::vector<double> level_;
  double level_information_ = 0;
};

// Flat in ln(v_inf/h) = ln omega - ln(1 - s). That is flat in ln M where M is small, and fades
// where M is so high that it no longer changes the curve.
double log_prior(double log_M) { return log_M - std::log(std::expm1(std::exp(log_M))); }

void add_optimum(const Likelihood& likelihood, double beta, NearOptimalFit& fit) {
  const double M = fit.M.estimate.value();
  const VgoPath path = likelihood.path_at(std::log(M));
  const double first_size = likelihood.over_sizes(path).quantile(0.5);
  const double v0 = likelihood.v0_at(first_size);
  const double level = likelihood.at(path, first_size).level;
  const double h = std::exp(level * size_exponent(beta));
  fit.optimum = {std::exp(-M), beta, h, h * v0};
  fit.switching_age = path.v_c() - v0;
  fit.residuals = likelihood.residuals(path, v0);
  for (double& residual : fit.residuals) residual -= level;
}

}  // namespace

NearOptimalFit fit_near_optimal(const LifeHistory& life, double beta) {
  const Likelihood likelihood(life, beta);
  const Range range{std::log(-std::log(kSurvivalRange.upper)),
                    std::log(-std::log(kSurvivalRange.lower))};
  const GridDensity posterior(
      [&](double log_M) {
        return log_prior(log_M) + likelihood.over_sizes(likelihood.path_at(log_M)).log_mass();
      },
      range, kMortalityPoints);

  const auto mortality = [&](double share) { return std::exp(posterior.quantile(share)); };
  NearOptimalFit fit{.M = {.estimate = mortality(0.5), .interval = "posterior"},
                     .log_sd = posterior.sd()};
  fit.M.se = *fit.M.estimate * fit.log_sd;
  // As for a profile, an end is open if the limit of the range fits nearly as well as the best.
  const double fall_below = posterior.fall_at(range.lower);
  const double fall_above = posterior.fall_at(range.upper);
  if (fall_below > current_level().profile_rise)
    fit.M.lower = mortality(current_level().lower_tail);
  if (fall_above > current_level().profile_rise)
    fit.M.upper = mortality(current_level().upper_tail);
  if (!fit.M.lower) fit.M.status = "open_lower";
  if (!fit.M.upper) fit.M.status = fit.M.lower ? "open_upper" : "undetermined";
  fit.at_limit = std::min(fall_below, fall_above) < 0.5;
  add_optimum(likelihood, beta, fit);
  return fit;
}

NearOptimalFit nearest_optimum_at(const Estimate& M, const LifeHistory& life, double beta) {
  NearOptimalFit fit{.M = M};
  add_optimum(Likelihood(life, beta), beta, fit);
  return fit;
}

double departure_in_length(const std::vector<YearClass>& years, std::span<const double> residuals) {
  const double usual = std::pow(kDepartures.length, 2);
  double sum = 0;
  double weights = 0;
  for (std::size_t i = 0; i < years.size(); ++i) {
    // The inverse variance of a squared residual, so that ages of one animal count for little.
    const double weight = std::pow(usual + years[i].variance, -2);
    sum += weight * (residuals[i] * residuals[i] - years[i].variance);
    weights += weight;
  }
  return std::sqrt(std::max(0.0, sum / weights));
}

}  // namespace biphase
