#include "analysis/comparison/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "support/notices.hpp"

namespace biphase {
namespace {

constexpr double kAcceptableFrom = 0.025;

bool is_same_curve(const Solution& a, const Solution& b) {
  const std::vector<double>& first = a.best.prediction.sizes;
  const std::vector<double>& second = b.best.prediction.sizes;
  return std::abs(a.best.nll - b.best.nll) < 2e-3 &&
         std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [](double x, double y) { return std::abs(x / y - 1) < 1e-3; });
}

// The criterion of one fit, or the reason that it has none.
std::optional<double> criterion_of(const Solution* solution, bool by_paic, ModelFit& fit) {
  Ranking& ranking = fit.ranking.emplace();
  if (solution == nullptr) return fit.posterior.value().dic;
  const auto classes = static_cast<double>(solution->problem.sizes().ages.size());
  if (solution->problem.model().curve.immature_only) {
    ranking.unranked =
        notice_of("other_rows", "{} is fitted to other rows, so it is not ranked.", fit.model);
  } else if (fit.posterior) {
    return fit.posterior->dic;
  } else if (by_paic && (classes <= fit.m + 1 || !(fit.lfss > 0))) {
    ranking.unranked = notice_of("no_paic",
                                 "{} has {} parameters for {:g} age classes, so it has no PAIC "
                                 "and is not ranked.",
                                 fit.model, fit.m, classes);
  } else if (!by_paic && !fit.aicc) {
    ranking.unranked = notice_of("no_aicc",
                                 "{} has {} parameters for {:g} animals, so it has no AICc and "
                                 "is not ranked.",
                                 fit.model, fit.m, fit.n);
  } else if (by_paic) {
    ranking.paic = corrected_aic(classes * std::log(fit.lfss.value() / fit.n) / 2, fit.m, classes);
    return ranking.paic;
  } else {
    return fit.aicc;
  }
  return {};
}

void judge_sigmoid(GroupResult& result) {
  const auto acceptable = [&](std::string_view model) -> std::optional<bool> {
    for (const ModelFit& fit : result.fits) {
      if (fit.model == model && fit.ranking && fit.ranking->pprob)
        return *fit.ranking->pprob >= kAcceptableFrom;
    }
    return {};
  };
  const auto sigmoid = acceptable("bertalanffy-mass");
  const auto line = acceptable("linear");
  const auto bounded = acceptable("bounded-exponential");
  if (sigmoid && line && bounded) result.supports_sigmoid = *sigmoid && !*line && !*bounded;
}

void average(GroupResult& result) {
  for (AgeSummary& row : result.at_age) {
    double mean = 0;
    double square = 0;
    for (std::size_t i = 0; i < result.fits.size(); ++i) {
      const double weight = result.fits[i].ranking ? result.fits[i].ranking->weight.value_or(0) : 0;
      mean += weight * row.fitted[i].value_or(0);
      square += weight * std::pow(row.fitted[i].value_or(0), 2);
    }
    row.averaged = mean;
    row.between_models_sd = std::sqrt(std::max(0.0, square - mean * mean));
  }
}

}  // namespace

void rank_fits(GroupFits& fits) {
  GroupResult& result = fits.result;
  const bool by_dic = std::any_of(result.fits.begin(), result.fits.end(),
                                  [](const ModelFit& fit) { return fit.posterior.has_value(); });
  const bool by_paic =
      !by_dic &&
      std::all_of(fits.solutions.begin(), fits.solutions.end(), [](const Solution* solution) {
        return solution == nullptr ||
               (solution->problem.model().curve.response == Response::weight &&
                !solution->problem.data().maturity &&
                solution->problem.sizes().scatter == Scatter::lognormal);
      });
  result.ranked_by = by_paic ? "paic" : "aicc";
  if (by_dic) result.ranked_by = "dic";
  std::vector<std::pair<double, std::size_t>> order;
  double least_aicc = kInfinity;
  for (std::size_t i = 0; i < result.fits.size(); ++i) {
    if (result.fits[i].error) continue;
    const auto criterion = criterion_of(fits.solutions[i], by_paic, result.fits[i]);
    if (!criterion) continue;
    order.emplace_back(*criterion, i);
    least_aicc = std::min(least_aicc, result.fits[i].aicc.value_or(kInfinity));
  }
  if (order.empty()) return;
  const double least = std::min_element(order.begin(), order.end())->first;
  // Rounded, so that models which tie keep the order of the table in any unit.
  std::stable_sort(order.begin(), order.end(), [least](const auto& a, const auto& b) {
    return std::round((a.first - least) * 100) < std::round((b.first - least) * 100);
  });
  double total = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    ModelFit& fit = result.fits[order[place].second];
    Ranking& ranking = fit.ranking.value();
    const double gap = order[place].first - least;
    ranking.rank = static_cast<int>(place) + 1;
    if (fit.aicc) ranking.delta_aicc = *fit.aicc - least_aicc;
    if (by_dic) ranking.delta_dic = gap;
    if (by_paic) ranking.pprob = 1 / (1 + std::exp(gap / 2));
    for (std::size_t above = 0; above < place && !by_dic && ranking.same_as.empty(); ++above) {
      if (is_same_curve(*fits.solutions[order[above].second],
                        *fits.solutions[order[place].second])) {
        ranking.same_as = result.fits[order[above].second].model;
      }
    }
    ranking.weight = ranking.same_as.empty() ? std::exp(-gap / 2) : 0;
    total += *ranking.weight;
  }
  for (const auto& ranked : order) *result.fits[ranked.second].ranking->weight /= total;
  if (fits.fitter) average(result);
  judge_sigmoid(result);
}

}  // namespace biphase
