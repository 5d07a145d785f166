#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>
#include <vector>

#include "inference/likelihood/observations.hpp"
#include "support/range.hpp"

namespace biphase {

/// Sizes scatter about their mean with sigma = constant + proportional * mean. For lognormal
/// errors the mean is the median, and sigma is that of the logarithm.
struct Spread {
  double constant = 0;
  double proportional = 0;
  double trend = 0;      ///< The rise in `proportional` for each unit of the mean,
  Range trending{0, 0};  ///< within this range.
  double rounding = 0;   ///< The SD that is added by recording sizes in wide classes.

  [[nodiscard, gnu::always_inline]] double sigma(double mean) const {
    const double within = std::max(0.0, std::min(mean, trending.upper) - trending.lower);
    const double own = constant + (proportional + trend * within) * mean;
    return rounding == 0 ? own : std::sqrt(own * own + rounding * rounding);
  }
};

/// The negative log-likelihood of one size class, with its slopes and expected curvatures in the
/// model's mean and sigma.
struct SizeTerm {
  double nll = 0;
  double by_mean = 0;
  double by_sigma = 0;
  double mean_information = 0;
  double sigma_information = 0;
  double cross_information = 0;
};

inline constexpr double kLogRootTwoPi = 0.91893853320467274178;

/// The density of z. Student's has four degrees of freedom.
[[nodiscard]] inline double log_density_of_score(Scatter scatter, double z) {
  return scatter == Scatter::student ? std::log(0.375) - 2.5 * std::log1p(z * z / 4)
                                     : -z * z / 2 - kLogRootTwoPi;
}

/// How fast that falls with z.
[[nodiscard]] inline double pull_of_score(Scatter scatter, double z) {
  return scatter == Scatter::student ? 5 * z / (4 + z * z) : z;
}

/// In the units of the data, with every constant, and with the data's least size or selectivity
/// allowed for.
[[nodiscard]] SizeTerm size_term(const SizeData& data, const SizeClass& sizes, double mean,
                                 double sigma);

/// The mean and sigma at one age, in each of many draws.
struct DrawsAtAge {
  std::vector<double> means;
  std::vector<double> sigmas;
  std::vector<double> log_sigmas;
};

/// That NLL for one animal, in each draw.
void nll_of_size(const SizeData& data, double size, const DrawsAtAge& draws, std::span<double> nll);

/// The sum of that NLL over all classes, given the mean at each age.
[[nodiscard]] double sizes_nll(const SizeData& data, std::span<const double> means, Spread spread);

/// Fills a term for each of these classes, but for its `nll`.
void size_slopes(const SizeData& data, std::span<const SizeClass> classes,
                 std::span<const double> means, Spread spread, std::span<SizeTerm> terms);

/// No name gives the usual one for lengths or for weights. Throws an InputError that lists the
/// names if there is none like this.
[[nodiscard]] Scatter scatter_named(std::string_view name, bool weights);

/// The size that lies `z` sigmas from the mean.
[[nodiscard]] double size_at_score(Scatter scatter, double mean, double sigma, double z);
[[nodiscard]] double score_of_size(Scatter scatter, double mean, double sigma, double size);
/// The z that this share of sizes lies below.
[[nodiscard]] double score_quantile(Scatter scatter, double share);

}  // namespace biphase
