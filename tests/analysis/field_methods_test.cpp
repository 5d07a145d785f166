#include "biphase/analysis/mortality.hpp"
#include "biphase/analysis/reproduction.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

const Estimate& estimate_in(const Finding& finding, const std::string& name) {
  for (const NamedEstimate& item : finding.estimates) {
    if (item.name == name) return item.value;
  }
  throw std::out_of_range(name);
}

// Gonads are 0.53 of what the strategy puts into them. Only the immature grow within the season.
Sample spawners(const std::string& model) {
  Sample sample =
      simulate(
          {.model = model, .values = {{"s", 0.8}, {"h", 50}, {"v0", 70}, {"cv", 0.03}}, .n = 2500})
          .sample;
  const Conditions c{0.8, 2.0 / 3, 50, 70};
  const Strategy life = model == "vgo" ? solve_vgo(c, 200) : solve_fgo(c, 200);
  Random random(2);
  for (std::size_t i = 0; i < sample.age.size(); ++i) {
    const Year& year = life.trajectory[static_cast<std::size_t>(sample.age[i])];
    sample.day.push_back(std::floor(150 + 100 * random.uniform()));
    sample.year.push_back(2000 + static_cast<double>(i % 3));
    if (sample.maturity[i] == 0) sample.length[i] += 0.1 * (sample.day[i] - 200);
    const double soma = 1e-5 * std::pow(sample.length[i], 3);
    sample.gonad_weight.push_back(0.53 * 1.2 * *year.g_prime * soma * (1 + 0.1 * random.normal()));
    sample.weight.push_back(soma + sample.gonad_weight.back());
  }
  return sample;
}

}  // namespace

TEST_CASE("The cohort model recovers simulated truth, with honest intervals", "[analysis]") {
  int covered = 0;
  double mean_Z = 0;
  double mean_sd = 0;
  for (std::uint32_t seed = 1; seed <= 40; ++seed) {
    Random random(seed);
    std::vector<double> cohorts(20);
    for (double& strength : cohorts) strength = std::exp(0.6 * random.normal());
    Sample sample;
    for (int year = 0; year < 6; ++year) {
      const double effort = 100 + 200 * random.uniform();
      for (int age = 0; age < 12; ++age) {
        double count = -1;  // A Poisson variate, from the gaps between arrivals.
        for (double left = effort * cohorts[year - age + 12] * std::exp(-0.4 * age); left > 0;
             ++count)
          left += std::log(random.uniform());
        sample.age.push_back(age);
        sample.year.push_back(2000 + year);
        sample.count.push_back(count);
      }
    }
    const CurrentSurvival cohort =
        estimate_mortality(dataset_of(sample), {.recruitment_age = 0}).groups[0].current.at(2);
    covered += *cohort.Z.lower < 0.4 && *cohort.Z.upper > 0.4 ? 1 : 0;
    mean_Z += *cohort.Z.estimate / 40;
    mean_sd += *cohort.cohort_sd / 40;
  }
  CHECK(covered >= 34);
  CHECK(mean_Z == absolute(0.4, 0.015));
  CHECK(mean_sd == absolute(0.6, 0.08));
}

TEST_CASE("A catch-at-age table is read either way round, and the regression finds its slope",
          "[analysis]") {
  const auto current = [](const std::string& text) {
    return estimate_mortality(read_text(text, {.purpose = Purpose::mortality}),
                              {.recruitment_age = 1})
        .groups[0]
        .current;
  };
  const auto across = current(
      "Catch in numbers\nYear,age1,age2,age3,4,5+\n2001,160,80,40,20,20\n2002,80,40,20,10,10\n");
  const auto down = current("age;2001;2002\n1;160;80\n2;80;40\n3;40;20\n4;20;10\n5+;20;10\n");
  REQUIRE(across.size() == 3);
  for (std::size_t method = 0; method < 3; ++method) {
    CHECK(*across[method].s.estimate == relative(0.5, 1e-5));
    CHECK(*down[method].Z.upper == relative(*across[method].Z.upper, 1e-9));
  }
}

TEST_CASE("The probability that Z exceeds M follows M's interval", "[analysis]") {
  const Dataset dataset = dataset_of(simulated_trout("vgo", 150, 1));
  for (const bool bayes : {false, true}) {
    MortalityOptions options{.fit = {.models = {"vgo"}, .bayes = bayes}, .betas = {}};
    options.current_mortality =
        estimate_mortality(dataset, options).groups[0].fits[0].at("M").upper;
    CHECK(estimate_mortality(dataset, options).groups[0].current[0].exceeds_adapted.at(0).second ==
          absolute(0.975, 0.003));
  }
}

TEST_CASE("Populations are set side by side, each with its own age sample", "[cli]") {
  const Scratch scratch;
  const Ran ran = scratch.shell(
      "echo age,length,mature,lake >fish.csv; echo age,x,y,Lake >ages.csv; for s in 0.6 0.7 0.8 "
      "0.9; do "
      "biphase simulate --quiet --survival $s --n 400 --current-mortality 0.2 | sed "
      "\"1d;s/$/,L$s/\" >>fish.csv; "
      "biphase simulate --quiet --survival $s --n 4000 | sed \"1d;s/$/,l$s/\" >>ages.csv; done; "
      "biphase mortality fish.csv --by lake --model vgo --age-sample ages.csv --format json");
  REQUIRE(ran.exit_code == 0);
  const auto result = nlohmann::json::parse(ran.out);
  double xy = 0;
  double xx = 0;
  for (const auto& group : result["groups"]) {
    const double adapted = group["fits"][0]["parameters"]["s"]["estimate"];
    xy += adapted * group["current"]["chapman_robson"]["s"]["estimate"].get<double>();
    xx += adapted * adapted;
  }
  CHECK(result["across_groups"][0]["slope"]["estimate"].get<double>() == relative(xy / xx, 1e-12));
  CHECK(xy / xx == absolute(1, 0.02));
  CHECK(result["across_groups"][0]["correlation"]["estimate"].get<double>() > 0.98);
}

TEST_CASE("Draws are reproducible, and are those behind the estimates", "[cli]") {
  const Scratch scratch;
  const std::string command = "biphase fit " + example("lake-trout.csv") +
                              " --model fgo --method bayes --format json --draws ";
  const Ran one = scratch.shell(command + "a.csv --threads 1");
  CHECK(scratch.shell(command + "b.csv --threads 2").out == one.out);
  CHECK(scratch.read("a.csv") == scratch.read("b.csv"));
  const auto rows = parse_csv(scratch.read("a.csv"));
  const double median =
      nlohmann::json::parse(one.out)["groups"][0]["fits"][0]["derived"]["M"]["estimate"];
  const auto below = std::count_if(
      rows.begin(), rows.end(), [&](const Record& row) { return std::stod(row.at("M")) < median; });
  CHECK(static_cast<double>(below) / static_cast<double>(rows.size()) == absolute(0.5, 0.01));
  CHECK(rows.back().at(".chain") == "4");
}

TEST_CASE("The analyses of reproduction recover simulated truth", "[analysis]") {
  for (const std::string model : {"vgo", "fgo"}) {
    CAPTURE(model);
    const auto findings = analyse_reproduction(dataset_of(spawners(model)),
                                               {.fit = {.models = {model}}, .gamma = 1.2})
                              .groups[0]
                              .findings;
    CHECK(*estimate_in(findings[0], "omega_somatic").estimate == relative(1e-5, 1e-9));
    CHECK(*estimate_in(findings[1], "efficiency").estimate == relative(0.53, 0.03));
    CHECK(*estimate_in(findings[1], "correlation").estimate > 0.8);
    CHECK(findings[2].verdict == (model == "vgo" ? "rising" : "flat"));
    CHECK(*estimate_in(findings[3], "growth_per_day").estimate == absolute(0.1, 0.015));
    const Estimate& ripening = estimate_in(findings[4], "growth_per_day");
    CHECK(*ripening.estimate == absolute(0, 3 * *ripening.se));
    CHECK(*ripening.upper < 0.1);
  }
}

TEST_CASE("The spline follows a curved g, and parts without data say what they need",
          "[analysis]") {
  Sample sample;
  Random random(1);
  const auto g = [](double length) { return 0.15 + 0.08 * std::sin(length / 15); };
  for (int i = 0; i < 600; ++i) {
    sample.age.push_back(NAN);
    sample.length.push_back(20 + i / 6.0);
    const double soma = 0.02 * std::pow(sample.length.back(), 2.9);
    sample.gonad_weight.push_back(soma * (g(sample.length.back()) + 0.01 * random.normal()));
    sample.weight.push_back(soma + sample.gonad_weight.back());
  }
  const auto findings = analyse_reproduction(dataset_of(sample)).groups[0].findings;
  for (const auto& point : findings[3].curve)
    CHECK(*point.second.estimate == absolute(g(point.first), 3.5 * *point.second.se));
  CHECK(*findings[3].curve[20].second.se < 0.002);
  CHECK(contains(findings[1].skipped->message, "--age"));
  CHECK(contains(findings[4].skipped->message, "--date"));
}

TEST_CASE("Dates are read in their usual spellings, and a swap is asked about", "[data]") {
  const auto read = [](const std::string& dates, ReadOptions options = {}) {
    options.date = "date";
    return read_text("age;date\n" + dates, options).groups[0].sample;
  };
  for (const std::string date :
       {"2019-06-25", "2019/6/25 14:30:00", "2019-06-25T02:00", "25.06.2019", "6/25/19",
        "25-Jun-19", "June 25, 2019", "25th June 2019", "20190625", "43641"}) {
    CAPTURE(date);
    const Sample sample = read("1;" + date + "\n");
    CHECK(sample.day == std::vector<double>{176});
    CHECK(sample.year == std::vector<double>{2019});
  }
  CHECK(read("1;03/04/2020\n1;13/04/2020\n").day == std::vector<double>{93, 103});
  CHECK(read("1;03/04/2020\n", {.date_order = "mdy"}).day == std::vector<double>{63});
  CHECK(contains(error_of([&] { read("1;03/04/2020\n"); }).message, "--date-order"));
  CHECK(error_of([&] { read("1;13/04/2020\n1;04/13/2020\n"); }).code == "bad_date");
  CHECK(error_of([&] { read("1;2019-02-30\n"); }).code == "bad_date");
  CHECK(read("4;2020-06-21\n4;2020-06-22\n4;NA\n", {.midseason = 172}).age ==
        std::vector<double>{4, 5, 4});
}
