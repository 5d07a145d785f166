#include <array>
#include <map>

#include "harness/checks.hpp"
#include "harness/samples.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

// Each animal's lengths at ages 1, 2, ...
Dataset tagged_animals(const std::vector<std::vector<double>>& lengths,
                       const std::vector<double>& known_T = {}) {
  Dataset dataset{.groups = {{}}};
  Sample& sample = dataset.groups[0].sample;
  for (std::size_t animal = 0; animal < lengths.size(); ++animal) {
    dataset.individuals.push_back(std::to_string(animal));
    for (std::size_t year = 0; year < lengths[animal].size(); ++year) {
      sample.age.push_back(static_cast<double>(year + 1));
      sample.length.push_back(lengths[animal][year]);
      sample.individual.push_back(static_cast<double>(animal));
      if (!known_T.empty()) sample.last_juvenile_age.push_back(known_T[animal]);
    }
  }
  return dataset;
}

// Twelve animals that grow in straight lines from 30, each at its own rate.
Dataset straight_growers(double sd_of_log_rate) {
  Random random(8);
  std::vector<std::vector<double>> lengths(12);
  for (std::vector<double>& own : lengths) {
    const double rate = 50 * std::exp(sd_of_log_rate * random.normal());
    for (int age = 1; age <= 6; ++age) own.push_back(30 + rate * age + 3 * random.normal());
  }
  return tagged_animals(lengths);
}

FitOptions straight_lines() {
  return {.models = {"gb"},
          .error = "normal",
          .fix = {{"T", 6}, {"v0", 30}, {"alpha", 0.5}, {"chi", 0.5}, {"sigma", 3}}};
}

// One draw from the priors of the test below, with its likelihood.
struct WeightedPriorDraw {
  double weight = 1;
  std::array<double, 7> values{};  // h, alpha, cv, sd_h, sd_T, and the first animal's h and alpha.
};

WeightedPriorDraw weighted_prior_draw(const std::vector<std::vector<double>>& lengths,
                                      double last_known_T, Random& random) {
  const auto lognormal = [&](double mean, double sd) {
    return std::exp(mean + sd * random.normal());
  };
  const double h = lognormal(2.4, 0.1), T = lognormal(0.2, 0.3), cv = lognormal(-1.9, 0.2);
  const double alpha = 0.3 + 0.4 * random.uniform();
  const double sd_h = lognormal(-1.8, 0.4), sd_T = lognormal(-0.5, 0.4);
  const double sd_alpha = lognormal(-0.5, 0.4);
  WeightedPriorDraw draw;
  for (std::size_t animal = 0; animal < lengths.size(); ++animal) {
    const double own_h = lognormal(std::log(h), sd_h);
    const double own_alpha = 1 / (1 + lognormal(std::log(1 / alpha - 1), sd_alpha));
    double own_T = std::floor(lognormal(std::log(T), sd_T));
    if (animal + 1 == lengths.size()) {
      own_T = last_known_T;
      draw.weight *= std::exp(-std::pow(std::log((own_T + 0.5) / T) / sd_T, 2) / 2) / sd_T;
    }
    if (animal == 0) draw.values = {h, alpha, cv, sd_h, sd_T, own_h, own_alpha};
    double mean = 5;
    double age = 0;
    for (const double length : lengths[animal]) {
      ++age;
      mean += age <= own_T ? own_h : own_h * own_alpha * std::pow(0.7, age - own_T - 1);
      draw.weight *= std::exp(-std::pow((length / mean - 1) / cv, 2) / 2) / (cv * mean);
    }
  }
  return draw;
}

}  // namespace

TEST_CASE("A hierarchical posterior agrees with weighted draws from the prior", "[hierarchical]") {
  const std::vector<std::vector<double>> lengths{{11, 16, 18}, {15, 24, 27}, {16, 21}};
  const ModelFit gb =
      fit(tagged_animals(lengths, {NAN, NAN, 1}), {.models = {"gb"},
                                                   .fix = {{"v0", 5}, {"chi", 0.7}},
                                                   .priors = {{"h", "lognormal(2.4, 0.1)"},
                                                              {"T", "lognormal(0.2, 0.3)"},
                                                              {"alpha", "uniform(0.3, 0.7)"},
                                                              {"cv", "lognormal(-1.9, 0.2)"},
                                                              {"sd_h", "lognormal(-1.8, 0.4)"},
                                                              {"sd_T", "lognormal(-0.5, 0.4)"},
                                                              {"sd_alpha", "lognormal(-0.5, 0.4)"}},
                                                   .min_ess = 8000})
          .groups[0]
          .fits.at(0);
  REQUIRE(gb.posterior->converged);
  const std::vector<NamedEstimate>& own = gb.individuals[0].parameters;
  std::vector<std::array<double, 3>> cuts;
  for (const Estimate& estimate : {gb.at("h"), gb.at("alpha"), gb.at("cv"), gb.at("sd_h"),
                                   gb.at("sd_T"), own.at(0).value, own.at(2).value})
    cuts.push_back({*estimate.lower, *estimate.estimate, *estimate.upper});
  Random random(3);
  std::vector<std::array<double, 3>> below(cuts.size());
  double total = 0, squares = 0;
  for (int i = 0; i < 700'000; ++i) {
    const WeightedPriorDraw draw = weighted_prior_draw(lengths, 1, random);
    total += draw.weight;
    squares += draw.weight * draw.weight;
    for (std::size_t q = 0; q < cuts.size(); ++q) {
      for (std::size_t k = 0; k < 3; ++k)
        below[q][k] += draw.values[q] < cuts[q][k] ? draw.weight : 0;
    }
  }
  REQUIRE(total * total / squares > 4000);
  // Three standard errors of a probability, for ESS of 8,000 and 4,000.
  const double error = 3 * std::sqrt(1 / 8000.0 + 1 / 4000.0);
  for (std::size_t q = 0; q < cuts.size(); ++q) {
    CAPTURE(q);
    CHECK(below[q][0] / total == absolute(0.025, error * std::sqrt(0.025 * 0.975)));
    CHECK(below[q][1] / total == absolute(0.5, error * 0.5));
    CHECK(below[q][2] / total == absolute(0.975, error * std::sqrt(0.025 * 0.975)));
  }
}

TEST_CASE("A hierarchical penalty counts the rates that the sizes can tell apart",
          "[hierarchical]") {
  const ModelFit apart = fit(straight_growers(0.2), straight_lines()).groups[0].fits.at(0);
  CHECK(apart.posterior->p_dic == absolute(12, 0.5));
  CHECK(apart.posterior->dic == absolute(2 * apart.nll + apart.posterior->p_dic, 1e-6));
  CHECK(*apart.posterior->p_waic == absolute(12, 4));
  CHECK(*apart.posterior->waic == absolute(apart.posterior->dic, 4));

  FitOptions alike = straight_lines();
  alike.priors = {{"sd_h", "uniform(0.001, 0.0011)"}};
  const ModelFit as_one = fit(straight_growers(0), alike).groups[0].fits.at(0);
  CHECK(as_one.posterior->converged);
  // One rate, and 11 departures from it that are each shrunk to 0.03 of a parameter.
  CHECK(as_one.posterior->p_dic == absolute(1.3, 0.2));
}

TEST_CASE("A hierarchical fit keeps to priors that exclude the pooled fit", "[hierarchical]") {
  FitOptions options = straight_lines();
  options.priors = {{"h", "uniform(70, 80)"}};
  const ModelFit gb = fit(straight_growers(0.2), options).groups[0].fits.at(0);
  CHECK(gb.posterior->converged);
  CHECK(*gb.at("h").lower > 70);
  CHECK(*gb.at("h").lower < 70.5);
  CHECK(*gb.at("h").upper < 80);
  options.priors = {{"h", "uniform(-2, -1)"}};
  CHECK(error_of([&] { (void)fit(straight_growers(0.2), options); }).code == "prior_excludes_data");
}

TEST_CASE("A hierarchical fit is the same on any number of threads", "[hierarchical]") {
  std::vector<ModelFit> fits;
  for (const int threads : {1, 2}) {
    with_threads(threads, [&] {
      fits.push_back(fit(straight_growers(0.2), straight_lines()).groups[0].fits.at(0));
    });
  }
  CHECK(fits[0].posterior->draws == fits[1].posterior->draws);
  CHECK(fits[0].posterior->waic == fits[1].posterior->waic);
}

TEST_CASE("A hierarchical fit recovers simulated truth", "[hierarchical]") {
  Random random(5);
  Dataset dataset{.groups = {{}}};
  Sample& sample = dataset.groups[0].sample;
  std::vector<double> rates;
  for (int animal = 0; animal < 16; ++animal) {
    dataset.individuals.push_back(std::to_string(animal));
    const int T = 3 + animal % 3;
    rates.push_back(50 * std::exp(0.15 * random.normal()));
    const Strategy life = follow(GenericBiphasic{T, 0.5, 0.7}, {0, 2.0 / 3, rates.back(), 30}, 12);
    for (int age = 1; age <= 12; ++age) {
      sample.age.push_back(age);
      sample.length.push_back(life.trajectory[age].v * (1 + 0.02 * random.normal()));
      sample.individual.push_back(animal);
      sample.last_juvenile_age.push_back(animal < 8 ? T : NAN);
    }
  }
  const GroupResult result = fit(dataset).groups[0];
  const ModelFit& gb = result.fits.at(0);
  CHECK(gb.posterior->converged);
  for (const auto& truth : std::map<std::string, double>{
           {"h", 50}, {"v0", 30}, {"alpha", 0.5}, {"chi", 0.7}, {"cv", 0.02}, {"sd_h", 0.15}}) {
    CAPTURE(truth.first);
    CHECK(value_of(gb, truth.first) == absolute(truth.second, 3 * *gb.at(truth.first).se));
    CHECK(*gb.at(truth.first).se < 0.3 * truth.second);
  }
  for (std::size_t animal = 0; animal < 16; ++animal) {
    CHECK(*gb.individuals[animal].parameters[0].value.estimate == relative(rates[animal], 0.05));
    CHECK(*gb.individuals[animal].parameters[2].value.estimate == 3 + animal % 3);
  }
  for (const ModelFit& each : result.fits) {
    CHECK(each.posterior->p_dic > 16);
    CHECK(each.posterior->p_dic < 16 * 5 + 1);
  }
  CHECK(*result.fits.at(1).ranking->delta_dic > 7);
}
