#include "inference/likelihood/selectivity.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "inference/likelihood/size_errors.hpp"
#include "support/notices.hpp"
#include "theory/ecology/fishery.hpp"

namespace biphase {
namespace {

// Gauss-Legendre's rule of six points, by its positive half.
constexpr std::array kGaussNodes{0.2386191860831969, 0.6612093864662645, 0.9324695142031521};
constexpr std::array kGaussWeights{0.4679139345726910, 0.3607615730481386, 0.1713244923791704};
constexpr double kLeastCatchable = 1e-9;

void require_both(const std::optional<double>& a, const std::optional<double>& b, const char* first,
                  const char* second) {
  if (a.has_value() == b.has_value()) return;
  refuse("bad_option", "--{} and --{} go together. Give both.", first, second);
}

void require_rising(const std::optional<double>& a, const std::optional<double>& b,
                    const char* first, const char* second) {
  if (a) require_within(first, *a, {0, kInfinity});
  if (b) require_positive(second, *b);
  if (!a || !b || *a < *b) return;
  refuse("out_of_range", "--{} is {:g}, which is not above --{}, {:g}. Raise it.", second, *b,
         first, *a);
}

// The scores between which both the density and the gear's curve are nearly polynomials.
std::vector<double> panel_edges(const Selectivity& gear, Scatter scatter, double mean,
                                double sigma) {
  std::vector<double> edges{-8.5, -6, -4, -2, 0, 2, 4, 6, 8.5};
  if (scatter == Scatter::student) edges.insert(edges.end(), {-300, -60, -20, -1, 1, 20, 60, 300});
  const double reach = scatter == Scatter::student ? 300 : 8.5;
  const auto add = [&](double length) {
    if (const double z = score_of_size(scatter, mean, sigma, length); std::abs(z) < reach)
      edges.push_back(z);
  };
  for (const auto& limit : {gear.size_limit, gear.max_size, gear.protect_from, gear.protect_to}) {
    if (limit) add(*limit);
  }
  if (gear.l50 && gear.l95) {
    for (const double widths : {-6.0, -3.0, -1.2, 0.0, 1.2, 3.0, 6.0})
      add(*gear.l50 + widths * (*gear.l95 - *gear.l50));
  }
  if (gear.peak && gear.sd) {
    for (const double sds : {-6.0, -4.0, -2.0, 0.0, 2.0, 4.0, 6.0})
      add(*gear.peak + sds * *gear.sd);
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

}  // namespace

bool is_selective(const Selectivity& gear) {
  return gear.l50 || gear.l95 || gear.peak || gear.sd || gear.size_limit || gear.max_size ||
         gear.protect_from || gear.protect_to;
}

void validate(const Selectivity& gear) {
  require_both(gear.l50, gear.l95, "selectivity-l50", "selectivity-l95");
  require_both(gear.peak, gear.sd, "selectivity-peak", "selectivity-sd");
  require_both(gear.protect_from, gear.protect_to, "protect-from", "protect-to");
  require_rising(gear.l50, gear.l95, "selectivity-l50", "selectivity-l95");
  require_rising(gear.size_limit, gear.max_size, "size-limit", "max-size");
  require_rising(gear.protect_from, gear.protect_to, "protect-from", "protect-to");
  if (gear.peak) require_positive("selectivity-peak", *gear.peak);
  if (gear.sd) require_positive("selectivity-sd", *gear.sd);
}

double selectivity_at(const Selectivity& gear, double length) {
  if (length < gear.size_limit.value_or(-kInfinity) || length > gear.max_size.value_or(kInfinity) ||
      (length > gear.protect_from.value_or(kInfinity) && length < gear.protect_to.value_or(0)))
    return 0;
  return gear_selectivity(gear, length);
}

Catchable catchable(const Selectivity& gear, Scatter scatter, double mean, double sigma) {
  if (!(sigma > 0)) return {kNaN};
  const std::vector<double> edges = panel_edges(gear, scatter, mean, sigma);
  double share = 0;
  Catchable sums;
  const auto add = [&](double z, double weight) {
    const double taken = selectivity_at(gear, size_at_score(scatter, mean, sigma, z));
    if (taken == 0) return;
    const double mass = weight * taken * std::exp(log_density_of_score(scatter, z));
    const double centre = pull_of_score(scatter, z);
    const double spread = z * centre - 1;
    share += mass;
    sums.centre_score += mass * centre;
    sums.sigma_score += mass * spread;
    sums.centre_variance += mass * centre * centre;
    sums.sigma_variance += mass * spread * spread;
    sums.covariance += mass * centre * spread;
  };
  for (std::size_t panel = 1; panel < edges.size(); ++panel) {
    const double half = (edges[panel] - edges[panel - 1]) / 2;
    for (std::size_t i = 0; i < kGaussNodes.size(); ++i) {
      add(edges[panel] - half * (1 + kGaussNodes.at(i)), half * kGaussWeights.at(i));
      add(edges[panel] - half * (1 - kGaussNodes.at(i)), half * kGaussWeights.at(i));
    }
  }
  if (!(share > kLeastCatchable)) return {kNaN};
  const double centre = sums.centre_score / share;
  const double spread = sums.sigma_score / share;
  return {std::log(share),
          centre,
          spread,
          sums.centre_variance / share - centre * centre,
          sums.sigma_variance / share - spread * spread,
          sums.covariance / share - centre * spread};
}

void allow_for_selectivity(const Selectivity& gear, const Sample& sample, SizeData& data) {
  data.least_size = 0;
  data.selectivity = gear;
  data.log_selected = 0;
  for (std::size_t row = 0; row < sample.age.size() && !data.classes.empty(); ++row) {
    if (counts_for_growth(sample, row))
      data.log_selected +=
          count_in_row(sample, row) * std::log(selectivity_at(gear, size_column(sample)[row]));
  }
}

}  // namespace biphase
