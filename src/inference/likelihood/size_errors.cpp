#include "inference/likelihood/size_errors.hpp"

#include <cmath>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_erf.h>

#include "inference/likelihood/selectivity.hpp"
#include "inference/numerics/nearby_logs.hpp"
#include "support/allowed.hpp"
#include "support/distributions.hpp"

namespace biphase {
namespace {

constexpr double kStudentFreedom = 4;

// Its `nll` lacks n (ln sigma + kLogRootTwoPi).
SizeTerm normal_core(const SizeClass& sizes, double mean, double sigma) {
  const double n = sizes.count;
  const double per_sigma = 1 / sigma;
  const double precision = per_sigma * per_sigma;
  const double miss = sizes.mean - mean;
  const double squares = (sizes.sum_of_squares + n * miss * miss) * precision;
  return {.nll = squares / 2,
          .by_mean = -n * miss * precision,
          .by_sigma = (n - squares) * per_sigma,
          .mean_information = n * precision,
          .sigma_information = 2 * n * precision};
}

double normal_nll(const SizeClass& sizes, double mean, double sigma, double log_sigma) {
  return normal_core(sizes, mean, sigma).nll + sizes.count * (log_sigma + kLogRootTwoPi);
}

SizeTerm normal_term(const SizeClass& sizes, double mean, double sigma) {
  SizeTerm term = normal_core(sizes, mean, sigma);
  term.nll = normal_nll(sizes, mean, sigma, std::log(sigma));
  return term;
}

bool is_plain_normal(const SizeData& data) {
  return data.scatter != Scatter::student && data.scatter != Scatter::lognormal &&
         !(data.least_size > 0) && !data.selectivity;
}

// A class holds one size.
SizeTerm student_term(const SizeClass& sizes, double mean, double sigma) {
  const double n = sizes.count;
  const double z = (sizes.mean - mean) / sigma;
  const double pull = pull_of_score(Scatter::student, z);
  return {.nll = n * (std::log(sigma) - log_density_of_score(Scatter::student, z)),
          .by_mean = -n * pull / sigma,
          .by_sigma = n * (1 - z * pull) / sigma,
          .mean_information = n * 5 / (7 * sigma * sigma),
          .sigma_information = n * 8 / (7 * sigma * sigma)};
}

// Divides each density by its mass above the least size, which lies z sigmas from the mean.
void truncate(SizeTerm& term, Scatter scatter, double n, double z, double sigma) {
  double log_above = 0;
  double hazard = 0;
  if (scatter == Scatter::student) {
    const double above = gsl_cdf_tdist_Q(z, kStudentFreedom);
    log_above = std::log(above);
    hazard = 0.375 * std::pow(1 + z * z / 4, -2.5) / above;
  } else if (z > -9) {
    log_above = z < 1e6 ? gsl_sf_log_erfc(z / std::sqrt(2.0)) - std::log(2.0) : kNaN;
    hazard = std::exp(-z * z / 2 - kLogRootTwoPi - log_above);
  }
  term.nll += n * log_above;
  term.by_mean += n * hazard / sigma;
  term.by_sigma += n * hazard * z / sigma;
}

// Divides each density by the share of the age that the gear takes.
void thin_by_gear(SizeTerm& term, const Catchable& caught, double n, double sigma) {
  term.nll += n * caught.log_share;
  term.by_mean += n * caught.centre_score / sigma;
  term.by_sigma += n * caught.sigma_score / sigma;
  term.mean_information = n * caught.centre_variance / (sigma * sigma);
  term.sigma_information = n * caught.sigma_variance / (sigma * sigma);
  term.cross_information = n * caught.covariance / (sigma * sigma);
}

}  // namespace

SizeTerm size_term(const SizeData& data, const SizeClass& sizes, double mean, double sigma) {
  const double centre = on_error_scale(data.scatter, mean);
  SizeTerm term = data.scatter == Scatter::student ? student_term(sizes, centre, sigma)
                                                   : normal_term(sizes, centre, sigma);
  if (data.least_size > 0) {
    truncate(term, data.scatter, sizes.count,
             score_of_size(data.scatter, mean, sigma, data.least_size), sigma);
  }
  if (data.selectivity)
    thin_by_gear(term, catchable(*data.selectivity, data.scatter, mean, sigma), sizes.count, sigma);
  if (data.scatter == Scatter::lognormal) {
    term.nll += sizes.count * sizes.mean;  // The Jacobian from logarithms back to sizes.
    term.by_mean /= mean;
    term.cross_information /= mean;
    term.mean_information /= mean * mean;
  }
  return term;
}

void nll_of_size(const SizeData& data, double size, const DrawsAtAge& draws,
                 std::span<double> nll) {
  const SizeClass one{.count = 1, .mean = on_error_scale(data.scatter, size)};
  const bool plain = is_plain_normal(data);
  for (std::size_t d = 0; d < nll.size(); ++d) {
    nll[d] = plain ? normal_nll(one, draws.means[d], draws.sigmas[d], draws.log_sigmas[d])
                   : size_term(data, one, draws.means[d], draws.sigmas[d]).nll;
  }
}

double sizes_nll(const SizeData& data, std::span<const double> means, Spread spread) {
  double nll = -data.log_selected;
  if (!is_plain_normal(data)) {
    for (const SizeClass& sizes : data.classes) {
      const double mean = means[sizes.age_index];
      nll += size_term(data, sizes, mean, spread.sigma(mean)).nll;
    }
    return nll;
  }
  NearbyLogs log_of;
  for (const SizeClass& sizes : data.classes) {
    const double mean = means[sizes.age_index];
    const double sigma = spread.sigma(mean);
    nll += normal_nll(sizes, mean, sigma, log_of(sigma));
  }
  return nll;
}

void size_slopes(const SizeData& data, std::span<const SizeClass> classes,
                 std::span<const double> means, Spread spread, std::span<SizeTerm> terms) {
  const bool plain = is_plain_normal(data);
  for (std::size_t c = 0; c < classes.size(); ++c) {
    const double mean = means[classes[c].age_index];
    terms[c] = plain ? normal_core(classes[c], mean, spread.sigma(mean))
                     : size_term(data, classes[c], mean, spread.sigma(mean));
  }
}

Scatter scatter_named(std::string_view name, bool weights) {
  if (name.empty()) return weights ? Scatter::lognormal : Scatter::cv;
  return static_cast<Scatter>(require_choice("error", name));
}

double size_at_score(Scatter scatter, double mean, double sigma, double z) {
  return scatter == Scatter::lognormal ? mean * std::exp(sigma * z) : mean + sigma * z;
}

double score_of_size(Scatter scatter, double mean, double sigma, double size) {
  return (scatter == Scatter::lognormal ? std::log(size / mean) : size - mean) / sigma;
}

double score_quantile(Scatter scatter, double share) {
  return scatter == Scatter::student ? student_quantile(share, kStudentFreedom)
                                     : gsl_cdf_ugaussian_Pinv(share);
}

}  // namespace biphase
