#include "inference/likelihood/terms.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "inference/numerics/linear_algebra.hpp"

namespace biphase {
namespace {

// Adds the expansion of stiffness * gap^2 / 2, where the gap has these slopes.
void expand_square(double stiffness, double gap, std::span<const double> slopes, Expansion& sum) {
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    sum.gradient[i] += stiffness * gap * slopes[i];
    for (std::size_t j = 0; j <= i; ++j)
      sum.information[i * slopes.size() + j] += stiffness * slopes[i] * slopes[j];
  }
}

class SizesAtAgeTerm final : public Term {
 public:
  explicit SizesAtAgeTerm(std::shared_ptr<const SizeData> data) : data_(std::move(data)) {}

  double value(const Prediction& at, NllParts& parts) const override {
    const double nll = sizes_nll(*data_, at.sizes, at.spread);
    parts.size += nll;
    return nll;
  }

  // Each sum runs over plain arrays, one entry to a class, so that it can be vectorised.
  void expand(const Prediction& at, std::span<const Prediction> rates,
              Expansion& sum) const override {
    constexpr std::size_t kBlock = 64;
    using Block = std::array<double, kBlock>;
    std::array<SizeTerm, kBlock> terms;
    std::vector<Block> of_mean(rates.size());
    std::vector<Block> of_sigma(rates.size());
    Block mean_weights;
    Block sigma_weights;
    for (std::size_t first = 0; first < data_->classes.size(); first += kBlock) {
      const auto classes =
          std::span(data_->classes).subspan(first, std::min(kBlock, data_->classes.size() - first));
      size_slopes(*data_, classes, at.sizes, at.spread, terms);
      for (std::size_t i = 0; i < rates.size(); ++i) {
        double slope = 0;
        for (std::size_t c = 0; c < classes.size(); ++c) {
          const std::size_t age = classes[c].age_index;
          of_mean[i][c] = rates[i].sizes.empty() ? 0 : rates[i].sizes[age];
          of_sigma[i][c] = rates[i].sigmas.empty() ? 0 : rates[i].sigmas[age];
          slope += terms[c].by_mean * of_mean[i][c] + terms[c].by_sigma * of_sigma[i][c];
          mean_weights[c] = terms[c].mean_information * of_mean[i][c] +
                            terms[c].cross_information * of_sigma[i][c];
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

 private:
  std::shared_ptr<const SizeData> data_;
};

class MaturityCellsTerm final : public Term {
 public:
  MaturityCellsTerm(Cells cells, double weight) : cells_(std::move(cells)), weight_(weight) {}

  double value(const Prediction& at, NllParts& parts) const override {
    const double nll = maturity_nll(*cells_, at.logit);
    parts.maturity += nll;
    return weight_ * nll;
  }

  void expand(const Prediction& at, std::span<const Prediction> rates,
              Expansion& sum) const override {
    const MaturitySlopes slopes = maturity_slopes(*cells_, at.logit);
    const auto along = [this](const Logit& a, const Logit& b) {
      return weight_ * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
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

 private:
  Cells cells_;
  double weight_;
};

// Maturity whose chance is the ceiling times the logistic one.
class LevelledMaturityTerm final : public Term {
 public:
  explicit LevelledMaturityTerm(Cells cells) : cells_(std::move(cells)) {}

  double value(const Prediction& at, NllParts& parts) const override {
    double nll = 0;
    for (const MaturityCell& cell : *cells_) {
      const double chance = at.ceiling * logistic(at, cell);
      nll -= cell.mature * std::log(chance) + (cell.count - cell.mature) * std::log1p(-chance);
    }
    parts.maturity += nll;
    return nll;
  }

  void expand(const Prediction& at, std::span<const Prediction> rates,
              Expansion& sum) const override {
    std::vector<double> slopes(rates.size());  // Of the logarithm of the chance.
    for (const MaturityCell& cell : *cells_) {
      const double rise = logistic(at, cell);
      const double chance = at.ceiling * rise;
      for (std::size_t i = 0; i < rates.size(); ++i) {
        const Logit& logit = rates[i].logit;
        slopes[i] = rates[i].ceiling / at.ceiling +
                    (1 - rise) * (logit[0] + logit[1] * cell.age + logit[2] * cell.length);
      }
      const double expected = cell.count * chance;
      expand_square(expected / (1 - chance), 1 - cell.mature / expected, slopes, sum);
    }
  }

 private:
  static double logistic(const Prediction& at, const MaturityCell& cell) {
    return std::max(probability_mature(at.logit, cell.age, cell.length), 1e-200);
  }

  Cells cells_;
};

class ShrinkingPenalty final : public Term {
 public:
  double value(const Prediction& at, NllParts& parts) const override {
    double penalty = 0;
    for (std::size_t age = 1; age < at.sizes.size(); ++age)
      penalty += kStiffness * std::pow(shrinkage(at.sizes, age), 2) / 2;
    parts.penalty += penalty;
    return penalty;
  }

  void expand(const Prediction& at, std::span<const Prediction> rates,
              Expansion& sum) const override {
    std::vector<double> slopes(rates.size());
    for (std::size_t age = 1; age < at.sizes.size(); ++age) {
      const double shrunk = shrinkage(at.sizes, age);
      if (shrunk == 0) continue;
      for (std::size_t i = 0; i < rates.size(); ++i) {
        const std::vector<double>& rate = rates[i].sizes;
        slopes[i] = rate.empty() ? 0 : (rate[age - 1] - (1 + shrunk) * rate[age]) / at.sizes[age];
      }
      expand_square(kStiffness, shrunk, slopes, sum);
    }
  }

 private:
  // Enough to hold any shrinking from one age to the next to about a hundred-thousandth.
  static constexpr double kStiffness = 1e8;

  static double shrinkage(const std::vector<double>& sizes, std::size_t age) {
    return std::max(0.0, sizes[age - 1] / sizes[age] - 1);
  }
};

}  // namespace

Terms terms_of(const ProblemData& data) {
  Terms terms{std::make_shared<SizesAtAgeTerm>(data.sizes)};
  if (data.mixture)
    terms.push_back(mixture_term(data.mixture, data.sizes, data.maturity_in_mixture));
  if (data.maturity_levels_off)
    terms.push_back(std::make_shared<LevelledMaturityTerm>(data.maturity));
  else if (data.maturity && !data.maturity_in_mixture)
    terms.push_back(std::make_shared<MaturityCellsTerm>(data.maturity, data.maturity_weight));
  if (data.penalise_shrinking) terms.push_back(std::make_shared<ShrinkingPenalty>());
  return terms;
}

// It is a device of the search, and so is in no part of what is reported.
double ProfilePenalty::value(const Prediction& at, NllParts& /*parts*/) const {
  return stiffness_ * std::pow(at.profiled - target_, 2) / 2;
}

void ProfilePenalty::expand(const Prediction& at, std::span<const Prediction> rates,
                            Expansion& sum) const {
  std::array<double, kMostParameters> slopes{};
  for (std::size_t i = 0; i < rates.size(); ++i) slopes[i] = rates[i].profiled;
  expand_square(stiffness_, at.profiled - target_, std::span(slopes).first(rates.size()), sum);
}

}  // namespace biphase
