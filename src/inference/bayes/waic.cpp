#include "inference/bayes/waic.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "inference/bayes/diagnostics.hpp"
#include "inference/likelihood/fitted_rows.hpp"
#include "support/parallel.hpp"

namespace biphase {

void add_waic(Posterior& posterior, const Solution& solution, const Sample& sample) {
  const Problem& problem = solution.problem;
  const SizeData& data = problem.sizes();
  const std::vector<std::size_t> rows = rows_fitted(problem, sample);
  const std::size_t draws = std::min(posterior.values.size(),
                                     std::clamp<std::size_t>(1'500'000 / rows.size(), 200, 1000));
  std::vector<Prediction> predictions(draws);
  // Rows go in blocks, so that the sizes of all draws fit in memory however many ages there are.
  constexpr std::size_t kBlock = 256;
  std::vector<std::array<double, 2>> sums((rows.size() + kBlock - 1) / kBlock);
  for (std::size_t d = 0; d < draws; ++d) {
    const std::vector<double>& values = posterior.values[d * posterior.values.size() / draws];
    predictions[d] = {.values = values,
                      .spread = problem.model().spread(values),
                      .logit = problem.data().maturity ? problem.model().logit(values) : Logit{}};
  }
  parallel_for(sums.size(), [&](std::size_t block) {
    const auto own =
        std::span(rows).subspan(block * kBlock, std::min(kBlock, rows.size() - block * kBlock));
    const std::vector<double> ages = distinct_ages(sample, own);
    std::vector<std::vector<double>> means(draws, std::vector<double>(ages.size()));
    for (std::size_t d = 0; d < draws; ++d)
      problem.model().curve.sizes(predictions[d].values, ages, means[d]);
    std::vector<double> nll(draws);
    for (const std::size_t row : own) {
      const std::size_t age = place_of_age(ages, sample.age[row]);
      const double size = size_column(sample)[row];
      const SizeClass one{.count = 1,
                          .mean = data.scatter == Scatter::lognormal ? std::log(size) : size};
      const bool staged = problem.data().maturity && !std::isnan(sample.maturity[row]);
      const MaturityCell cell{sample.age[row], size, 1, staged ? sample.maturity[row] : 0};
      for (std::size_t d = 0; d < draws; ++d) {
        nll[d] =
            size_term(data, one, means[d][age], predictions[d].spread.sigma(means[d][age])).nll;
        if (staged)
          nll[d] += problem.data().maturity_weight * maturity_nll({&cell, 1}, predictions[d].logit);
      }
      const double least = *std::min_element(nll.begin(), nll.end());
      double likelihood = 0;
      for (const double value : nll) likelihood += std::exp(least - value);
      sums[block][0] +=
          count_in_row(sample, row) * (least - std::log(likelihood / static_cast<double>(draws)));
      sums[block][1] += count_in_row(sample, row) * deviance_criterion(nll).parameters / 2;
    }
  });
  double misfit = 0;
  double parameters = 0;
  for (const auto& sum : sums) {
    misfit += sum[0];
    parameters += sum[1];
  }
  posterior.summary.waic = 2 * (misfit + parameters);
  posterior.summary.p_waic = parameters;
}

}  // namespace biphase
