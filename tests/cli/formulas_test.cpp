#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

std::string gallery(const std::string& name) {
  return "--config " + example("gallery/" + name + ".toml");
}

std::vector<double> swept_column(const std::string& arguments, const std::string& column) {
  const Ran ran = run("sweep " + arguments);
  REQUIRE(ran.exit_code == 0);
  CHECK(ran.err.empty());
  std::vector<double> values;
  for (const Record& row : parse_csv(ran.out)) values.push_back(std::stod(row.at(column)));
  return values;
}

}  // namespace

TEST_CASE("the gallery shows what its page says", "[cli]") {
  const auto quince = run_json("solve " + gallery("quince"));
  CHECK(quince["strategies"][0]["length_inf"] == relative(8, 1e-6));
  CHECK(quince["strategies"][1]["T"] == quince["strategies"][0]["T"].get<int>() + 2);

  const std::string safer = gallery("safer-when-large") + " --let share=0,0.5";
  CHECK(swept_column(safer, "share") == std::vector{0.0, 0.5});
  CHECK(swept_column(safer, "first_spawning_age") == std::vector{7.0, 10.0});
  CHECK(swept_column(safer, "length_inf")[1] == absolute(15.6, 0.05));
  CHECK(swept_column(gallery("ageing") + " --let rate=0:0.05:2", "first_spawning_age") ==
        std::vector{16.0, 8.0});
  CHECK(swept_column(gallery("risky-foraging") + " --skip-reference-rates", "effort")[0] ==
        absolute(1.26, 0.005));

  // T is also a column of results.
  const std::string warming = gallery("warming") + " --let temp=T --let T=5,15";
  CHECK(swept_column(warming, "let_T") == std::vector{5.0, 15.0});
  const std::vector<double> warmed = swept_column(warming, "length_inf");
  CHECK(warmed[1] / warmed[0] == absolute(0.88, 0.005));

  const std::vector<double> mothers =
      swept_column(gallery("large-mothers") + " --let quality=0,0.1", "length_inf");
  CHECK(mothers[1] - mothers[0] == relative(0.3 / -std::expm1(-0.25), 1e-5));

  const std::vector<double> crowds = swept_column(gallery("crowding") + " --let M=0.1,0.3", "N");
  CHECK(crowds[0] == absolute(5.7, 0.05));
  CHECK(crowds[1] == absolute(1.2, 0.05));
  CHECK(swept_column(gallery("stores"), "skipping")[0] == absolute(0.5, 0.03));
}

TEST_CASE("choices, regulation and the policy reach JSON and CSV, at any thread count", "[cli]") {
  const std::string foraging =
      "solve --production '3*effort*W^(2/3)/(1 + N)' --hazard '0.1 + 0.05*effort^3' --choose "
      "effort=0:3 --regulate N=0:50 --w0 1 --offspring G/20";
  const auto json = run_json(foraging);
  REQUIRE(json["strategies"].size() == 1);
  const auto& best = json["strategies"][0];
  CHECK(best["fitness"] == relative(1, 1e-7));
  CHECK(best["trajectory"][0]["choices"]["effort"].is_null());
  const Record row = parse_csv(run(foraging + " --format csv").out).at(3);
  CHECK(std::stod(row.at("effort")) == best["trajectory"][3]["choices"]["effort"]);
  CHECK(std::stod(row.at("N")) == json["regulated"]["N"]);

  const std::string stores = "solve --format json --steps 2 --persistence 0.5 " + gallery("stores");
  const std::string text = run(stores + " --threads 1").out;
  CHECK(text == run(stores + " --threads 2").out);
  const auto policy = nlohmann::json::parse(text)["strategies"][0];
  CHECK(policy["policy"]["map"].size() == 2UL * 41 * 21);
  CHECK(policy["trajectory"][3]["length_5"] < policy["trajectory"][3]["length_95"]);
}

TEST_CASE("a model is saved whole, and its text stays text", "[cli]") {
  const Scratch scratch;
  const Ran first = scratch.shell(
      "biphase solve --hazard '-log(0.8) + slot' --let 'slot=if(L <= 3 or L>=b, 0, 0.1)' --let "
      "b=13/2 --w0 1 --save-config m.toml --report m.html");
  REQUIRE(first.exit_code == 0);
  CHECK(scratch.shell("biphase solve --config m.toml").out == first.out);
  CHECK(contains(scratch.read("m.html"), "L &#60;= 3"));
  CHECK(contains(scratch.shell("biphase solve --config m.toml --let b=5").out, "b = 5"));
  CHECK(contains(scratch.shell("biphase solve --config m.toml --let b=5,6").err,
                 "`biphase sweep` takes several"));
  CHECK(contains(scratch.shell("biphase solve --config m.toml --mortality 0.2").err,
                 "--hazard gives all"));

  scratch.write("tables.toml",
                "[solve]\nhazard = 'a + e^2/20'\nproduction = '3*e*L^2'\nw0 = 1\nlet.a = "
                "0.2\n[solve.choose]\ne = [0, 3]\n");
  CHECK(contains(scratch.shell("biphase solve --config tables.toml").out,
                 "e is chosen, from 0 to 3"));

  const Ran mistaken = run("sweep --hazard '0.1 + C/L' --let c=1,2 --w0 1");
  CHECK(mistaken.exit_code == 2);
  CHECK(contains(one_line(mistaken.err), ">>C<</L. There is no such name. Did you mean c?"));
  const Ran partly = run("sweep --hazard 'c/L' --let c=2,4 --w0 1 --model vgo");
  CHECK(parse_csv(partly.out).at(0).at("error") == "out_of_range");
  CHECK(parse_csv(partly.out).at(1).at("error").empty());
}

TEST_CASE("simulate draws the lives of a model, and mortality reads them", "[cli]") {
  const Scratch scratch;
  const Ran drawn =
      scratch.shell("biphase simulate --n 4000 --cv 0 --out fish.csv " + gallery("stores"));
  CHECK(contains(drawn.err, "Simulated data"));
  const auto solved = run_json("solve " + gallery("stores"))["strategies"][0]["trajectory"];
  std::map<int, std::array<double, 3>> sums;
  for (const Record& row : parse_csv(scratch.read("fish.csv"))) {
    auto& own = sums[std::stoi(row.at("age"))];
    own = {own[0] + 1, own[1] + std::stod(row.at("length")), own[2] + std::stod(row.at("mature"))};
  }
  CHECK(sums[4][1] / sums[4][0] == absolute(solved[4]["length"], 0.1));
  CHECK(sums[4][2] / sums[4][0] == absolute(solved[4]["mature"], 0.08));
  CHECK(sums[4][0] / sums[1][0] == absolute(std::exp(-0.6), 0.1));

  REQUIRE(scratch.shell("biphase simulate --n 2000 --hazard 0.2 --h 50 --v0 80 --out vgo.csv")
              .exit_code == 0);
  const auto group = nlohmann::json::parse(
      scratch.shell("biphase mortality vgo.csv --format json").out)["groups"][0];
  CHECK(group["adapted"]["M"]["estimate"] == relative(0.2, 0.1));
  CHECK(scratch.shell("biphase mortality fish.csv").exit_code == 0);

  // A fishery shapes the life, and its limit the sample too.
  const std::string fished = " --hazard 0.2 --w0 1 --fishing 0.1 --size-limit 3.5";
  const auto life = run_json("solve --model vgo" + fished)["strategies"][0]["trajectory"];
  for (const Record& row :
       parse_csv(scratch.shell("biphase simulate --n 50 --cv 0 --max-age 12" + fished).out)) {
    CHECK(std::stod(row.at("length")) > 3.5);
    CHECK(std::stod(row.at("length")) == relative(life[std::stoi(row.at("age"))]["length"], 1e-5));
  }
}
