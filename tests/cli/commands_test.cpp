#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("solve gives weights, gonads and R0 that add up", "[cli]") {
  const auto result = run_json(
      "solve --mortality 0.3 --beta 0.6 --h 4 --v0 1 --omega 0.01 --gamma 1.5 "
      "--offspring-survival 0.002 --egg-weight 0.03 --max-age 200");
  CHECK(result["schema"] == 1);
  CHECK(result["settings"]["beta"] == 0.6);
  for (const auto& strategy : result["strategies"]) {
    double daughters = 0;
    for (const auto& year : strategy["trajectory"]) {
      CHECK(year["weight"].get<double>() ==
            relative(0.01 * std::pow(year["length"].get<double>(), 3), 1e-12));
      if (year["age"] == 0) continue;
      const double gonads = 1.5 * 4 * 0.01 / 0.4 * (1 - year["p"].get<double>()) *
                            std::pow(year["v"].get<double>(), 1.5);
      CHECK(year["gonad_weight"].get<double>() == absolute(gonads, 1e-10));
      daughters += std::exp(-0.3 * year["age"].get<double>()) * gonads / 0.03 * 0.002 / 2;
    }
    CHECK(strategy["R0"].get<double>() == relative(daughters, 1e-10));
  }
  CHECK(result["fgo_to_vgo"].get<double>() ==
        relative(result["strategies"][1]["fitness"].get<double>() /
                     result["strategies"][0]["fitness"].get<double>(),
                 1e-12));
  CHECK(contains(run("solve --survival 3/4").out, "costs 0.85%"));
}

TEST_CASE("solve and simulate take T", "[cli]") {
  const auto held = run_json("solve --survival 0.75 --model fgo --T 5");
  CHECK(held["strategies"][0]["T"] == 5);
  CHECK(codes(held["warnings"]) == "T_held");
  CHECK(run_json("solve --set s=0.75 --model fgo --set T=5")["strategies"] == held["strategies"]);
  const auto simulated =
      run_json("simulate --model fgo --survival 0.75 --set T=5 --cv 1e-9 --n 50");
  CHECK(simulated["simulated"] == true);
  for (const auto& fish : simulated["sample"]) {
    if (fish["age"] > 20) continue;
    CHECK(fish["length"].get<double>() ==
          relative(held["strategies"][0]["trajectory"][fish["age"].get<int>()]["length"], 1e-7));
  }
}

TEST_CASE("Wrong usage ends with exit 2 and a remedy", "[cli]") {
  const std::string trout = example("lake-trout.csv");
  for (const auto& [arguments, remedy] : std::vector<std::pair<std::string, std::string>>{
           {"", "The commands are"},
           {"slove", "The commands are"},
           {"solve", "--survival"},
           {"solve --survival 1.2", "0.01 to 0.995"},
           {"solve --survival 0,75", "like 0.75"},
           {"solve --survivl 0.7", "Did you mean --survival?"},
           {"solve --survival 0.7 --survival 0.8", "once"},
           {"solve --survival 0.7 --mortality 0.2", "only one"},
           {"solve --survival 0.7 --alpha 0.2", "Add gb"},
           {"solve --survival 0.7 --egg-weight 0.2", "--gamma"},
           {"solve --survival 0.7 --format xml", "text, json or csv"},
           {"solve --survival 0.7 --max-age 2.5", "whole number"},
           {"solve --model gb --T 3 --alpha 0.5", "--chi"},
           {"simulate --set sigm=1", "b_length"},
           {"simulate --n 0", "from 1"},
           {"solve --survival 0.7 --out a.xlsx", "End its name with .csv"},
           {"models --plot a.png", "has no flag"},
           {"fit", "needs a file"},
           {"fit absent.csv", "Check the name"},
           {"fit " + trout + " --model vbb", "Did you mean vb?"},
           {"mortality " + trout + " --model vb", "biphase fit"},
           {"mortality " + trout + " --beta 1", "0.05 to 0.95"}}) {
    const Ran ran = run(arguments);
    INFO(arguments << "\n" << ran.err);
    CHECK(ran.exit_code == 2);
    CHECK(ran.out.empty());
    CHECK(contains(ran.err, remedy));
  }
}

TEST_CASE("-h is help and --h is a parameter", "[cli]") {
  CHECK(contains(run("solve -h").out, "Examples:"));
  CHECK(run_json("solve --survival 0.75 --h 2 --v0 -1")["strategies"][0]["v_inf"].get<double>() ==
        relative(16, 1e-14));
}

TEST_CASE("The example file is what its description says", "[cli]") {
  const Ran ran =
      run("simulate --survival 0.85 --h 55 --v0 90 --cv 0.08 --current-mortality 0.24 --min-age 3 "
          "--seed 2 "
          "--n 600");
  CHECK(ran.out == read_file(BIPHASE_SOURCE "/docs/examples/lake-trout.csv"));
  CHECK(contains(ran.err, "Simulated data"));
  const auto M =
      run_json("mortality " + example("lake-trout.csv"))["groups"][0]["fits"][0]["derived"]["M"];
  CHECK(M["estimate"].get<double>() == relative(-std::log(0.85), 0.05));
}

TEST_CASE("Results do not depend on the number of threads", "[cli]") {
  for (const std::string format : {"text", "json", "csv"}) {
    const std::string command = "mortality " + example("lake-trout.csv") + " --format " + format;
    const Ran one = run(command + " --threads 1");
    CHECK(one.exit_code == 0);
    CHECK(one.out == run(command + " --threads 4").out);
  }
}

TEST_CASE("A user's labels stay text, and a failed group says so", "[cli]") {
  const Scratch scratch;
  const Ran ran = scratch.shell(
      "biphase simulate --quiet | sed '1s/$/,model/;2,$s/$/,=1+1/' >fish.csv && "
      "printf '3,4,0,\"a,\\033[31m\"\\n' >>fish.csv && biphase fit fish.csv --by model --format "
      "csv");
  REQUIRE(ran.exit_code == 0);
  const auto rows = parse_csv(ran.out);
  CHECK(rows.front().at("group_model") == "'=1+1");
  CHECK(std::any_of(rows.begin(), rows.end(), [](const Record& row) {
    return row.at("status") == "failed" && contains(row.at("warnings"), "too_few_ages");
  }));
  const Ran text = scratch.shell("biphase mortality fish.csv --by model --details");
  CHECK(contains(one_line(text.out), "needs at least 3 different ages"));
  CHECK_FALSE(contains(text.out + text.err, "\033"));
}

TEST_CASE("The overview of groups names a group's doubts, and its summary leaves that group out",
          "[cli]") {
  const Scratch scratch;
  const Ran ran = scratch.shell(
      "echo age,length,mature,lake >fish.csv; for s in 0.7 0.8; do biphase simulate --quiet "
      "--survival $s "
      "| sed \"1d;s/$/,L$s/\" >>fish.csv; done; biphase simulate --quiet --survival 0.95 --v0 1 "
      "--max-age 5 "
      "| sed '1d;s/$/,young/' >>fish.csv; biphase mortality fish.csv --by lake --model vgo "
      "--recruitment-age 1 --details");
  const std::string overview = one_line(ran.out.substr(0, ran.out.find("over the 2")));
  CHECK(contains(overview, "young 300 "));
  CHECK(contains(overview, "lake = young: There is no adapted M"));
  CHECK(contains(one_line(ran.out), "over the 2 groups"));
}

TEST_CASE("A fit that fails for want of rows says where they went", "[cli]") {
  const Scratch scratch;
  scratch.write("a.csv", "age,length,lake\n1,10,A\n2,20,\n3,25,\n4,28,\n");
  CHECK(contains(scratch.shell("biphase fit a.csv --by lake").err,
                 "3 were left out: those with no value for --by"));
}

TEST_CASE("Ages in other units are turned into years aloud", "[cli]") {
  const std::string text = one_line(
      run("fit " + example("lake-trout.csv") + " --model vb --age-unit months --at-ages 12").out);
  CHECK(contains(text, "from months into years"));
  CHECK(contains(text, "goes beyond the oldest age sampled, 2.42"));
}

TEST_CASE("The example of gonads is what its description says", "[cli]") {
  const Scratch scratch;
  CHECK(scratch.shell("'" BIPHASE_SOURCE "/docs/examples/make-spawners'").out ==
        read_file(BIPHASE_SOURCE "/docs/examples/spawners.csv"));
  const Ran ran = run("reproduction " + example("spawners.csv") +
                      " --gamma 1.2 --spawning-from 09-01 --format csv");
  for (const Record& row : parse_csv(ran.out)) {
    CHECK(contains(row.at("warnings"), "not_optimal") == (row.at("subject") == "fgo"));
    if (row.at("subject") == "vgo" && row.at("name") == "efficiency")
      CHECK(std::stod(row.at("estimate")) == relative(0.5, 0.1));
  }
  CHECK(contains(ran.out, "gonads,vgo,"));
  CHECK(contains(ran.err, "Do not rely on FGO's predicted gonads"));
}

TEST_CASE("A ranking by DIC gives its gaps in CSV too", "[cli]") {
  const std::string command =
      "compare " + example("lake-trout.csv") + " --model vb,gompertz --method bayes";
  std::vector<double> gaps;
  for (const auto& row : parse_csv(run(command + " --format csv").out)) {
    if (row.at("name") == "delta_dic") gaps.push_back(std::stod(row.at("estimate")));
  }
  REQUIRE(gaps.size() == 2);
  const auto fits = run_json(command)["groups"][0]["fits"];
  CHECK(gaps[0] + gaps[1] ==
        fits[0]["delta_dic"].get<double>() + fits[1]["delta_dic"].get<double>());
}
