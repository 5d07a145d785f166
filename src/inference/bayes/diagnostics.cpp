#include "inference/bayes/diagnostics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <gsl/gsl_cdf.h>

#include "inference/intervals/percentiles.hpp"
#include "inference/numerics/linear_algebra.hpp"
#include "support/notices.hpp"
#include "support/parallel.hpp"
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
    const double variance = autocovariance(0);
    within_ = variance * n / (n - 1);
    pooled_ = variance + mean_and_variance(means).variance;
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

struct RankedDraw {
  double value = 0;
  std::size_t place = 0;

  bool operator<(const RankedDraw& other) const { return value < other.value; }
};

// The normal score of each rank among `count` draws, and of each half rank between, for ties.
std::vector<double> scores_by_half_rank(std::size_t count) {
  std::vector<double> scores(2 * count - 1);
  for (std::size_t i = 0; i < count; ++i) {
    scores[i] = gsl_cdf_ugaussian_Pinv((static_cast<double>(i) / 2 + 0.625) /
                                       (static_cast<double>(count) + 0.25));
    scores[scores.size() - 1 - i] = -scores[i];
  }
  return scores;
}

std::vector<double> normal_scores(const std::vector<RankedDraw>& order,
                                  const std::vector<double>& by_half_rank) {
  std::vector<double> scores(order.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && order[end].value == order[first].value) ++end;
    for (std::size_t i = first; i < end; ++i)
      scores[order[i].place] = by_half_rank[first + end - 1];
  }
  return scores;
}

// The same draws by their distance from the median, which needs a merge and no second sort.
std::vector<RankedDraw> folded_about(double median, std::vector<RankedDraw> order) {
  const auto middle = std::lower_bound(order.begin(), order.end(), RankedDraw{median});
  for (RankedDraw& draw : order)
    draw.value = draw.value == median ? 0 : std::abs(draw.value - median);
  std::reverse(order.begin(), middle);
  std::inplace_merge(order.begin(), middle, order.end());
  return order;
}

void add_diagnostics(Estimate& estimate, const std::vector<double>& draws, double median,
                     const std::vector<double>& by_half_rank) {
  std::vector<RankedDraw> order(draws.size());
  for (std::size_t i = 0; i < draws.size(); ++i) order[i] = {draws[i], i};
  std::sort(order.begin(), order.end());
  const SplitChains bulk(normal_scores(order, by_half_rank));
  if (!bulk.varies()) return;
  estimate.ess_bulk = bulk.effective_size();
  estimate.rhat = bulk.rhat();
  std::vector<double> reordered = draws;
  for (const double share : {0.05, 0.95}) {
    const double cut = quantile(reordered, share);
    std::vector<double> below(draws.size());
    for (std::size_t i = 0; i < draws.size(); ++i) below[i] = draws[i] <= cut ? 1 : 0;
    const SplitChains tail(std::move(below));
    if (tail.varies())
      estimate.ess_tail = std::min(estimate.ess_tail.value_or(kInfinity), tail.effective_size());
  }
  const SplitChains folded(normal_scores(folded_about(median, std::move(order)), by_half_rank));
  if (folded.varies()) estimate.rhat = std::max(bulk.rhat(), folded.rhat());
}

Estimate estimate_from_draws(const std::vector<double>& draws,
                             const std::vector<double>& by_half_rank) {
  // Where a quantity does not exist in some draws, those rank above all others.
  std::vector<double> ranked = draws;
  const auto absent = static_cast<std::size_t>(
      std::count_if(draws.begin(), draws.end(), [](double x) { return std::isnan(x); }));
  if (40 * absent > draws.size()) return {.status = "not_defined"};
  std::replace_if(
      ranked.begin(), ranked.end(), [](double x) { return std::isnan(x); }, kInfinity);
  std::vector<double> reordered = ranked;
  const double median = quantile(reordered, 0.5);
  Estimate estimate{.estimate = median};
  if (std::isinf(median)) estimate = {.status = "unbounded"};
  add_percentiles(estimate, draws, "posterior");
  add_diagnostics(estimate, ranked, median, by_half_rank);
  return estimate;
}

}  // namespace

std::vector<Estimate> posterior_estimates(const std::vector<std::vector<double>>& columns) {
  std::vector<Estimate> estimates(columns.size());
  if (columns.empty()) return estimates;
  const std::vector<double> by_half_rank = scores_by_half_rank(columns.front().size());
  parallel_for(columns.size(), [&](std::size_t i) {
    estimates[i] = estimate_from_draws(columns[i], by_half_rank);
  });
  return estimates;
}

void Convergence::include(const Estimate& estimate) {
  rhat = std::max(rhat, estimate.rhat.value_or(1));
  ess = std::min({ess, estimate.ess_bulk.value_or(ess), estimate.ess_tail.value_or(ess)});
}

Notice Convergence::warning(const std::string& model, double min_ess) const {
  return notice_of(
      "not_converged",
      "The sampler for {} did not converge: R-hat is up to {:.4g} (it should be below {}) "
      "and ESS down to {:.0f} (above {:.0f}). Do not rely on its posterior. Fix a "
      "parameter or narrow a prior.",
      model, rhat, kLargestRhat, ess, min_ess);
}

}  // namespace biphase
