#include <algorithm>

#include "harness/survey_folder.hpp"
#include "support/statistics.hpp"

TEST_CASE("A quota does not move A50 by the weight that it gives to the old", "[sampling]") {
  // A tenth of the old skip spawning, so the ogive is not logistic.
  const SurveyFolder folder(kSurveyed + R"(--n 40000 --current-mortality 0.45 |
        awk -F, -v OFS=, 'NR>1 && $1>5 && NR%10==0 {$3=0}1' >all.csv
      awk -F, -v OFS=, 'NR>1 && ++n[int($2/25)]>300 {$1=$3=""}1' all.csv >quota.csv)");
  const auto whole = folder.group("maturity all.csv")["ogives"];
  const auto corrected = folder.group("maturity quota.csv --sampling by-length")["ogives"];
  for (const char* name : {"A50", "d95"})
    CHECK(errors_from(corrected[name], whole[name]["estimate"]) < 2.5);
}

TEST_CASE("The table by age keeps the observed numbers beside the corrected", "[sampling]") {
  const SurveyFolder folder(kSurveyed + "--n 1500 --aged-per-class 10 >fish.csv");
  std::map<int, int> mature;
  for (const Record& row : parse_csv(folder.read("fish.csv"))) {
    if (row.at("mature") == "1") ++mature[std::stoi(row.at("age"))];
  }
  const auto table = folder.group("fit fish.csv --model vb --sampling by-length")["at_age"];
  for (std::size_t i = 0; i < 5; ++i)
    CHECK(table[i]["n_mature"].get<double>() == mature[table[i]["age"].get<int>()]);
}

TEST_CASE("Each correction recovers what the plain analysis misses", "[sampling]") {
  const double M = -std::log(0.75);
  // A large random sample stands for the population's ogive.
  const double A50 = SurveyFolder(kSurveyed + "--n 100000 --seed 9 >fish.csv")
                         .group("maturity fish.csv")["ogives"]["A50"]["estimate"];
  const std::string net = " --selectivity-peak 170 --selectivity-sd 70";
  struct Case {
    std::string simulated, fitted;
  };
  for (const Case& own :
       {Case{" --n 20000 --aged-per-class 60", " --sampling by-length"},
        Case{" --n 4000" + kSurveyGear, kSurveyGear}, Case{" --n 4000" + net, net},
        Case{" --n 4000 --ageing-cv 0.15", " --ageing-cv 0.15"},
        Case{" --n 8000 --aged-per-class 50 --ageing-cv 0.1 --reads a,b" + kSurveyGear,
             " --sampling by-length --reads a,b" + kSurveyGear}}) {
    CAPTURE(own.simulated);
    const SurveyFolder folder(kSurveyed + own.simulated + " >fish.csv");
    const auto group = folder.group("mortality fish.csv --model vgo" + own.fitted);
    const auto& fit = group["fits"][0];
    const auto& Z = group["current"]["chapman_robson"]["Z"];
    CHECK(errors_from(fit["derived"]["M"], M) < 3);
    CHECK(errors_from(fit["parameters"]["h"], 50) < 3);
    CHECK(errors_from(fit["parameters"]["cv"], 0.1) < 3);
    CHECK(errors_from(Z, M) < 3);
    CHECK(errors_from(group["ogives"]["A50"], A50) < 3);
    CHECK(std::abs(std::log(group["adapted"]["M"]["estimate"].get<double>() / M)) <
          2 * group["adapted"]["log_sd"].get<double>());

    const auto plain =
        folder.group(std::string("mortality fish.csv --model vgo") +
                     (contains(own.fitted, "--reads") ? " --reads a,b --ageing-cv 0" : ""));
    // Ageing error leaves Z and A50 nearly alone, and shows as scatter in length.
    CHECK(std::max({errors_from(plain["fits"][0]["parameters"]["cv"], 0.1),
                    errors_from(plain["current"]["chapman_robson"]["Z"], M),
                    errors_from(plain["ogives"]["A50"], A50)}) > 4);

    // The report of how far the answer moved runs from the one to the other.
    const auto& moved = group["corrections"]["moved"];
    const std::string last = group["corrections"]["applied"].back();
    REQUIRE(moved[1]["name"] == "Z");
    CHECK(moved[1]["after"][last] == Z["estimate"]);
    CHECK(moved[1]["after"]["none"].get<double>() ==
          relative(plain["current"]["chapman_robson"]["Z"]["estimate"], 1e-6));
    CHECK(moved[0]["after"]["none"].get<double>() ==
          relative(plain["adapted"]["M"]["estimate"], 1e-3));
  }
}

TEST_CASE("Under ageing error, A50 scatters as widely as its interval says", "[sampling]") {
  // Were the true ages taken as known, it would scatter about 1.7 times as widely.
  constexpr int kSamples = 60;
  const SurveyFolder folder("true");
  std::vector<double> estimates;
  double widths = 0;
  for (int seed = 1; seed <= kSamples; ++seed) {
    const std::string simulate =
        fmt::format("{}--n 400 --max-age 9 --ageing-cv 0.25 --seed {} >fish.csv", kSurveyed, seed);
    REQUIRE(folder.shell(simulate).exit_code == 0);
    const auto A50 = folder.group("maturity fish.csv --ageing-cv 0.25")["ogives"]["A50"];
    estimates.push_back(A50["estimate"]);
    widths += A50["upper"].get<double>() - A50["lower"].get<double>();
  }
  // The SD of 60 values errs by 9%.
  CHECK(std::sqrt(biphase::mean_and_variance(estimates).variance) ==
        relative(widths / kSamples / (2 * biphase::kNormalQuantile), 0.27));
}

TEST_CASE("With the unaged lost, endless growth without death is not the answer", "[sampling]") {
  const SurveyFolder folder(
      "biphase simulate --survival 0.8 --h 50 --v0 70 --current-mortality 0.3 --n 4000 "
      "--length-class 25 --aged-per-class 25 --seed 34 | grep -v '^,' >fish.csv");
  const auto flexible = folder.group(
      "fit fish.csv --model gb-free --estimation full --sampling by-length --at-ages 2")["fits"][0];
  REQUIRE(flexible["parameters"]["Z"]["estimate"] < 0.01);
  const auto Z = folder.group(
      "mortality fish.csv --model vgo --sampling by-length")["current"]["conditional"]["Z"];
  CHECK(Z["estimate"] > 0.15);
  CHECK(Z["lower"] == 0);
  CHECK(Z["upper"] > 0.3);
}

TEST_CASE("The corrected posterior sits on the corrected likelihood", "[sampling]") {
  const SurveyFolder folder(kSurveyed + "--n 1500 --max-age 10 --aged-per-class 15" + kSurveyGear +
                            kWholeLengths + " >fish.csv");
  const std::string command =
      "fit fish.csv --model vb --maturity none --sampling by-length" + kSurveyGear;
  const auto likeliest = folder.group(command)["fits"][0]["derived"];
  const auto posterior = folder.group(command + " --method bayes")["fits"][0]["derived"];
  for (const char* name : {"Linf", "K"}) {
    CHECK(errors_from(likeliest[name], posterior[name]["estimate"]) < 0.5);
    CHECK(posterior[name]["se"].get<double>() == relative(likeliest[name]["se"], 0.25));
  }
}

TEST_CASE("A plus group counts as all the ages from its own", "[sampling]") {
  const SurveyFolder folder(
      "biphase simulate --model vb --set Linf=450 --set K=0.25 --set t0=-0.5 --current-mortality "
      "0.3 --n 6000 --aged-per-class 40 --format csv >exact.csv\n"
      R"(awk -F, -v OFS=, 'NR>1 && $1>=8 {$1="8+"}1' exact.csv >plus.csv)");
  const std::string flags = " --model vb --sampling by-length";
  const auto exact = folder.group("fit exact.csv" + flags);
  const auto plus = folder.group("fit plus.csv --plus-ages minimum" + flags);
  double older = 0;
  for (const auto& row : exact["age_composition"])
    older += row["age"] >= 8 ? row["share"]["estimate"].get<double>() : 0;
  CHECK(plus["age_composition"].back()["plus_group"] == true);
  CHECK(plus["age_composition"].back()["share"]["estimate"].get<double>() == relative(older, 1e-9));
  CHECK(plus["corrections"]["n_aged"] == exact["corrections"]["n_aged"]);
  CHECK(errors_from(plus["fits"][0]["derived"]["Linf"], 450) < 3);
  CHECK(errors_from(plus["fits"][0]["derived"]["K"], 0.25) < 3);
}

TEST_CASE("With the unaged lost, the youngest say little of their own mean length", "[sampling]") {
  const SurveyFolder folder(kSurveyed + R"(--n 4000 --aged-per-class 25 --length-class 25 >all.csv
      grep -v '^,' all.csv >aged.csv)");
  // As a multiple of a random sample's, whose cv is 10%.
  const auto error_at_age_1 = [&](const std::string& file) {
    const auto youngest = folder.group("mortality --model vgo --sampling by-length " +
                                       file)["adapted"]["misfit"]["at_age"][0];
    return youngest["percent"]["se"].get<double>() * std::sqrt(youngest["n"].get<double>()) / 10;
  };
  CHECK(error_at_age_1("all.csv") == relative(1, 0.1));
  // Given its length, nearly every small fish is aged 1 wherever that mean lies.
  CHECK(error_at_age_1("aged.csv") > 2);
}
