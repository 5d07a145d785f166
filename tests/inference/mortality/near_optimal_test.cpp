#include "inference/mortality/near_optimal.hpp"

#include <numeric>

#include "harness/checks.hpp"
#include "inference/numerics/grid_density.hpp"
#include "inference/numerics/linear_algebra.hpp"

using namespace biphase;

namespace {

// The posterior of ln M by docs/methods.md, on a plain grid with the whole covariance matrix.
std::pair<double, double> median_and_sd(const LifeHistory& life, double beta, Range log_M) {
  const Departures usual;
  std::vector<double> covariance;
  for (const YearClass& a : life.years) {
    for (const YearClass& b : life.years) {
      covariance.push_back(usual.length * usual.length *
                               std::pow(usual.correlation, std::abs(a.age - b.age)) +
                           (&a == &b ? a.variance : 0));
    }
  }
  const std::vector<double> precision = invert_positive(covariance).value();
  const std::vector<double> ones(life.years.size(), 1);
  const std::vector<double> level = multiply(precision, ones);
  constexpr int kCells = 150;
  std::vector<double> mass(kCells);
  const auto place = [&](double cell) { return log_M.lower + log_M.width() * cell / kCells; };
  for (int cell = 0; cell < kCells; ++cell) {
    for (double v0 = -0.98; v0 < 8; v0 += 0.04) {
      const Strategy best = solve_vgo({std::exp(-std::exp(place(cell + 0.5))), beta, 1, v0}, 12);
      std::vector<double> r;
      for (const YearClass& year : life.years) {
        const auto whole = static_cast<std::size_t>(year.age);
        const double v = std::lerp(best.trajectory[whole].v, best.trajectory[whole + 1].v,
                                   year.age - std::floor(year.age));
        r.push_back(year.log_length - std::log(v) / (3 * (1 - beta)));
      }
      const double squares =
          dot(r, multiply(precision, r)) - std::pow(dot(r, level), 2) / dot(ones, level);
      const double sd = std::hypot(usual.maturation * *best.v_c, life.A50_se);
      mass[cell] += std::exp(-(squares + std::pow((life.A50 + v0 - *best.v_c) / sd, 2)) / 2) / sd;
    }
  }
  for (int cell = 0; cell < kCells; ++cell) {
    const auto log_v_inf = [&](double edge) {
      return -std::log1p(-std::exp(-std::exp(place(edge))));
    };
    mass[cell] *= log_v_inf(cell) - log_v_inf(cell + 1);
  }
  const double total = std::accumulate(mass.begin(), mass.end(), 0.0);
  double below = 0;
  double median = 0;
  double mean = 0;
  double square = 0;
  for (int cell = 0; cell < kCells; ++cell) {
    const double share = mass[cell] / total;
    if (below < 0.5) median = place(cell + (0.5 - below) / share);
    below += share;
    mean += share * place(cell + 0.5);
    square += share * std::pow(place(cell + 0.5), 2);
  }
  return {std::exp(median), std::sqrt(square - mean * mean)};
}

}  // namespace

TEST_CASE("The near-optimal posterior equals a plain sum over a grid", "[inference]") {
  LifeHistory life{.A50 = 2.6, .A50_se = 0.2};
  for (const auto& [age, n, length] : std::vector<std::array<double, 3>>{
           {1, 40, 19}, {2.3, 200, 30}, {3.5, 90, 34.5}, {4, 30, 39}, {7, 4, 41}, {10.2, 1, 51}})
    life.years.push_back({age, n, std::log(length), 0.01 / n});
  for (const double beta : {0.55, 2.0 / 3}) {
    const NearOptimalFit fit = fit_near_optimal(life, beta);
    const auto [median, sd] = median_and_sd(life, beta, {-2.4, 0.2});
    CHECK(*fit.M.estimate == relative(median, 0.002));
    CHECK(fit.log_sd == relative(sd, 0.01));
  }
}

TEST_CASE("A grid finds a narrow density anywhere in its range", "[inference]") {
  rc::prop("against the normal distribution", [] {
    const double mean = draw(-4, 4);
    const double sd = std::exp(draw(-7, 0));
    const GridDensity density([&](double x) { return 300 - std::pow((x - mean) / sd, 2) / 2; },
                              {-10, 10}, 24);
    RC_ASSERT(std::abs(density.log_mass() - 300 - std::log(sd * std::sqrt(2 * std::numbers::pi))) <
              1e-4);
    RC_ASSERT(std::abs(density.quantile(0.975) - mean - 1.959964 * sd) < 1e-3 * sd);
    RC_ASSERT(std::abs(density.sd() / sd - 1) < 1e-3);
  });
  const GridDensity rising([](double x) { return x; }, {0, 3}, 40);
  CHECK(rising.fall_at(3) == 0);
  CHECK(rising.fall_at(0) == relative(3, 1e-12));
  CHECK(rising.quantile(0.5) == relative(std::log((1 + std::exp(3)) / 2), 1e-5));
}

TEST_CASE("Year classes pool fractional ages, and growth within a year is no scatter",
          "[inference]") {
  // About the line 10 + 4 (age - 1.5), the first year's lengths are off by +1, -1, -1 and +1.
  const auto years =
      year_classes({.age = {1.2, 1.4, 1.6, 1.8, 3, 3}, .length = {9.8, 8.6, 9.4, 12.2, 18, 22}});
  REQUIRE(years.size() == 2);
  const double variance = (4.0 / 100 + 8.0 / 400 + 2 * 0.01) / (2 + 1 + 2);
  CHECK(years[0].age == relative(1.5, 1e-14));
  CHECK(years[0].log_length == relative(std::log(10), 1e-14));
  CHECK(years[0].variance == relative(variance / 4, 1e-12));
  CHECK(years[1].variance == relative(variance / 2, 1e-12));
}
