#include "biphase/analysis/compare.hpp"
#include "harness/checks.hpp"
#include "harness/samples.hpp"

using namespace biphase;

namespace {

Sample vb_sample(std::size_t n, const std::string& error = "cv", std::uint32_t seed = 1) {
  Sample sample = simulate({.model = "vb",
                            .values = {{"Linf", 60}, {"K", 0.25}, {"t0", -0.8}},
                            .n = n,
                            .seed = seed,
                            .error = error})
                      .sample;
  sample.maturity.clear();
  return sample;
}

double vb_length(const ModelFit& fit, double age) {
  return value_of(fit, "Linf") * (1 - std::exp(-value_of(fit, "K") * (age - value_of(fit, "t0"))));
}

double density(const std::string& error, const ModelFit& fit, double mean, double y) {
  const auto normal = [](double miss, double sd) {
    return std::exp(-miss * miss / (2 * sd * sd)) / (sd * std::sqrt(2 * std::numbers::pi));
  };
  if (error == "normal") return normal(y - mean, value_of(fit, "sigma"));
  if (error == "linear")
    return normal(y - mean, value_of(fit, "sd_intercept") + value_of(fit, "sd_slope") * mean);
  if (error == "lognormal") return normal(std::log(y / mean), value_of(fit, "sigma")) / y;
  const double scale = value_of(fit, "cv") * mean;
  if (error == "cv") return normal(y - mean, scale);
  return std::tgamma(2.5) / std::sqrt(4 * std::numbers::pi) / scale *
         std::pow(1 + std::pow((y - mean) / scale, 2) / 4, -2.5);
}

}  // namespace

TEST_CASE("Each error model is its density, with a least length too", "[inference]") {
  for (const std::string error : {"cv", "normal", "linear", "lognormal", "student"}) {
    for (const double least : {0.0, 22.0}) {
      CAPTURE(error, least);
      Sample sample = vb_sample(1500, error);
      sample.least_size = least;
      const ModelFit fit = fit_one(sample, "vb", {.error = error, .ages = {1}});
      std::map<double, double> mass_below;
      double nll = 0;
      for (std::size_t i = 0; i < sample.age.size(); ++i) {
        const double mean = vb_length(fit, sample.age[i]);
        if (least > 0 && !mass_below.contains(mean)) {
          // The midpoint rule on y = least - t/(1-t), which reaches minus infinity.
          for (int step = 0; step < 4000; ++step) {
            const double t = (step + 0.5) / 4000;
            const double y = least - t / (1 - t);
            mass_below[mean] += y > 0 || error != "lognormal"
                                    ? density(error, fit, mean, y) / std::pow(1 - t, 2) / 4000
                                    : 0;
          }
        }
        if (sample.length[i] >= least)
          nll -= std::log(density(error, fit, mean, sample.length[i]) / (1 - mass_below[mean]));
      }
      CHECK(fit.nll == absolute(nll, 1e-4));
      // Half the animals of age 1 are below the least length, and the mean of the rest is 8% too
      // high.
      const Estimate& youngest = fit.curve[0].size;
      CHECK(*youngest.estimate == absolute(60 * (1 - std::exp(-0.45)), 3 * *youngest.se));
      if (least > 0) CHECK(*youngest.estimate < 1.04 * 60 * (1 - std::exp(-0.45)));
    }
  }
}

TEST_CASE("Fixing a quantity at an end of its interval costs 1.92", "[inference]") {
  const Sample plain = vb_sample(200);
  const Sample trout = simulated_trout("vgo", 200, 3);
  const Sample masses = simulate({.model = "west", .n = 200}).sample;
  struct Case {
    const Sample& sample;
    std::string model;
    std::vector<std::string> names;
  };
  for (const Case& known : std::vector<Case>{{plain, "vb", {"Linf", "K", "t0", "v0", "h", "cv"}},
                                             {plain, "richards", {"y2", "b"}},
                                             {trout, "vgo", {"M", "v0", "h", "Linf"}},
                                             {trout, "fg", {"g_prime"}},
                                             {masses, "west", {"p", "q", "Winf"}}}) {
    const ModelFit fit = fit_one(known.sample, known.model, {.ages = {3}});
    for (const std::string& name : known.names) {
      CAPTURE(known.model, name);
      const ModelFit held =
          fit_one(known.sample, known.model, {.fix = {{name, *fit.at(name).upper}}, .ages = {3}});
      CHECK(held.nll - fit.nll == absolute(1.9207, 0.003));
      CHECK(held.m == fit.m - 1);
      CHECK(held.at(name).status == "fixed");
    }
  }
}

TEST_CASE("With k held at 0, vb is linear regression", "[inference]") {
  const Sample sample{.age = {1, 2, 3, 4, 5, 6}, .length = {11, 19, 32, 38, 52, 58}};
  const ModelFit fit = fit_one(sample, "vb", {.error = "normal", .fix = {{"k", 0}}});
  // Sxx = 17.5, Sxy = 170 and Syy = 1668; the mean age is 3.5 and the mean square age 91/6.
  const double variance = (1668 - 170.0 * 170 / 17.5) / 6;
  CHECK(value_of(fit, "h") == relative(170 / 17.5, 1e-6));
  CHECK(*fit.at("h").se == relative(std::sqrt(variance / 17.5), 1e-4));
  REQUIRE(fit.correlated == std::vector<std::string>{"h", "v0", "sigma"});
  CHECK(fit.correlations[0][1] == relative(-3.5 / std::sqrt(91.0 / 6), 1e-4));
  CHECK(*fit.at("h").upper ==
        relative(170 / 17.5 + std::sqrt(std::expm1(3.841459 / 6) * 6 * variance / 17.5), 1e-4));
}

TEST_CASE("Profile, bootstrap and standard errors agree on a large sample", "[inference]") {
  for (const std::string model : {"vb", "vgo"}) {
    const Sample sample = model == "vb" ? vb_sample(2000) : simulated_trout("vgo", 600, 2);
    const ModelFit profile = fit_one(sample, model, {.ages = {4}});
    const ModelFit resampled = fit_one(sample, model, {.bootstrap = 300, .ages = {4}});
    CHECK(resampled.at("Linf").interval == "bootstrap");
    for (const char* name : {"Linf", "h", "cv"}) {
      CAPTURE(model, name);
      CHECK(*resampled.at(name).se == relative(*profile.at(name).se, 0.15));
      CHECK(*resampled.at(name).lower ==
            absolute(*profile.at(name).lower, 0.6 * *profile.at(name).se));
    }
    CHECK(*resampled.curve[0].size.upper ==
          absolute(*profile.curve[0].size.upper, 0.6 * *profile.curve[0].size.se));
  }
}

TEST_CASE("Prediction bands hold 95% of new animals", "[inference]") {
  for (const std::string error : {"cv", "lognormal", "student"}) {
    const ModelFit fit = fit_one(vb_sample(3000, error), "vb", {.error = error});
    const Sample fresh = vb_sample(6000, error, 2);
    double inside = 0;
    double all = 0;
    for (std::size_t i = 0; i < fresh.age.size(); ++i) {
      if (fresh.age[i] > 15) continue;
      const CurvePoint& band = fit.curve[static_cast<std::size_t>(fresh.age[i]) - 1];
      ++all;
      inside += fresh.length[i] > band.prediction_lower && fresh.length[i] < band.prediction_upper
                    ? 1
                    : 0;
    }
    CHECK(inside / all == absolute(0.95, 0.012));
  }
}

TEST_CASE("Growth that has not slowed has no asymptote", "[inference]") {
  Sample sample = vb_sample(100);
  for (std::size_t i = 0; i < 100; ++i)
    sample.length[i] = (10 + std::pow(sample.age[i], 1.2)) * (i % 2 == 0 ? 1.1 : 0.9);
  for (const char* model : {"vb", "vb-s", "vb-hyper-k"}) {
    const ModelFit fit = fit_one(sample, model, {.ages = {1}});
    CHECK_FALSE(fit.at("Linf").estimate);
    CHECK(fit.at("Linf").status == "unbounded");
    CHECK(has_code(fit.warnings, "no_asymptote"));
  }
}

TEST_CASE("The three ways of using maturity", "[inference]") {
  const Sample sample = simulate({.model = "quince-boukal", .n = 400}).sample;
  const auto by = [&](const char* estimation, double weight = 1) {
    return fit_one(sample, "quince-boukal",
                   {.estimation = estimation, .maturity_weight = weight, .ages = {1}});
  };
  const ModelFit integrated = by("integrated");
  const ModelFit external = by("external");
  const ModelFit full = by("full");
  CHECK(std::vector{integrated.m, external.m, full.m} == std::vector{6, 4, 6});
  CHECK(full.nll < integrated.nll_length);
  CHECK(integrated.nll_length < external.nll);
  CHECK(*external.nll_maturity < *integrated.nll_maturity);
  CHECK(integrated.nll < full.nll + *full.nll_maturity);
  CHECK(value_of(by("integrated", 1e6), "t50") == relative(value_of(external, "t50"), 1e-5));
  double implied = 0;
  for (std::size_t i = 0; i < sample.age.size(); ++i) {
    const double logit =
        std::log(19) * (sample.age[i] - value_of(full, "t50")) / value_of(full, "d95");
    implied += std::log1p(std::exp(sample.maturity[i] == 1 ? -logit : logit));
  }
  CHECK(*full.nll_maturity == relative(implied, 1e-9));
  CHECK(value_of(fit_one(sample, "gb", {.estimation = "external"}), "T") ==
        std::ceil(value_of(external, "t50")) - 1);
}

TEST_CASE("a curve that falls in mid-life says so", "[inference]") {
  for (const double juvenile : {2000, 400}) {
    const Sample sample = simulate({.model = "vb-log-linf",
                                    .values = {{"L1", juvenile},
                                               {"L2", 500},
                                               {"k", 0.2},
                                               {"t0", 0},
                                               {"t50", 3.5},
                                               {"d95", 1},
                                               {"cv", 0.05}}})
                              .sample;
    CHECK(has_code(fit_one(sample, "vb-log-linf").warnings, "shrinks") == (juvenile > 500));
  }
}

TEST_CASE("Quince-Boukal passes beta = 1, and can be kept from shrinking", "[inference]") {
  const Sample steep = simulate({.model = "quince-boukal",
                                 .values = {{"beta", 1.1}, {"h", -0.1}, {"r", 1.2}, {"cv", 0.01}},
                                 .n = 500,
                                 .max_age = 7})
                           .sample;
  CHECK(value_of(fit_one(steep, "quince-boukal", {.free = {"beta"}, .ages = {1}}), "beta") ==
        absolute(1.1, 0.03));
  const Sample shrinking = simulate({.model = "quince-boukal", .values = {{"r", 0.7}}}).sample;
  CHECK(has_code(fit_one(shrinking, "quince-boukal").warnings, "shrinks"));
  const ModelFit held = fit_one(shrinking, "quince-boukal", {.no_shrinking = true});
  for (std::size_t i = 1; i < held.curve.size(); ++i)
    CHECK(*held.curve[i].size.estimate >= 0.9999 * *held.curve[i - 1].size.estimate);
}

TEST_CASE("Many fractional ages give the fit that a full search gives", "[inference]") {
  Sample sample = simulated_trout("vgo", 2500, 4);
  for (std::size_t i = 0; i < sample.age.size(); ++i)
    sample.age[i] += 1e-9 * static_cast<double>(i);
  for (const char* model : {"vgo", "fgo"}) {
    CHECK(fit_one(sample, model, {.ages = {1}}).nll ==
          absolute(fit_one(simulated_trout("vgo", 2500, 4), model, {.ages = {1}}).nll, 2e-3));
  }
}

TEST_CASE("A comparison weighs each curve once, in any unit", "[analysis]") {
  Sample sample = simulated_trout("vgo", 200, 6);
  const GroupResult result = compare(dataset_of(sample)).groups[0];
  for (double& length : sample.length) length /= 25.4;
  const GroupResult inches = compare(dataset_of(sample)).groups[0];
  std::map<std::string, Ranking> ranks;
  double total = 0;
  double average = 0;
  for (std::size_t i = 0; i < result.fits.size(); ++i) {
    const Ranking& ranking = ranks[result.fits[i].model] = *result.fits[i].ranking;
    CHECK(inches.fits[i].ranking->rank == ranking.rank);
    total += ranking.weight.value_or(0);
    average += ranking.weight.value_or(0) * *result.at_age[2].fitted[i];
  }
  CHECK(total == relative(1, 1e-12));
  CHECK(*result.at_age[2].averaged == relative(average, 1e-12));
  CHECK(ranks["juvenile"].unranked->code == "other_rows");
  CHECK(ranks["schnute"].weight == 0);
  CHECK(*ranks["vb"].weight / *ranks["logistic"].weight ==
        relative(std::exp((*ranks["logistic"].delta_aicc - *ranks["vb"].delta_aicc) / 2), 1e-9));
}

TEST_CASE("Groups are tested against one common curve", "[analysis]") {
  Dataset dataset{.groups = {{.sample = vb_sample(150)}, {.sample = vb_sample(150, "cv", 2)}}};
  const CompareOptions options{.fit = {.models = {"vb"}}};
  CHECK(compare(dataset, options).group_tests.at(0).p_value > 0.01);
  Sample pooled = dataset.groups[0].sample;
  for (double& length : dataset.groups[1].sample.length) pooled.length.push_back(length *= 1.1);
  for (const double age : dataset.groups[1].sample.age) pooled.age.push_back(age);
  const Analysis analysis = compare(dataset, options);
  const GroupTest& test = analysis.group_tests.at(0);
  CHECK(test.statistic == absolute(2 * (fit_one(pooled, "vb").nll - analysis.groups[0].fits[0].nll -
                                        analysis.groups[1].fits[0].nll),
                                   1e-6));
  CHECK(test.df == 4);
  CHECK(test.p_value == relative(std::exp(-test.statistic / 2) * (1 + test.statistic / 2), 1e-8));
}

TEST_CASE("Mass models are ranked by PAIC, and a sigmoid is told from a line", "[analysis]") {
  for (const std::string truth : {"bertalanffy-mass", "linear"}) {
    const GroupResult result =
        compare(dataset_of(simulate({.model = truth, .max_age = 14}).sample)).groups[0];
    CHECK(result.supports_sigmoid == (truth != "linear"));
    const ModelFit& line = result.fits.at(0);
    CHECK(*line.ranking->paic == relative(14 * std::log(*line.lfss / 300) + 6 + 24.0 / 10, 1e-12));
  }
  const GroupResult few =
      compare(dataset_of(simulate({.model = "west", .max_age = 7}).sample)).groups[0];
  CHECK(few.fits.back().ranking->unranked->code == "no_paic");
}

TEST_CASE("Wrong names and responses are explained", "[analysis]") {
  const Sample sample = vb_sample(50);
  CHECK(contains(error_of([&] { fit_one(sample, "vb", {.fix = {{"linf", 3}}}); }).message, "Linf"));
  CHECK(error_of([&] {
          fit_one(sample, "vb", {.fix = {{"gompertz.a", 3}}});
        }).code == "unknown_parameter");
  CHECK(error_of([&] { fit_one(sample, "vb", {.fix = {{"k", -1}}}); }).code == "out_of_range");
  CHECK(error_of([&] { fit_one(sample, "vb", {.fix = {{"t0", 5}}}); }).code == "no_fit");
  CHECK(error_of([&] { fit_one(sample, "west"); }).code == "wrong_response");
  CHECK(error_of([&] { fit_one(sample, "quince-boukal", {.free = {"q"}}); }).code == "bad_option");
}
