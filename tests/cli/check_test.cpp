#include <filesystem>

#include "biphase/data/sample.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("check does not call a column unused that rows were left out by", "[cli]") {
  const Scratch scratch;
  scratch.write("fish.csv", "tag,age,length\na,1,10\na,1,10\nb,2,20\n");
  const auto shown = [&](const std::string& id) {
    return one_line(scratch.shell("biphase check fish.csv --id " + id).out);
  };
  CHECK(contains(shown("tag"), "\"tag\" shows repeats"));
  CHECK(contains(shown("none"), "\"tag\" unused"));
}

TEST_CASE("check shows each column, code, guess and row left out", "[cli]") {
  const Scratch scratch;
  scratch.write(
      "fish.csv",
      "Autumn survey\ntag;Age (months);FL;mat;sex;line\na;12;10,5;imm;F;=1+1\nb;36;30;mat;F;x\n"
      "c;;22;imm;F;x\nd;24;20;imm;M;x\ne;;23;;F;x\nTotal;72;105,5;;;\n");
  const std::string command = "biphase check fish.csv --where sex=F";
  const std::string text = one_line(scratch.shell(command).out);
  for (const char* part :
       {"! Left out 1 row as a total", "A row is one animal", "2 \"Age (months)\" age",
        "5 \"sex\" chooses rows", "6 \"line\" unused", "maturity \"imm\" 2 immature",
        "unit of age months --age-unit", "decimal mark comma --decimal", "--summary-rows keep",
        "2 rows with no age: lines 5, 7.", "1 row not selected by --where: line 6."})
    CHECK(contains(text, part));

  CHECK(scratch.shell(command + " --format csv").out ==
        "line,fate,age,length,maturity,count,tag,sex,file_line\n3,used,1,10.5,0,1,a,F,'=1+1\n"
        "4,used,3,30,1,1,b,F,x\n5,no_age,,22,0,1,c,F,x\n6,not_selected,2,20,0,1,d,M,x\n"
        "7,no_age,,23,,1,e,F,x\n8,summary,6,105.5,,1,Total,,\n");
  const auto json = nlohmann::json::parse(scratch.shell(command + " --format json").out);
  CHECK(json["kind"] == "animals");
  CHECK(json["animals"] == 2);
  CHECK(json["columns"][2] == nlohmann::json{{"name", "FL"}, {"role", "length"}});
  CHECK(json["rows"][3]["fate"] == "not_selected");
}

TEST_CASE("check says that weights are read for growth, since mortality reads none", "[cli]") {
  const Scratch scratch;
  const auto purpose_of = [&](const std::string& size) {
    scratch.write("fish.csv", "age," + size + "\n1,10\n2,80\n2,90\n");
    return nlohmann::json::parse(
        scratch.shell("biphase check fish.csv --format json").out)["purpose"];
  };
  CHECK(purpose_of("weight") == "growth");
  CHECK(purpose_of("length") == "mortality");
}

TEST_CASE("check lists the columns of a file that raises a question", "[cli]") {
  const Ran ran = run(fmt::format("check '{}'", case_file("same-name.csv")));
  CHECK(ran.exit_code == 2);
  CHECK(contains(one_line(ran.out), "3 \"Age\""));
  CHECK(contains(ran.err, "as in --age 1"));
}

TEST_CASE("The rows that check calls used are those that are fitted", "[cli]") {
  int compared = 0;
  for (const auto& entry : std::filesystem::directory_iterator(case_file(""))) {
    const std::string path = entry.path().string();
    const Ran ran = run(fmt::format("check '{}' --purpose growth --format json", path));
    if (ran.exit_code != 0) continue;
    CAPTURE(path);
    std::array<double, 3> shown{};
    const auto result = nlohmann::json::parse(ran.out);
    for (const auto& row : result["rows"]) {
      if (row["fate"] != "used" || !row.contains("length")) continue;
      const double count = row["count"];
      shown = {shown[0] + count, shown[1] + count * row["age"].get<double>(),
               shown[2] + count * row["length"].get<double>()};
    }
    std::array<double, 3> read{};
    const biphase::Sample sample = biphase::read_dataset(path).groups.at(0).sample;
    for (std::size_t row = 0; row < sample.length.size(); ++row) {
      if (std::isnan(sample.age[row] + sample.length[row]) ||
          (!sample.plus_group.empty() && sample.plus_group[row] > 0))
        continue;
      const double count = sample.count.empty() ? 1 : sample.count[row];
      read = {read[0] + count, read[1] + count * sample.age[row],
              read[2] + count * sample.length[row]};
    }
    CHECK(shown == read);
    ++compared;
  }
  CHECK(compared > 35);
}
