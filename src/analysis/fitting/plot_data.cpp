#include "analysis/fitting/plot_data.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "inference/likelihood/fitted_rows.hpp"
#include "support/parallel.hpp"
#include "theory/allometry.hpp"

namespace biphase {
namespace {

using Pairs = std::vector<std::pair<double, double>>;

// The best curve, moved to pass through the posterior medians at the ages that have them.
Pairs fitted_line(const Solution& solution, const ModelFit& fit) {
  const std::vector<double>& seen = solution.problem.sizes().ages;
  std::map<double, double> shifts;
  for (const CurvePoint& point : fit.curve) {
    if (fit.posterior && point.size.estimate)
      shifts[point.age] = *point.size.estimate - solution.size_at(point.age);
  }
  const auto shift_at = [&shifts](double age) {
    const auto after = shifts.lower_bound(age);
    if (after == shifts.begin()) return shifts.empty() ? 0 : after->second;
    const auto before = std::prev(after);
    if (after == shifts.end()) return before->second;
    return std::lerp(before->second, after->second,
                     (age - before->first) / (after->first - before->first));
  };
  std::vector<double> ages;
  for (int i = 0; i <= 300; ++i) ages.push_back(std::lerp(seen.front(), seen.back(), i / 300.0));
  const std::vector<double> sizes = solution.sizes_at(ages);
  Pairs line;
  for (std::size_t i = 0; i < ages.size(); ++i)
    line.emplace_back(ages[i], sizes[i] + shift_at(ages[i]));
  return line;
}

// The curve at the age of each of these rows, which are in order of age. NaN in every other row.
std::vector<double> means_by_row(const Solution& solution, const Sample& sample,
                                 const std::vector<std::size_t>& rows) {
  std::vector<double> ages;
  for (const std::size_t row : rows) {
    if (ages.empty() || ages.back() != sample.age[row]) ages.push_back(sample.age[row]);
  }
  const std::vector<double> sizes = solution.sizes_at(ages);
  std::vector<double> means(sample.age.size(), kNaN);
  for (const std::size_t row : rows) means[row] = sizes[place_of_age(ages, sample.age[row])];
  return means;
}

void add_residuals(const Solution& solution, const Sample& sample, PlotData& plots) {
  const SizeData& data = solution.problem.sizes();
  std::vector<std::size_t> rows = rows_fitted(solution.problem, sample);
  const std::vector<double> means = means_by_row(solution, sample, rows);
  // A crowded figure keeps the first dot in each place, and in order of age that would make
  // stripes.
  std::sort(rows.begin(), rows.end());
  Pairs scores;  // With the number of animals that have each.
  for (const std::size_t row : rows) {
    const double mean = means[row];
    const double z = score_of_size(data.scatter, mean, solution.best.prediction.spread.sigma(mean),
                                   size_column(sample)[row]);
    plots.residuals.emplace_back(sample.age[row], z);
    scores.emplace_back(z, count_in_row(sample, row));
  }
  std::sort(scores.begin(), scores.end());
  double below = 0;
  for (const auto& score : scores) {
    plots.quantiles.emplace_back(
        score_quantile(data.scatter, (below + score.second / 2) / data.count), score.first);
    below += score.second;
  }
}

Pairs mortality_profile(const Solution& solution, const Estimate& M) {
  const Space& space = solution.problem.space();
  const double best = std::log(M.estimate.value());
  const auto beyond = [best](std::optional<double> end, double limit) {
    return end ? best + 2.2 * (std::log(*end) - best) : limit;
  };
  const Range allowed{std::log(-std::log(kSurvivalRange.upper)) + 1e-9,
                      std::log(-std::log(kSurvivalRange.lower)) - 1e-9};
  Range range{beyond(M.lower, allowed.lower), beyond(M.upper, allowed.upper)};
  // Other modes that come close belong in the picture too.
  const double margin = range.width() / 2;
  for (const Mode& mode : solution.modes) {
    if (mode.nll > solution.best.nll + 7) continue;
    const double other =
        solution.problem.position_of(solution.quantity("M"), space.piece(mode.T), mode.point);
    if (!range.contains(other))
      range = {std::min(range.lower, other - margin), std::max(range.upper, other + margin)};
  }
  range = {std::max(range.lower, allowed.lower), std::min(range.upper, allowed.upper)};
  Pairs profile(solution.problem.data().proxy_sizes ? 31 : 81);
  parallel_for(profile.size(), [&](std::size_t i) {
    const double held =
        std::exp(std::lerp(range.lower, range.upper,
                           static_cast<double>(i) / static_cast<double>(profile.size() - 1)));
    profile[i] = {held, std::max(0.0, refit(solution.holding({{"M", held}}), solution.modes).nll -
                                          solution.best.nll)};
  });
  profile.emplace_back(*M.estimate, 0);
  std::sort(profile.begin(), profile.end());
  return profile;
}

}  // namespace

void add_fitted_rows(const Solution& solution, const Sample& sample, ModelFit& fit) {
  const std::vector<std::size_t> rows = rows_fitted(solution.problem, sample);
  fit.fitted_sizes = means_by_row(solution, sample, rows);
  fit.fitted_sigmas.assign(sample.age.size(), kNaN);
  for (const std::size_t row : rows)
    fit.fitted_sigmas[row] = solution.best.prediction.spread.sigma(fit.fitted_sizes[row]);
}

PlotData plot_data(const Solution& solution, const ModelFit& fit, const Sample& sample,
                   bool with_profile) {
  PlotData plots{.line = fitted_line(solution, fit)};
  // Those of a sample that is not random would look wrong about the right curve.
  if (!solution.problem.data().proxy_sizes) add_residuals(solution, sample, plots);
  if (solution.problem.model().curve.pivot && !fit.posterior && fit.at("M").status != "fixed" &&
      with_profile) {
    plots.profile = mortality_profile(solution, fit.at("M"));
  }
  return plots;
}

}  // namespace biphase
