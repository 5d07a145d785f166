#include "inference/bayes/waic.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "inference/likelihood/fitted_rows.hpp"
#include "inference/numerics/nearby_logs.hpp"
#include "support/parallel.hpp"
#include "support/statistics.hpp"

namespace biphase {
namespace {

// Animals of one age, size and maturity, which have one likelihood.
struct AlikeAnimals {
  double age = 0;
  double size = 0;
  double mature = -1;  // Below 0 where maturity is not known or not fitted.
  double count = 0;
};

std::vector<AlikeAnimals> alike_animals(const Sample& sample, const std::vector<std::size_t>& rows,
                                        bool with_maturity) {
  std::map<std::array<double, 3>, double> counts;
  for (const std::size_t row : rows) {
    const bool staged = with_maturity && !std::isnan(sample.maturity[row]);
    counts[{sample.age[row], size_column(sample)[row], staged ? sample.maturity[row] : -1}] +=
        count_in_row(sample, row);
  }
  std::vector<AlikeAnimals> all;
  for (const auto& [alike, count] : counts) all.push_back({alike[0], alike[1], alike[2], count});
  return all;
}

WaicSums waic_of_block(const Problem& problem, const std::vector<Prediction>& draws,
                       std::span<const AlikeAnimals> block) {
  const SizeData& data = problem.sizes();
  std::vector<double> ages;
  for (const AlikeAnimals& animals : block) {
    if (ages.empty() || ages.back() != animals.age) ages.push_back(animals.age);
  }
  const std::vector<double> blank(draws.size());
  std::vector<DrawsAtAge> at_age(ages.size(), {blank, blank, blank});
  std::vector<double> means(ages.size());
  NearbyLogs log_of;
  for (std::size_t d = 0; d < draws.size(); ++d) {
    problem.model().curve.sizes(draws[d].values, ages, means);
    for (std::size_t age = 0; age < ages.size(); ++age) {
      at_age[age].means[d] = means[age];
      at_age[age].sigmas[d] = draws[d].spread.sigma(means[age]);
      at_age[age].log_sigmas[d] = log_of(at_age[age].sigmas[d]);
    }
  }
  WaicSums sums;
  std::vector<double> nll(draws.size());
  for (const AlikeAnimals& animals : block) {
    nll_of_size(data, animals.size, at_age[place_of_age(ages, animals.age)], nll);
    const MaturityCell cell{animals.age, animals.size, 1, animals.mature};
    for (std::size_t d = 0; animals.mature >= 0 && d < draws.size(); ++d)
      nll[d] += problem.data().maturity_weight * maturity_nll({&cell, 1}, draws[d].logit);
    sums.add(nll, animals.count);
  }
  return sums;
}

}  // namespace

void WaicSums::add(std::span<const double> nll, double count) {
  const double least = *std::min_element(nll.begin(), nll.end());
  double likelihood = 0;
  for (const double value : nll) likelihood += std::exp(least - value);
  misfit += count * (least - std::log(likelihood / static_cast<double>(nll.size())));
  parameters += count * mean_and_variance(nll).variance;
}

void WaicSums::add(const WaicSums& more) {
  misfit += more.misfit;
  parameters += more.parameters;
}

void add_waic(Posterior& posterior, const Solution& solution, const Sample& sample) {
  const Problem& problem = solution.problem;
  const bool with_maturity = problem.data().maturity != nullptr;
  const std::vector<AlikeAnimals> animals =
      alike_animals(sample, rows_fitted(problem, sample), with_maturity);
  std::vector<Prediction> draws(std::min(
      posterior.values.size(), std::clamp<std::size_t>(1'500'000 / animals.size(), 200, 1000)));
  for (std::size_t d = 0; d < draws.size(); ++d) {
    const std::vector<double>& values =
        posterior.values[d * posterior.values.size() / draws.size()];
    draws[d] = {.values = values,
                .spread = problem.model().spread(values),
                .logit = with_maturity ? problem.model().logit(values) : Logit{}};
  }
  // In blocks, so that the sizes of all draws fit in memory however many ages there are.
  constexpr std::size_t kBlock = 96;
  std::vector<WaicSums> blocks((animals.size() + kBlock - 1) / kBlock);
  parallel_for(blocks.size(), [&](std::size_t block) {
    const auto rest = std::span(animals).subspan(block * kBlock);
    blocks[block] = waic_of_block(problem, draws, rest.first(std::min(kBlock, rest.size())));
  });
  WaicSums sums;
  for (const WaicSums& block : blocks) sums.add(block);
  posterior.summary.waic = sums.waic();
  posterior.summary.p_waic = sums.parameters;
}

}  // namespace biphase
