#include <algorithm>
#include <cmath>
#include <map>

#include <Eigen/Cholesky>
#include <gsl/gsl_cdf.h>

#include "data/sample/sample_rows.hpp"
#include "inference/catch_curves/catch_curve.hpp"
#include "support/level.hpp"
#include "support/range.hpp"
#include "support/solvers.hpp"

namespace biphase {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

struct CatchCell {
  Index year;
  Index cohort;
  double age;  // From the recruitment age.
  double count;
};

// log mean = year effect + cohort effect - Z age. The coefficients are Z, the years, the cohorts.
class CohortModel {
 public:
  CohortModel(const Sample& sample, int first_age, int last_age) {
    std::map<double, std::vector<double>> years;
    for (std::size_t row = 0; row < sample.year.size(); ++row) {
      const double age = whole_years(sample.age[row]);
      if (std::isnan(sample.year[row]) || !(age >= first_age && age <= last_age) ||
          count_in_row(sample, row) == 0)
        continue;
      years[sample.year[row]].resize(static_cast<std::size_t>(last_age - first_age) + 1);
      years[sample.year[row]][static_cast<std::size_t>(age - first_age)] +=
          count_in_row(sample, row);
      n_ += count_in_row(sample, row);
    }
    first_cohort_ = 1 + static_cast<Index>(years.size());
    std::map<double, Index> cohorts;
    Index year = 1;
    for (const auto& caught : years) {
      for (std::size_t age = 0; age < caught.second.size(); ++age) {
        const double born = caught.first - static_cast<double>(age);
        const Index cohort =
            cohorts.try_emplace(born, first_cohort_ + static_cast<Index>(cohorts.size()))
                .first->second;
        cells_.push_back({year, cohort, static_cast<double>(age), caught.second[age]});
      }
      ++year;
    }
    coefficients_ = VectorXd::Zero(first_cohort_ + static_cast<Index>(cohorts.size()));
    for (const CatchCell& cell : cells_)
      coefficients_(cell.year) = std::max(coefficients_(cell.year), std::log(cell.count + 1));
  }

  struct Fit {
    double sigma = 0;
    double Z = 0;
    double se = 0;
    double log_evidence = 0;
  };

  [[nodiscard]] double n() const { return n_; }
  [[nodiscard]] bool is_too_large() const { return coefficients_.size() > 800; }

  // Laplace's approximation at one SD of the cohort effects, by Newton steps from the last fit.
  [[nodiscard]] std::optional<Fit> fit(double sigma) {
    const Index size = coefficients_.size();
    const Index cohorts = size - first_cohort_;
    for (int round = 0; round < 200; ++round) {
      VectorXd gradient = VectorXd::Zero(size);
      MatrixXd hessian = MatrixXd::Zero(size, size);
      gradient.tail(cohorts) = coefficients_.tail(cohorts) / (sigma * sigma);
      hessian.diagonal().tail(cohorts).setConstant(1 / (sigma * sigma));
      double nll = gradient.dot(coefficients_) / 2;
      for (const CatchCell& cell : cells_) {
        const double log_mean =
            coefficients_(cell.year) + coefficients_(cell.cohort) - coefficients_(0) * cell.age;
        const double mean = std::exp(log_mean);
        nll += mean - cell.count * log_mean;
        const std::array<std::pair<Index, double>, 3> design{
            {{0, -cell.age}, {cell.year, 1}, {cell.cohort, 1}}};
        for (const auto& a : design) {
          gradient(a.first) += (mean - cell.count) * a.second;
          for (const auto& b : design) hessian(a.first, b.first) += mean * a.second * b.second;
        }
      }
      const Eigen::LDLT<MatrixXd> factors(hessian);
      const VectorXd step = factors.solve(gradient);
      if (step.dot(gradient) < 1e-9) {
        const VectorXd column = factors.solve(VectorXd(VectorXd::Unit(size, 0)));
        return Fit{sigma, coefficients_(0), std::sqrt(column(0)),
                   -nll - static_cast<double>(cohorts) * std::log(sigma) -
                       factors.vectorD().array().log().sum() / 2};
      }
      coefficients_ -= step / std::max(1.0, step.cwiseAbs().maxCoeff());
    }
    return {};
  }

 private:
  std::vector<CatchCell> cells_;
  Index first_cohort_ = 0;
  VectorXd coefficients_;
  double n_ = 0;
};

// The empty classes past the oldest animal are data too, and without them Z is too low. But where
// many older animals were to be expected, the table was cut short, and they are not.
int last_age_to_fit(const CatchAtAge& caught, const CurrentSurvival& pilot) {
  constexpr double kMostMissedByChance = 5;
  constexpr double kNegligibleAnimals = 0.05;
  const int last = caught.last_exact_age();
  if (caught.last_age || last + 1 < static_cast<int>(caught.exact.size())) return last;
  const double Z = pilot.Z.estimate.value();
  const double older = pilot.n * std::exp(-Z * (last + 1 - pilot.recruitment_age.value()));
  if (older > kMostMissedByChance || older < kNegligibleAnimals) return last;
  return last + static_cast<int>(std::ceil(std::log(older / kNegligibleAnimals) / Z));
}

}  // namespace

// The SD of the cohorts is integrated out on a grid, under a half-normal(1) prior, so that the
// interval for Z carries the doubt about it.
std::optional<CurrentSurvival> cohort_survival(const Sample& sample, const CatchAtAge& caught,
                                               const CurrentSurvival& pilot) {
  const int recruitment_age = pilot.recruitment_age.value();
  if (caught.last_exact_age() < recruitment_age + 2) return {};
  CohortModel model(sample, recruitment_age, last_age_to_fit(caught, pilot));
  if (model.n() < 10 || model.is_too_large()) return {};
  using Fit = CohortModel::Fit;
  std::vector<Fit> fits;
  double highest = -kInfinity;
  for (int step = 0; step < 40; ++step) {
    const double sigma = 0.01 * std::exp(0.15 * step);
    auto fit = model.fit(sigma);
    if (!fit || !std::isfinite(fit->se + fit->log_evidence) || fit->se > 10) return {};
    fit->log_evidence += std::log(sigma) - sigma * sigma / 2;
    highest = std::max(highest, fit->log_evidence);
    fits.push_back(*fit);
  }
  const auto average = [&](const std::function<double(const Fit&)>& value) {
    double sum = 0;
    double total = 0;
    for (const Fit& fit : fits) {
      const double weight = std::exp(fit.log_evidence - highest);
      total += weight;
      sum += weight * value(fit);
    }
    return sum / total;
  };
  const double mean = average(&Fit::Z);
  const double se = std::sqrt(
      average([&](const Fit& fit) { return std::pow(fit.se, 2) + std::pow(fit.Z - mean, 2); }));
  const auto point = [&](double share) {
    const auto shortfall = [&](double Z) {
      return share - average([&](const Fit& fit) { return gsl_cdf_gaussian_P(Z - fit.Z, fit.se); });
    };
    return find_falling_root(shortfall, mean, se, -kInfinity, kInfinity);
  };
  return survival_from({.estimate = point(0.5),
                        .se = se,
                        .lower = point(current_level().lower_tail),
                        .upper = point(current_level().upper_tail),
                        .interval = "laplace"},
                       {.method = "cohort",
                        .recruitment_age = recruitment_age,
                        .n = model.n(),
                        .cohort_sd = average(&Fit::sigma)});
}

}  // namespace biphase
