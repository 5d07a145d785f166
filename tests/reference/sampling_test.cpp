#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("Rock bass aged by length give the lengths that R and SciPy find", "[reference]") {
  if (!has_shared_files()) return;
  const std::string command = "fit " + shared_data("RockBassLO2.csv") + " --model vb";
  const auto fit =
      run_json(command + " --at-ages 4,7,10 --sampling by-length")["groups"][0]["fits"][0];
  const auto plain = run_json(command + " --at-ages 4,7,10")["groups"][0]["fits"][0];
  CHECK(fit["nll"].get<double>() == absolute(6111.57, 0.006));
  const std::vector<std::pair<double, double>> lengths{{172.7, 161}, {211.2, 220}, {234.3, 253}};
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    CHECK(fit["curve"][i]["size"]["estimate"].get<double>() == absolute(lengths[i].first, 0.06));
    CHECK(plain["curve"][i]["size"]["estimate"].get<double>() == absolute(lengths[i].second, 0.6));
  }
}

TEST_CASE("Alewife otoliths and scales agree as FSA says", "[reference]") {
  if (!has_shared_files()) return;
  const auto group =
      run_json("ageing " + shared_data("AlewifeLH.csv") + " --reads otoliths,scales")["groups"][0];
  CHECK(group["acv"].get<double>() == absolute(12.5435, 6e-5));
  CHECK(group["ape"].get<double>() == absolute(8.8696, 6e-5));
  CHECK(group["bowker"]["statistic"].get<double>() == absolute(34.467, 6e-4));
  CHECK(group["bowker"]["df"] == 16);
}

TEST_CASE("Bight redfish readings have the cv that AgeingError finds", "[reference]") {
  if (!has_shared_files()) return;
  const auto group = run_json("ageing " + shared_data("BightRedfishReads.csv") +
                              " --reads read1,read2,read3,read4,read5,read6")["groups"][0];
  // AgeingError ties some of the shares of the ages together.
  CHECK(group["cv"]["estimate"].get<double>() == relative(0.0413, 0.05));
}

TEST_CASE("Somers' curve fits the mosquitofish as in Ogle's table", "[reference]") {
  if (!has_shared_files()) return;
  struct Site {
    int number;
    double aic, C;
  };
  for (const Site& site :
       {Site{2, 4159.43, 1.95}, Site{4, 4070.58, 1.28}, Site{9, 4995.83, 0.62}}) {
    CAPTURE(site.number);
    const auto fit = run_json(fmt::format(
        "fit {} --age age2 --length sl --where sitenum={} --model somers --error normal",
        shared_data("Mosquitofish.csv"), site.number))["groups"][0]["fits"][0];
    CHECK(2 * fit["nll"].get<double>() + 2 * fit["m"].get<double>() == absolute(site.aic, 0.006));
    CHECK(fit["parameters"]["C"]["estimate"].get<double>() == absolute(site.C, 0.006));
  }
}
