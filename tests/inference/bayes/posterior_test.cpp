#include "analysis/fitting/fit_values.hpp"
#include "harness/checks.hpp"
#include "harness/samples.hpp"
#include "inference/bayes/diagnostics.hpp"
#include "support/random.hpp"
#include "support/statistics.hpp"

using namespace biphase;

namespace {

double share_below(const std::vector<double>& draws, double cut) {
  return static_cast<double>(
             std::count_if(draws.begin(), draws.end(), [&](double x) { return x < cut; })) /
         static_cast<double>(draws.size());
}

}  // namespace

TEST_CASE("The sampler agrees with quadrature, across values of T too", "[bayes]") {
  for (const std::string model : {"vgo", "fgo"}) {
    CAPTURE(model);
    const Sample sample = simulate({.model = model,
                                    .values = {{"s", 0.76}, {"h", 10}, {"v0", 12}, {"cv", 0.2}},
                                    .n = 14,
                                    .seed = 3})
                              .sample;
    const ModelFit fit =
        fit_one(sample, model,
                {.fix = {{"h", 10}, {"cv", 0.2}, {"b_age", 1}, {"b_length", 10}},
                 .ages = {3},
                 .bayes = true,
                 .priors = {{"M", "lognormal(-1.5, 0.15)"}, {"v0", "normal(10, 3)"}},
                 .min_ess = 8000});
    REQUIRE(fit.posterior->converged);
    // The midpoint rule over (M, v0), with the likelihood fish by fish and T from solve.
    std::map<int, double> by_T;
    double total = 0, low_M = 0, low_v0 = 0, deviance = 0, squares = 0;
    for (int i = 0; i < 130; ++i) {
      for (int j = 0; j < 90; ++j) {
        const double M = 0.15 + (i + 0.5) * 0.002;
        const double v0 = 2 + (j + 0.5) * 0.2;
        const double nll = optimal_nll(sample, model, 2.0 / 3, {std::exp(-M), 10, v0, 0.2, 1, 10});
        const double mass = std::exp(fit.nll - nll - std::pow((std::log(M) + 1.5) / 0.15, 2) / 2 -
                                     std::pow((v0 - 10) / 3, 2) / 2) /
                            M;
        const Conditions c{std::exp(-M), 2.0 / 3, 10, v0};
        by_T[(model == "vgo" ? solve_vgo(c, 0) : solve_fgo(c, 0)).last_juvenile_age] += mass;
        total += mass;
        low_M += M < 0.26 ? mass : 0;
        low_v0 += v0 < 11 ? mass : 0;
        deviance += mass * 2 * nll;
        squares += mass * 4 * nll * nll;
      }
    }
    // With an ESS of 8000, the standard error of a probability is at most 0.0056.
    CHECK(share_below(draws_of(fit, "M"), 0.26) == absolute(low_M / total, 0.017));
    CHECK(share_below(draws_of(fit, "v0"), 11) == absolute(low_v0 / total, 0.017));
    int real_modes = 0;
    for (const auto& T : fit.posterior->T_probabilities) {
      CHECK(T.second == absolute(by_T[T.first] / total, 0.017));
      real_modes += T.second > 0.15 ? 1 : 0;
    }
    CHECK(real_modes >= 2);
    CHECK(fit.posterior->dic ==
          absolute(deviance / total + (squares / total - std::pow(deviance / total, 2)) / 2, 0.25));
  }
}

TEST_CASE("A straight line with known scatter has its normal posterior", "[bayes]") {
  const Sample sample{.age = {1, 2, 3, 4}, .length = {11, 19, 32, 38}};
  const ModelFit fit = fit_one(sample, "vb",
                               {.error = "normal",
                                .fix = {{"k", 0}, {"v0", 0}, {"sigma", 3}},
                                .bayes = true,
                                .priors = {{"h", "normal(5, 0.4)"}},
                                .min_ess = 5000});
  const double precision = 30.0 / 9 + 6.25;
  const double mean = (297.0 / 9 + 5 * 6.25) / precision;
  CHECK(value_of(fit, "h") == absolute(mean, 0.02));
  CHECK(*fit.at("h").upper == absolute(mean + 1.96 / std::sqrt(precision), 0.04));
  CHECK(*fit.curve[1].size.estimate == absolute(2 * mean, 0.04));
  double waic = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    const double doubt = sample.age[i] * sample.age[i] / precision;
    const double miss = sample.length[i] - mean * sample.age[i];
    waic += std::log(2 * std::numbers::pi * (9 + doubt)) + miss * miss / (9 + doubt) +
            (doubt * doubt + 2 * doubt * miss * miss) / 81;
  }
  CHECK(*fit.posterior->waic == relative(waic, 0.03));
}

TEST_CASE("A free T is weighed as fits with each T held are", "[bayes]") {
  const Sample sample = simulate({.model = "gb", .values = {{"cv", 0.2}}, .n = 25}).sample;
  const std::map<std::string, double> held{{"h", 5}, {"v0", 5}, {"chi", 0.8}, {"cv", 0.2}};
  const ModelFit fit =
      fit_one(sample, "gb",
              {.estimation = "full", .fix = held, .ages = {3}, .bayes = true, .min_ess = 5000});
  std::map<int, double> by_T;
  double total = 0;
  for (int T = 0; T < 20; ++T) {
    for (int step = 0; step < 200; ++step) {
      const Strategy life =
          follow(GenericBiphasic{T, (step + 0.5) / 200, 0.8}, {0, 2.0 / 3, 5, 5}, 100);
      double density = 1;
      for (std::size_t i = 0; i < 25; ++i) {
        const double mean = life.trajectory[static_cast<std::size_t>(sample.age[i])].v;
        density *= std::exp(-std::pow((sample.length[i] / mean - 1) / 0.2, 2) / 2) / mean;
      }
      by_T[T] += density;
      total += density;
    }
  }
  for (const auto& T : fit.posterior->T_probabilities)
    CHECK(T.second == absolute(by_T[T.first] / total, 0.021));
}

TEST_CASE("Diagnostics know the ESS of an autoregression, and notice a stray chain", "[bayes]") {
  Random random(1);
  std::vector<double> draws{0};
  while (draws.size() < 40000) draws.push_back(0.8 * draws.back() + 0.6 * random.normal());
  const Estimate mixed = posterior_estimates({draws})[0];
  CHECK(*mixed.ess_bulk == relative(40000 / 9.0, 0.12));
  CHECK(*mixed.rhat < 1.003);
  for (std::size_t i = 0; i < 10000; ++i) draws[i] *= 2;
  CHECK(*posterior_estimates({draws})[0].rhat > 1.03);
  CHECK_FALSE(posterior_estimates({std::vector<double>(400, 7)})[0].rhat);
}

TEST_CASE("Priors that cannot be used are refused", "[bayes]") {
  const Sample sample = simulated_trout("vgo", 40, 1);
  const auto with = [&](const std::string& name, const std::string& prior) {
    return error_of([&] {
             fit_one(sample, "vgo", {.ages = {1}, .bayes = true, .priors = {{name, prior}}});
           })
        .code;
  };
  CHECK(with("s", "normal(0.8)") == "bad_option");
  CHECK(with("pivot_age", "normal(5, 1)") == "unknown_parameter");
  CHECK(with("s", "uniform(2, 3)") == "prior_excludes_data");
  CHECK(with("vgo.s", "beta(8, 2)") == "none");
}

TEST_CASE("Quantiles are those of the sorted values, with ties too", "[bayes]") {
  Random random(2);
  for (const double step : {1e-9, 0.5, 100.0}) {
    std::vector<double> values(1001);
    for (double& value : values) value = std::round(random.normal() / step);
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    for (const std::size_t eighth : {3, 0, 8, 1, 4, 7})
      CHECK(quantile(values, static_cast<double>(eighth) / 8) == sorted[125 * eighth]);
  }
}

TEST_CASE("WAIC counts alike animals one by one", "[bayes]") {
  const auto waic_with = [](double nudge) {
    const Sample sample{.age = {1, 1, 1, 2, 3, 3},
                        .length = {11, 11 + nudge, 9, 19, 32, 32 + nudge}};
    return fit_one(sample, "vb", {.fix = {{"k", 0}, {"v0", 0}, {"cv", 0.1}}, .bayes = true})
        .posterior->waic.value();
  };
  CHECK(waic_with(0) == absolute(waic_with(1e-9), 0.2));
}

TEST_CASE("A posterior's line is a curve, however few ages are asked for", "[bayes]") {
  const Sample sample = simulated_trout("vgo", 300, 1);
  const auto line_for = [&](const std::vector<double>& ages) {
    return fit_one(sample, "vb", {.ages = ages, .bayes = true, .for_figures = true}).plots.line;
  };
  const auto every_age = line_for({});
  const auto four_ages = line_for({1, 10, 20, 30});
  REQUIRE(four_ages.size() == every_age.size());
  for (std::size_t i = 0; i < every_age.size(); ++i)
    CHECK(four_ages[i].second == relative(every_age[i].second, 0.005));
}
