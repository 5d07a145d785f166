#include "analysis/mortality/natural_mortality.hpp"
#include "biphase/analysis/mortality.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"
#include "inference/mortality/pooling.hpp"
#include "studies/calibration.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

GroupResult from_fish(const Sample& sample, MortalityOptions options = {}) {
  options.fit.models = {"vgo"};
  options.betas = {};
  return estimate_mortality(dataset_of(sample), options).groups[0];
}

GroupResult from_values(const StockParameters& stock) {
  return predict_mortality({.stocks = {{.parameters = stock}}}).groups[0];
}

std::string rules_of(const GroupResult& result) {
  std::string names;
  for (const MortalityPrediction& rule : result.natural.value().estimators)
    names += rule.name + (rule.age_of.empty() ? " " : ":" + rule.age_of + " ");
  return names;
}

}  // namespace

TEST_CASE("The pool is the best weighted mean with no negative weight", "[analysis]") {
  rc::prop("against a scan of the weights", [] {
    const std::array sd{draw(0.3, 1), draw(0.3, 1), draw(0.3, 1)};
    const std::array shared{draw(0, 0.95), draw(0, 0.95), draw(0, 0.95)};
    std::vector covariance(3, std::vector<double>(3));
    for (std::size_t i = 0; i < 9; ++i)
      covariance[i / 3][i % 3] =
          sd[i / 3] * sd[i % 3] * (i % 4 == 0 ? 1 : shared[i / 3] * shared[i % 3]);
    const auto sd_of = [&](const std::vector<double>& w) {
      double sum = 0;
      for (std::size_t i = 0; i < 9; ++i) sum += w[i / 3] * w[i % 3] * covariance[i / 3][i % 3];
      return std::sqrt(sum);
    };
    double least = HUGE_VAL;
    for (int a = 0; a <= 60; ++a) {
      for (int b = 0; a + b <= 60; ++b)
        least = std::min(least, sd_of({a / 60.0, b / 60.0, (60 - a - b) / 60.0}));
    }
    const Pool pool = best_pool(covariance);
    RC_ASSERT(*std::min_element(pool.weights.begin(), pool.weights.end()) >= 0);
    RC_ASSERT(std::abs(sd_of(pool.weights) - pool.sd) < 1e-12);
    RC_ASSERT(pool.sd <= least + 1e-12 && pool.sd > least - 1e-3);
  });
}

TEST_CASE("Each kind of age has its own weight and bias", "[analysis]") {
  StockParameters stock{.Linf = 80, .L50 = 55, .A50 = 9, .oldest_age = 60};
  const GroupResult result = from_values(stock);
  // The closed form for two correlated predictions.
  const double a = kCalibration.sd[kByAdapted];
  const double b = kCalibration.sd[kByRecordAge];
  const double r = kCalibration.correlation[kByAdapted][kByRecordAge];
  const double apart = a * a + b * b - 2 * r * a * b;
  const double weight = (b * b - r * a * b) / apart;
  const double by_record = 5.4 / 60 * std::exp(-kCalibration.bias[kByRecordAge]);
  CHECK(*result.natural->M.estimate ==
        relative(std::pow(*result.adapted->M.estimate, weight) * std::pow(by_record, 1 - weight),
                 1e-12));
  CHECK(result.natural->log_sd == relative(a * b * std::sqrt((1 - r * r) / apart), 1e-12));
  CHECK(*result.natural->hamel_cope->upper == relative(0.09 * std::exp(1.959964 * 0.31), 1e-6));

  std::swap(stock.oldest_age, stock.stock_oldest_age);
  CHECK(*from_values(stock).natural->M.estimate == relative(0.09, 1e-12));
  CHECK(from_values(stock).warnings.empty());
  stock.stock_oldest_age = 250;
  CHECK(has_code(from_values(stock).warnings, "predictions_conflict"));

  const Sample sample = simulated_trout("vgo", 400, 1);
  CHECK(rules_of(from_fish(sample)) == "adapted longevity:sample growth ");
  CHECK(rules_of(from_fish(sample, {.oldest_age = 40})) ==
        "adapted longevity:record sample_longevity:sample growth ");
  CHECK(rules_of(from_fish(sample, {.oldest_age = 50, .stock_oldest_age = 40})) ==
        "adapted longevity:stock record_longevity:record growth ");
  CHECK(has_code(from_fish(sample, {.oldest_age = 15}).warnings, "older_than_record"));
  CHECK(error_of([&] { from_fish(sample, {.stock_oldest_age = 0}); }).code == "out_of_range");
  CHECK_FALSE(from_fish({.age = sample.age}).natural);
}

TEST_CASE("The rule from a sample's oldest age depends less on its size than that age does",
          "[analysis]") {
  const auto oldest = [](double n) { return 3 + (std::log(n) + 0.577) / 0.4; };
  const auto corrected = [&](double n) {
    return oldest_of_thousand(oldest(n), n, 0.4, kCalibration.sample_gain);
  };
  CHECK(corrected(1000) == oldest(1000));
  CHECK(std::abs(std::log(corrected(10'000) / corrected(100))) <
        std::log(oldest(10'000) / oldest(100)) / 2);
}

TEST_CASE("Z measures M where nothing fishes, and otherwise bounds it", "[analysis]") {
  const Sample sample = simulated_trout("vgo", 3000, 1);
  const GroupResult unfished = from_fish(sample, {.unfished = true});
  CHECK(rules_of(unfished) == "adapted growth current ");
  CHECK(*unfished.natural->M.estimate == relative(-std::log(0.8), 0.06));
  CHECK(unfished.natural->log_sd < 0.25);
  CHECK(from_fish({.age = sample.age}, {.unfished = true}).natural);
  CHECK(has_code(from_values({.K = 0.2, .unfished = true}).warnings, "unfished_without_z"));

  // Against draws from the pool, of which those above a draw of Z are thrown away.
  for (const std::optional<double> given : {std::optional<double>{}, {0.1}, {0.3}}) {
    const GroupResult result =
        from_fish(sample, {.current_mortality = given, .stock_oldest_age = 25});
    const Estimate& Z = result.current.front().Z;
    const double blur =
        given ? 0 : std::hypot((*Z.upper - *Z.lower) / 3.92 / *Z.estimate, kCalibration.direct_sd);
    Random random(1);
    std::vector<double> kept;
    while (kept.size() < 40'000) {
      const double M = 5.4 / 25 * std::exp(kCalibration.sd[kByStockAge] * random.normal());
      if (M < *Z.estimate * std::exp(blur * random.normal())) kept.push_back(M);
    }
    CHECK(*result.natural->M.estimate == relative(quantile(kept, 0.5), 0.01));
    CHECK(*result.natural->M.lower == relative(quantile(kept, 0.025), 0.02));
    CHECK(*result.natural->M.upper == relative(quantile(kept, 0.975), 0.02));
    CHECK(has_code(result.warnings, "natural_above_z") == (given == 0.1));
  }
}

TEST_CASE("M by age falls as 1 over length, and its mean over the adults is the natural M",
          "[analysis]") {
  const NaturalMortality natural = *from_values({.Linf = 80, .K = 0.1, .t0 = -1, .A50 = 9}).natural;
  const double M = *natural.M.estimate;
  double adults = 0;
  double deaths = 0;
  for (const MortalityAtAge& row : natural.by_age) {
    CHECK(row.length == relative(80 * (1 - std::exp(-0.1 * (row.age + 1))), 1e-12));
    CHECK(*row.M.estimate * row.length == relative(M * *natural.reference_length, 1e-12));
    if (row.age < 9) continue;
    adults += std::exp(-M * row.age);
    deaths += std::exp(-M * row.age) * *row.M.estimate;
  }
  CHECK(deaths / adults == relative(M, 1e-12));
  CHECK(from_fish(simulated_trout("vgo", 400, 1)).natural->by_age.size() > 15);
}

TEST_CASE("The constants are those of the real stocks, and hold with each species left out",
          "[reference]") {
  if (!has_shared_files()) return;
  const std::string folder = (shared_folder() / "validation").string();
  const studies::DirectStocks direct = studies::read_direct(folder);
  REQUIRE(direct.size() > 200);
  const studies::Populations sampled = studies::analyse_all(folder);
  const Calibration found = studies::calibrate(direct, sampled, "");
  for (std::size_t i = 0; i < kRules; ++i) {
    CHECK(found.bias.at(i) == absolute(kCalibration.bias.at(i), 1e-3));
    CHECK(found.sd.at(i) == absolute(kCalibration.sd.at(i), 1e-3));
    for (std::size_t j = 0; j < kRules; ++j)
      CHECK(found.correlation.at(i).at(j) == absolute(kCalibration.correlation.at(i).at(j), 1e-3));
  }
  for (const auto constant : {&Calibration::direct_sd, &Calibration::sample_bias,
                              &Calibration::sample_sd, &Calibration::sample_gain})
    CHECK(found.*constant == absolute(kCalibration.*constant, 1e-3));

  using Age = std::optional<double> StockParameters::*;
  for (const auto& target : {std::pair<Age, double>{nullptr, 0.74},
                             {&StockParameters::stock_oldest_age, 0.47},
                             {&StockParameters::oldest_age, 0.63}}) {
    const studies::Score score =
        studies::score_of(direct, studies::left_out_estimates(direct, target.first));
    CHECK(score.rms <= target.second);
    CHECK(1.0 * score.held / score.n == absolute(0.95, 0.03));
  }
  std::vector<Estimate> natural;
  for (const studies::Population& own : sampled) natural.push_back(own.alone.natural.value().M);
  CHECK(studies::score_of(sampled, natural).rms < 0.435);
}
