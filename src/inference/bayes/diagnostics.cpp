#include "inference/bayes/diagnostics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

#include "inference/intervals/percentiles.hpp"
#include "inference/numerics/linear_algebra.hpp"
#include "support/range.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

// Each chain is cut in two, so that a drift within it shows as a disagreement.
class SplitChains {
 public:
  explicit SplitChains(std::vector<double> draws)
      : centred_(std::move(draws)), length_(centred_.size() / kHalves) {
    std::vector<double> means;
    for (std::size_t half = 0; half < kHalves; ++half) {
      const std::span<double> chain = std::span(centred_).subspan(half * length_, length_);
      means.push_back(std::accumulate(chain.begin(), chain.end(), 0.0) /
                      static_cast<double>(length_));
      for (double& value : chain) value -= means.back();
    }
    const auto n = static_cast<double>(length_);
    within_ = autocovariance(0) * n / (n - 1);
    pooled_ = autocovariance(0) + gsl_stats_variance(means.data(), 1, kHalves);
  }

  [[nodiscard]] bool varies() const { return pooled_ > 1e-20; }
  [[nodiscard]] double rhat() const { return std::sqrt(pooled_ / std::max(within_, 1e-20)); }

  // Geyer's rule: sum pairs of autocorrelations while they stay positive, never letting them rise.
  [[nodiscard]] double effective_size() const {
    const auto correlation = [this](std::size_t lag) {
      return lag == 0 ? 1 : 1 - (within_ - autocovariance(lag)) / pooled_;
    };
    double time = -1;
    double ceiling = kInfinity;
    for (std::size_t lag = 0;; lag += 2) {
      const double even = correlation(lag);
      const double pair = even + correlation(lag + 1);
      if (pair <= 0 || lag + 5 >= length_) {
        time += even > 0 || pair >= 0 ? even : 0;
        break;
      }
      ceiling = std::min(ceiling, pair);
      time += 2 * ceiling;
    }
    const auto draws = static_cast<double>(centred_.size());
    return draws / std::max(time, 1 / std::log10(draws));
  }

 private:
  static constexpr std::size_t kHalves = 2 * kChains;

  [[nodiscard]] double autocovariance(std::size_t lag) const {
    double sum = 0;
    for (std::size_t half = 0; half < kHalves; ++half) {
      const std::span<const double> chain = std::span(centred_).subspan(half * length_, length_);
      sum += dot(chain.subspan(lag), chain);
    }
    return sum / static_cast<double>(centred_.size());
  }

  std::vector<double> centred_;
  std::size_t length_;
  double within_ = 0;
  double pooled_ = 0;
};

// Ties share their mean rank.
std::vector<double> normal_scores(const std::vector<double>& draws) {
  std::vector<std::pair<double, std::size_t>> order;
  order.reserve(draws.size());
  for (std::size_t i = 0; i < draws.size(); ++i) order.emplace_back(draws[i], i);
  std::sort(order.begin(), order.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<double> scores(draws.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && order[end].first == order[first].first) ++end;
    const double rank = static_cast<double>(first + end + 1) / 2;
    const double score =
        gsl_cdf_ugaussian_Pinv((rank - 0.375) / (static_cast<double>(draws.size()) + 0.25));
    for (std::size_t i = first; i < end; ++i) scores[order[i].second] = score;
  }
  return scores;
}

void add_diagnostics(Estimate& estimate, std::vector<double> draws) {
  std::vector<double> reordered = draws;
  const SplitChains bulk(normal_scores(draws));
  if (!bulk.varies()) return;
  estimate.ess_bulk = bulk.effective_size();
  estimate.rhat = bulk.rhat();
  for (const double share : {0.05, 0.95}) {
    std::vector<double> below;
    below.reserve(draws.size());
    const double cut = quantile(reordered, share);
    for (const double draw : draws) below.push_back(draw <= cut ? 1 : 0);
    const SplitChains tail(std::move(below));
    if (tail.varies())
      estimate.ess_tail = std::min(estimate.ess_tail.value_or(kInfinity), tail.effective_size());
  }
  const double median = quantile(reordered, 0.5);
  for (double& draw : draws) draw = draw == median ? 0 : std::abs(draw - median);
  if (const SplitChains folded(normal_scores(draws)); folded.varies())
    estimate.rhat = std::max(bulk.rhat(), folded.rhat());
}

}  // namespace

Estimate posterior_estimate(const std::vector<double>& draws) {
  // Where a quantity does not exist in some draws, those rank above all others.
  std::vector<double> ranked = draws;
  const auto absent = static_cast<std::size_t>(
      std::count_if(draws.begin(), draws.end(), [](double x) { return std::isnan(x); }));
  if (40 * absent > draws.size()) return {.status = "not_defined"};
  std::replace_if(
      ranked.begin(), ranked.end(), [](double x) { return std::isnan(x); }, kInfinity);
  std::vector<double> reordered = ranked;
  Estimate estimate{.estimate = quantile(reordered, 0.5)};
  if (std::isinf(*estimate.estimate)) estimate = {.status = "unbounded"};
  add_percentiles(estimate, draws, "posterior");
  add_diagnostics(estimate, std::move(ranked));
  return estimate;
}

void Convergence::include(const Estimate& estimate) {
  rhat = std::max(rhat, estimate.rhat.value_or(1));
  ess = std::min({ess, estimate.ess_bulk.value_or(ess), estimate.ess_tail.value_or(ess)});
}

Notice Convergence::warning(const std::string& model, double min_ess) const {
  return {"not_converged",
          fmt::format(
              "The sampler for {} did not converge: R-hat is up to {:.4g} (it should be below {}) "
              "and ESS down to {:.0f} (above {:.0f}). Do not rely on its posterior. Fix a "
              "parameter or narrow a prior.",
              model, rhat, kLargestRhat, ess, min_ess)};
}

DevianceCriterion deviance_criterion(const std::vector<double>& nll) {
  const double parameters = 2 * gsl_stats_variance(nll.data(), 1, nll.size());
  return {2 * gsl_stats_mean(nll.data(), 1, nll.size()) + parameters, parameters};
}

}  // namespace biphase
