#include "inference/likelihood/terms.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

// Enough to hold any shrinking from one age to the next to about a hundred-thousandth.
constexpr double kStiffnessAgainstShrinking = 1e8;

// Each sum runs over plain arrays, one entry to a class, so that it can be vectorised.
void expand_sizes(const SizeData& data, const Prediction& at, std::span<const Prediction> rates,
                  Expansion& sum) {
  constexpr std::size_t kBlock = 64;
  using Block = std::array<double, kBlock>;
  std::array<SizeTerm, kBlock> terms;
  std::vector<Block> of_mean(rates.size());
  std::vector<Block> of_sigma(rates.size());
  Block mean_weights;
  Block sigma_weights;
  for (std::size_t first = 0; first < data.classes.size(); first += kBlock) {
    const auto classes =
        std::span(data.classes).subspan(first, std::min(kBlock, data.classes.size() - first));
    size_slopes(data, classes, at.sizes, at.spread, terms);
    for (std::size_t i = 0; i < rates.size(); ++i) {
      double slope = 0;
      for (std::size_t c = 0; c < classes.size(); ++c) {
        const std::size_t age = classes[c].age_index;
        of_mean[i][c] = rates[i].sizes.empty() ? 0 : rates[i].sizes[age];
        of_sigma[i][c] = rates[i].sigmas.empty() ? 0 : rates[i].sigmas[age];
        slope += terms[c].by_mean * of_mean[i][c] + terms[c].by_sigma * of_sigma[i][c];
        mean_weights[c] =
            terms[c].mean_information * of_mean[i][c] + terms[c].cross_information * of_sigma[i][c];
        sigma_weights[c] = terms[c].sigma_information * of_sigma[i][c] +
                           terms[c].cross_information * of_mean[i][c];
      }
      sum.gradient[i] += slope;
      for (std::size_t j = 0; j <= i; ++j) {
        sum.information[i * rates.size() + j] +=
            dot(std::span(mean_weights).first(classes.size()), of_mean[j]) +
            dot(std::span(sigma_weights).first(classes.size()), of_sigma[j]);
      }
    }
  }
}

void expand_maturity(std::span<const MaturityCell> cells, double weight, const Prediction& at,
                     std::span<const Prediction> rates, Expansion& sum) {
  const MaturitySlopes slopes = maturity_slopes(cells, at.logit);
  const auto along = [weight](const Logit& a, const Logit& b) {
    return weight * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
  };
  for (std::size_t i = 0; i < rates.size(); ++i) {
    sum.gradient[i] += along(slopes.gradient, rates[i].logit);
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k < 3; ++k)
        sum.information[i * rates.size() + j] +=
            rates[j].logit[k] * along(slopes.information[k], rates[i].logit);
    }
  }
}

double logistic_share(const Prediction& at, const MaturityCell& cell) {
  return std::max(probability_mature(at.logit, cell.age, cell.length), 1e-200);
}

// Maturity whose chance is the ceiling times the logistic one.
double levelled_maturity_nll(std::span<const MaturityCell> cells, const Prediction& at) {
  double nll = 0;
  for (const MaturityCell& cell : cells) {
    const double chance = at.ceiling * logistic_share(at, cell);
    nll -= cell.mature * std::log(chance) + (cell.count - cell.mature) * std::log1p(-chance);
  }
  return nll;
}

void expand_levelled_maturity(std::span<const MaturityCell> cells, const Prediction& at,
                              std::span<const Prediction> rates, Expansion& sum) {
  std::vector<double> slopes(rates.size());  // Of the logarithm of the chance.
  for (const MaturityCell& cell : cells) {
    const double rise = logistic_share(at, cell);
    const double chance = at.ceiling * rise;
    for (std::size_t i = 0; i < rates.size(); ++i) {
      const Logit& logit = rates[i].logit;
      slopes[i] = rates[i].ceiling / at.ceiling +
                  (1 - rise) * (logit[0] + logit[1] * cell.age + logit[2] * cell.length);
    }
    const double expected = cell.count * chance;
    sum.add_square(expected / (1 - chance), 1 - cell.mature / expected, slopes);
  }
}

double shrinkage(const std::vector<double>& sizes, std::size_t age) {
  return std::max(0.0, sizes[age - 1] / sizes[age] - 1);
}

void expand_shrinking(const Prediction& at, std::span<const Prediction> rates, Expansion& sum) {
  std::vector<double> slopes(rates.size());
  for (std::size_t age = 1; age < at.sizes.size(); ++age) {
    const double shrunk = shrinkage(at.sizes, age);
    if (shrunk == 0) continue;
    for (std::size_t i = 0; i < rates.size(); ++i) {
      const std::vector<double>& rate = rates[i].sizes;
      slopes[i] = rate.empty() ? 0 : (rate[age - 1] - (1 + shrunk) * rate[age]) / at.sizes[age];
    }
    sum.add_square(kStiffnessAgainstShrinking, shrunk, slopes);
  }
}

}  // namespace

void Expansion::add_square(double stiffness, double gap, std::span<const double> slopes) {
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    gradient[i] += stiffness * gap * slopes[i];
    for (std::size_t j = 0; j <= i; ++j)
      information[i * slopes.size() + j] += stiffness * slopes[i] * slopes[j];
  }
}

double nll_of(const ProblemData& data, const Prediction& at, NllParts& parts) {
  parts = {.size = sizes_nll(*data.sizes, at.sizes, at.spread)};
  if (data.mixture)
    parts.size += mixture_nll(*data.mixture, *data.sizes, data.maturity_in_mixture, at);
  if (at.ceiling < 1)
    parts.maturity = levelled_maturity_nll(*data.maturity, at);
  else if (data.maturity && !data.maturity_in_mixture)
    parts.maturity = maturity_nll(*data.maturity, at.logit);
  for (std::size_t age = 1; data.penalise_shrinking && age < at.sizes.size(); ++age)
    parts.penalty += kStiffnessAgainstShrinking * std::pow(shrinkage(at.sizes, age), 2) / 2;
  return parts.size + data.maturity_weight * parts.maturity + parts.penalty;
}

Expansion expansion_of(const ProblemData& data, const Prediction& at,
                       std::span<const Prediction> rates) {
  Expansion sum{std::vector<double>(rates.size()),
                std::vector<double>(rates.size() * rates.size())};
  expand_sizes(*data.sizes, at, rates, sum);
  if (data.mixture)
    expand_mixture(*data.mixture, *data.sizes, data.maturity_in_mixture, at, rates, sum);
  if (at.ceiling < 1)
    expand_levelled_maturity(*data.maturity, at, rates, sum);
  else if (data.maturity && !data.maturity_in_mixture)
    expand_maturity(*data.maturity, data.maturity_weight, at, rates, sum);
  if (data.penalise_shrinking) expand_shrinking(at, rates, sum);
  return sum;
}

}  // namespace biphase
