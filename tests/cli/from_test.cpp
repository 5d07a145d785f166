#include <array>
#include <set>
#include <sstream>

#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace from_test {
namespace {

using nlohmann::json;

// Results that are fitted once, in a folder that the tests only add to.
const Scratch& results() {
  static const Scratch scratch;
  static const Ran made = scratch.shell(
      "cp " + example("lake-trout.csv") +
      " trout.csv && "
      "biphase mortality trout.csv --out result.json && "
      "biphase fit trout.csv --model fg,vb,gompertz --out curves.json && "
      // The males are the females at half the length.
      "awk -F, 'NR == 1 { print \"age,length_mm,mature,sex\"; next } "
      "{ print $0 \",F\"; print $1 \",\" $2 / 2 \",\" $3 \",M\" }' trout.csv >sexes.csv && "
      "biphase fit sexes.csv --model vgo --by sex --out sexes.json");
  INFO(made.err);
  REQUIRE(made.exit_code == 0);
  return scratch;
}

std::string printed(const std::string& arguments) {
  const Ran ran = results().shell("biphase " + arguments);
  INFO(arguments << "\n" << ran.err);
  REQUIRE(ran.exit_code == 0);
  return ran.out;
}

json answer(const std::string& arguments) {
  return json::parse(printed(arguments + " --format json"));
}

json stored_group(const std::string& file, std::size_t group = 0) {
  return json::parse(results().read(file)).at("groups").at(group);
}

json stored_fit(const json& group, const std::string& model) {
  for (const json& fit : group.at("fits")) {
    if (fit.at("model") == model) return fit;
  }
  throw std::runtime_error("No fit of " + model);
}

double fitted(const json& fit, const std::string& name) {
  return fit.at("parameters").at(name).at("estimate");
}

// What a user would otherwise have to type.
std::string typed_size() {
  const json optimum = stored_group("result.json").at("adapted").at("optimum");
  return " --h " + optimum.at("h").dump() + " --v0 " + optimum.at("v0").dump();
}

std::string typed_optimum() {
  return typed_size() + " --survival " +
         stored_group("result.json")["adapted"]["optimum"]["survival"].dump();
}

std::string typed_cv() {
  return fmt::format(" --cv {}", fitted(stored_fit(stored_group("result.json"), "vgo"), "cv"));
}

void check_cell(const std::string& cell, const json& expected) {
  if (expected.is_null()) {
    CHECK(cell.empty());
  } else {
    CHECK(std::stod(cell) == relative(expected, 1e-9));
  }
}

void check_harvest_cells(const Record& row, const json& strategy) {
  for (const std::string life : {"unchanged", "adapted"}) {
    for (const std::string key : {"yield", "spr", "f_max", "f_0_1", "f_spr"}) {
      CAPTURE(life, key);
      check_cell(row.at(fmt::format("{}_{}", life, key)),
                 strategy.at("per_recruit").at(life).at(key));
    }
  }
}

// Takes out every key that version 0.1.0 did not write.
void keep_released(json& value, const std::string& path, const std::set<std::string>& released) {
  if (value.is_array()) {
    for (json& item : value) keep_released(item, path + "[]", released);
  }
  if (!value.is_object()) return;
  for (auto item = value.begin(); item != value.end();) {
    const std::string own = path + "." + item.key();
    const auto next = released.lower_bound(own);
    if (next == released.end() || !next->starts_with(own)) {
      item = value.erase(item);
    } else {
      keep_released(*item++, own, released);
    }
  }
}

}  // namespace

TEST_CASE("solve --from is solve with the fitted numbers typed in", "[from]") {
  const std::string fishery =
      " --fishing 0.05 --size-limit 300 --max-age 20 --skip-reference-rates";
  const json from = answer("solve --from result.json" + fishery);
  const json typed = answer("solve --model vgo" + typed_optimum() + typed_cv() + fishery);
  CHECK(from.at("conditions") == typed.at("conditions"));
  CHECK(from.at("strategies") == typed.at("strategies"));
  CHECK(typed.at("over_mortality").empty());

  const json M = stored_group("result.json").at("adapted").at("M");
  const std::array ends{M.at("lower"), M.at("upper")};
  REQUIRE(from.at("over_mortality").size() == 2);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const json at_end = answer(fmt::format("solve --model vgo --mortality {}{}{}{}",
                                           ends.at(i).dump(), typed_size(), typed_cv(), fishery));
    CHECK(from["over_mortality"][i].at("mortality") == ends.at(i));
    CHECK(from["over_mortality"][i].at("strategies").at(0).at("per_recruit") ==
          at_end["strategies"][0].at("per_recruit"));
  }
  const std::string text = one_line(printed("solve --from result.json" + fishery));
  CHECK(contains(text, "Started from the adapted M of trout.csv"));
  CHECK(contains(text, "Over the interval of M"));
  CHECK(contains(text, "After 100 years, evolution has changed yield per recruit by"));
  CHECK(contains(text, "Recruitment is held fixed"));
}

TEST_CASE("flags override --from", "[from]") {
  for (const std::string flag : {"--mortality 0.3", "--survival 0.7", "--set s=0.7"}) {
    const json from = answer("solve --from result.json " + flag);
    CHECK(from.at("strategies") ==
          answer(fmt::format("solve --model vgo {}{}", flag, typed_size())).at("strategies"));
    CHECK(from.at("over_mortality").empty());
  }
  const json faster = answer("solve --from result.json --h 60");
  CHECK(faster.at("conditions").at("h") == 60);
  CHECK(faster.at("over_mortality").size() == 2);
  const std::string fishery = " --fishing 0.2 --size-limit 450 --skip-reference-rates";
  CHECK(answer("solve --from result.json --cv 0" + fishery).at("strategies") ==
        answer("solve --model vgo" + typed_optimum() + fishery).at("strategies"));
}

TEST_CASE("--from-model takes that fit, and gives back its curve", "[from]") {
  for (const auto& [file, model] :
       std::vector<std::pair<std::string, std::string>>{{"result.json", "vgo"},
                                                        {"result.json", "fgo"},
                                                        {"curves.json", "fg"},
                                                        {"curves.json", "vb"}}) {
    const std::string name = model;
    CAPTURE(name);
    const json group = stored_group(file);
    const json solved =
        answer(fmt::format("solve --from {} --from-model {} --max-age 30", file, name));
    CHECK(solved.at("conditions").at("h") == fitted(stored_fit(group, name), "h"));
    const json life = solved.at("strategies").at(0);
    CHECK(life.at("model") == name);
    for (const json& row : group.at("at_age")) {
      CHECK(life.at("trajectory").at(row.at("age").get<std::size_t>()).at("length").get<double>() ==
            relative(row.at("fitted").at(name), 1e-7));
    }
  }
  CHECK(contains(codes(answer("solve --from result.json --from-model fgo").at("warnings")),
                 "not_optimal"));
}

TEST_CASE("--group chooses among the groups of a result", "[from]") {
  const double females = fitted(stored_fit(stored_group("sexes.json"), "vgo"), "h");
  const auto h_of = [](const std::string& group) {
    return answer("solve --from sexes.json --group " + group)
        .at("conditions")
        .at("h")
        .get<double>();
  };
  CHECK(h_of("F") == females);
  CHECK(h_of("sex=f") == females);
  CHECK(h_of("M") == relative(females / 2, 1e-4));
  CHECK(contains(printed("solve --from sexes.json --group M --fishing 0.1 --skip-reference-rates"),
                 "(mm cubed)"));
}

TEST_CASE("sweep, stability and simulate start from a fit too", "[from]") {
  const std::string grid = " --fishing 0.02,0.2 --size-limit 300,450 --skip-reference-rates";
  CHECK(printed("sweep --from result.json" + grid) ==
        printed("sweep --model vgo" + typed_optimum() + typed_cv() + grid));

  const json group = stored_group("result.json");
  const json optimum = group.at("adapted").at("optimum");
  const double h = optimum.at("h");
  const json stability = answer("stability --from result.json");
  CHECK(stability.at("v_inf").get<double>() ==
        relative(2 * h / (1 - optimum.at("survival").get<double>()), 1e-12));
  const double lower = group["adapted"].at("M").at("lower");
  CHECK(stability.at("over_mortality").at(0).at("v_inf").get<double>() ==
        relative(-2 * h / std::expm1(-lower), 1e-12));

  const json sample = answer("simulate --from result.json --n 5");
  CHECK(sample.at("truth").at("s") == optimum.at("survival"));
  for (const char* name : {"h", "v0"}) CHECK(sample["truth"].at(name) == optimum.at(name));
  for (const char* name : {"cv", "b_age"})
    CHECK(sample["truth"].at(name) == fitted(stored_fit(group, "vgo"), name));
  CHECK(sample.at("current_mortality") ==
        group["current"].at("chapman_robson").at("Z").at("estimate"));
  const json other =
      answer("simulate --from result.json --n 5 --mortality 0.3 --cv 0.2").at("truth");
  CHECK(other.at("M").get<double>() == relative(0.3, 1e-12));
  CHECK(other.at("cv") == 0.2);
  CHECK(other.at("h") == h);
  CHECK(answer("simulate --from curves.json --from-model gompertz --n 5").at("truth").at("a") ==
        fitted(stored_fit(stored_group("curves.json"), "gompertz"), "a"));
}

TEST_CASE("the yield in sweep's and solve's CSV is that of solve's JSON", "[from]") {
  const std::string scenario =
      " --model fgo --mortality 0.3 --size-limit 2.5 --spr-target 0.6 --spawning-cost 0.2 "
      "--maternal-exponent 0.1 --cv 0.1 --fishing ";
  const std::vector<Record> rows = parse_csv(printed("sweep" + scenario + "0.05,0.3"));
  REQUIRE(rows.size() == 2);
  for (const Record& row : rows) {
    const json life = answer("solve" + scenario + row.at("fishing")).at("strategies").at(0);
    check_harvest_cells(row, life);
    check_harvest_cells(
        parse_csv(printed("solve --format csv" + scenario + row.at("fishing"))).at(0), life);
  }
  const auto costs =
      parse_csv(printed("sweep --model vgo --mortality 0.3 --fishing 0.2 --size-limit 2.5 "
                        "--max-size 5.5 --spawning-cost 0.3,100 --skip-reference-rates"));
  CHECK(costs.at(0).at("skipped_spawnings") == "3");
  CHECK(costs.at(0).at("fatal_spawning") == "0");
  CHECK(costs.at(1).at("fatal_spawning") == "1");
}

TEST_CASE("the best rule of a map is the best row of its CSV", "[from]") {
  const Ran ran = results().shell(
      "biphase sweep --model vgo --mortality 0.3 --fishing 0.02:0.18:5 --size-limit 1.5:5.5:5 "
      "--skip-reference-rates");
  const std::vector<Record> rows = parse_csv(ran.out);
  REQUIRE(rows.size() == 25);
  for (const std::string life : {"unchanged", "adapted"}) {
    const Record best =
        *std::max_element(rows.begin(), rows.end(), [&](const Record& a, const Record& b) {
          return std::stod(a.at(life + "_yield")) < std::stod(b.at(life + "_yield"));
        });
    const std::string lead = life + " most yield ";
    const std::string said = one_line(ran.err);
    REQUIRE(contains(said, lead));
    std::istringstream numbers(said.substr(said.find(lead) + lead.size()));
    for (const std::string& column :
         std::vector<std::string>{"fishing", "size_limit", life + "_yield"}) {
      double shown = 0;
      numbers >> shown;
      CHECK(shown == relative(std::stod(best.at(column)), 1e-3));
    }
  }
}

TEST_CASE("--from opens a result with only the keys of the release", "[from][released]") {
  std::set<std::string> released;
  std::istringstream lines(read_file(BIPHASE_SOURCE "/tests/released/outputs.txt"));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("json ")) released.insert(line.substr(5));
  }
  json old = json::parse(results().read("result.json"));
  keep_released(old, "", released);
  REQUIRE(!old.at("groups").at(0).contains("adapted"));
  results().write("old.json", old.dump());
  for (const std::string command : {"solve", "stability", "simulate"}) {
    CHECK(printed(command + " --from old.json --format csv") ==
          printed(command + " --from result.json --from-model vgo --format csv"));
  }
  CHECK(answer("solve --from old.json").at("over_mortality").size() == 2);
}

TEST_CASE("--from says what is wrong with a result", "[from]") {
  json later = json::parse(results().read("result.json"));
  later["schema"] = 2;
  results().write("later.json", later.dump());
  results().write("solved.json", printed("solve --survival 0.75 --format json"));
  results().write("cut.json", results().read("result.json").substr(0, 2000));
  for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
           {"--from absent.json", "absent.json cannot be read"},
           {"--from trout.csv", "trout.csv: "},
           {"--from cut.json", "cut.json: "},
           {"--from solved.json", "not the JSON result of fit, compare or mortality"},
           {"--from later.json", "a later biphase"},
           {"--from sexes.json", "It has several groups"},
           {"--from sexes.json --group X", "does not name exactly one of its groups"},
           {"--from result.json --group F", "It has no groups"},
           {"--from result.json --from-model vb", "--from-model adapted, vgo or fgo"},
           {"--from curves.json --from-model gompertz", "no strategy of growth and reproduction"},
           {"--from curves.json --from-model vb --fishing 0.2", "--mortality"},
           {"--from result.json --beta 0.7", "Fit again with that --beta"},
           {"--group F", "Name its file with --from"}}) {
    const Ran ran = results().shell("biphase solve " + fault.first);
    INFO(fault.first << "\n" << ran.err);
    CHECK(ran.exit_code == 2);
    CHECK(contains(one_line(ran.err), fault.second));
  }
}

TEST_CASE("a fishery says which rows it rests on, and where its M is far from the natural",
          "[cli]") {
  printed("mortality sexes.csv --where sex=F --stock-oldest-age 100 --out old.json");
  CHECK(contains(one_line(printed("solve --from old.json")), "the adapted M of sexes.csv, sex=F"));
  const auto warns = [](const std::string& flags) {
    return contains(codes(answer("solve --skip-reference-rates --from " + flags)["warnings"]),
                    "far_from_natural");
  };
  CHECK(warns("old.json --fishing 0.1"));
  CHECK_FALSE(warns("old.json"));
  CHECK_FALSE(warns("old.json --fishing 0.1 --mortality 0.06"));
  CHECK_FALSE(warns("result.json --fishing 0.1"));
  const std::string own = "solve --skip-reference-rates --from old.json --fishing 0.1";
  CHECK(contains(codes(answer(own + " --mortality 0.06")["warnings"]), "not_the_fitted_life"));
  CHECK_FALSE(contains(codes(answer(own)["warnings"]), "not_the_fitted_life"));
}

}  // namespace from_test
