#include <algorithm>

#include "harness/survey_folder.hpp"

namespace {

void check_same_survey(const nlohmann::json& group, const nlohmann::json& wanted) {
  CHECK(group["corrections"]["n_aged"] == wanted["corrections"]["n_aged"]);
  CHECK(group["corrections"]["n_unaged"] == wanted["corrections"]["n_unaged"]);
  CHECK(group["fits"][0]["nll"].get<double>() == absolute(wanted["fits"][0]["nll"], 1e-4));
  REQUIRE(group["age_composition"].size() == wanted["age_composition"].size());
  for (const char* part : {"estimate", "se"})
    CHECK(group["age_composition"][1]["share"][part].get<double>() ==
          relative(wanted["age_composition"][1]["share"][part], 1e-9));
}

// By class of length: the aged at ages 1 to 5, and then all that were measured.
const std::map<int, std::vector<int>> kSmallKey{
    {110, {10, 0, 0, 0, 0, 120}}, {130, {6, 4, 0, 0, 0, 200}}, {150, {1, 7, 2, 0, 0, 150}},
    {170, {0, 4, 5, 1, 0, 90}},   {190, {0, 0, 4, 4, 2, 40}},  {210, {0, 0, 1, 2, 4, 7}}};

std::string small_key_in_rows() {
  std::string text = "age,length,count\n";
  for (const auto& [length, row] : kSmallKey) {
    int unaged = row[5];
    for (int age = 1; age <= 5; ++age) {
      if (row[age - 1] > 0) text += fmt::format("{},{},{}\n", age, length, row[age - 1]);
      unaged -= row[age - 1];
    }
    if (unaged > 0) text += fmt::format(",{},{}\n", length, unaged);
  }
  return text;
}

}  // namespace

TEST_CASE("The key's shares and variances are those of double sampling", "[sampling]") {
  const SurveyFolder folder("true");
  folder.write("rows.csv", small_key_in_rows());
  const auto group = folder.group("fit rows.csv --sampling by-length");
  CHECK(group["corrections"]["length_class"] == 20);
  REQUIRE(group["age_composition"].size() == 5);
  constexpr double kMeasured = 607;
  for (std::size_t age = 0; age < 5; ++age) {
    const auto aged = [](const std::vector<int>& row) { return std::min(row[5], 10) * 1.0; };
    double share = 0;
    for (const auto& own : kSmallKey)
      share += own.second[5] / kMeasured * own.second[age] / aged(own.second);
    double variance = 0;
    for (const auto& [length, row] : kSmallKey) {
      const double w = row[5] / kMeasured;
      const double q = row[age] / aged(row);
      variance += w * w * q * (1 - q) / (aged(row) - 1) + w * std::pow(q - share, 2) / kMeasured;
    }
    const auto& found = group["age_composition"][age]["share"];
    CHECK(found["estimate"].get<double>() == relative(share, 1e-9));
    CHECK(found["se"].get<double>() == relative(std::sqrt(variance), 1e-9));
  }
}

TEST_CASE("A key as a table gives what its rows do", "[sampling]") {
  const SurveyFolder folder("true");
  folder.write("rows.csv", small_key_in_rows());
  const auto wanted = folder.group("fit rows.csv --sampling by-length");
  std::string body;
  std::string aged = "length,1,2,3,4,5\n";
  std::string lengths = "length,count\n";
  for (const auto& [length, row] : kSmallKey) {
    body += fmt::format("{}-{},{}\n", length - 10, length + 10, fmt::join(row, ","));
    aged += fmt::format("{},{}\n", length, fmt::join(row.begin(), row.end() - 1, ","));
    lengths += fmt::format("{},{}\n", length, row[5]);
  }
  for (const char* last : {"total", "measured", "N"}) {
    CAPTURE(last);
    folder.write("key.csv", fmt::format("length,1,2,3,4,5,{}\n{}", last, body));
    check_same_survey(folder.group("fit key.csv --sampling by-length"), wanted);
  }
  folder.write("key.csv", "Bin,1,2,3,4,5,total\n" + body);
  check_same_survey(folder.group("fit key.csv --sampling by-length"), wanted);
  check_same_survey(folder.group("fit key.csv --sampling by-length --length bin"), wanted);
  folder.write("key.csv", "length,1.0,2.0,3.0,4.00,5.0,total\n" + body);
  check_same_survey(folder.group("fit key.csv --sampling by-length"), wanted);
  folder.write("key.csv", "length,1,2,3,4,5,measured\n80-100,100,0,0,0,0,7\n" + body);
  folder.refuses("fit key.csv --sampling by-length", "100 aged animals, but a total of 7");
  folder.write("key.csv", "length,1,2,3\n100-119,100,0,0\n120-139,33,67,0\n140-159,0,50,50\n");
  folder.refuses("fit key.csv", "as percentages do");
  folder.write("aged.csv", aged);
  folder.write("lengths.csv", lengths);
  check_same_survey(folder.group("fit aged.csv --length-sample lengths.csv"), wanted);
}

TEST_CASE("A length sample may be the whole, the rest, or a table of frequencies", "[sampling]") {
  const SurveyFolder folder(kSurveyed + "--n 1200 --aged-per-class 10 --length-class 20" +
                            kWholeLengths + R"( >all.csv
      grep -v '^,' all.csv >aged.csv
      cut -d, -f2 all.csv >whole.csv
      (echo length; grep '^,' all.csv | cut -d, -f2) >rest.csv
      (echo length,n; tail -n +2 whole.csv | sort -n | uniq -c | awk '{print $2","$1}') >table.csv)");
  const std::string flags = " --model vb --length-class 20 --sampling by-length";
  const auto wanted = folder.group("fit all.csv" + flags);
  for (const std::string name : {"whole", "rest", "table"}) {
    CAPTURE(name);
    const auto group =
        folder.group(fmt::format("fit aged.csv --length-sample {}.csv{}", name, flags));
    check_same_survey(group, wanted);
    CHECK(contains(codes(group["warnings"]), "length_sample_apart") == (name == "rest"));
  }
}

TEST_CASE("A length sample in classes gives what its own lengths do", "[sampling]") {
  const SurveyFolder folder(kSurveyed + R"(--n 6000 --aged-per-class 15 --length-class 25 >all.csv
      grep -v '^,' all.csv >aged.csv
      classes() {
        awk -F, 'NR>1{n[25*int($2/25)]++} END{print "length,n"; for(l in n) print '"$1"'}' all.csv
      }
      classes 'l"-"l+25","n[l]' >ranges.csv
      classes 'l","n[l]' >lower.csv
      classes 'l+12.5","1000*n[l]' >raised.csv)");
  const std::string flags = " --model vb --maturity none --sampling by-length --at-ages 1";
  const auto exact = folder.group("fit all.csv" + flags);
  const auto binned = folder.group("fit aged.csv --length-sample ranges.csv" + flags);
  CHECK(binned["corrections"]["n_unaged"] == exact["corrections"]["n_unaged"]);
  CHECK(binned["warnings"].empty());
  // Taken as exact, the middles of the classes would raise the cv by 6 SEs.
  CHECK(errors_from(binned["fits"][0]["parameters"]["cv"],
                    exact["fits"][0]["parameters"]["cv"]["estimate"]) < 2);
  CHECK(errors_from(binned["fits"][0]["curve"][0]["size"],
                    exact["fits"][0]["curve"][0]["size"]["estimate"]) < 2);
  for (const auto& [file, code] :
       {std::pair{"lower.csv", "binned_lengths"}, std::pair{"raised.csv", "raised_lengths"}}) {
    const auto group = folder.group(fmt::format("fit aged.csv --length-sample {}{}", file, flags));
    CHECK(contains(codes(group["warnings"]), code));
  }
}

TEST_CASE("Unaged animals of no known sex never stand for one sex", "[sampling]") {
  const SurveyFolder folder(kSurveyed + R"(--n 1500 --aged-per-class 20 --length-class 25 >one.csv
      awk '{print $0","(NR==1 ? "sex" : NR%3 ? "F" : "M")}' one.csv >sexed.csv
      sed '/^,/s/[FM]$//' sexed.csv >unsexed.csv
      grep -v '^,' sexed.csv >aged.csv
      cut -d, -f2 one.csv >lengths.csv)");
  const std::string flags = " --model vb --maturity none --sampling by-length --by sex";
  const auto sexed = folder.json("fit sexed.csv" + flags);
  CHECK(sexed["warnings"].empty());
  // Neither sex fills the quota alone.
  for (const auto& group : sexed["groups"]) CHECK(group["corrections"]["length_class"] == 25);
  const auto unsexed = folder.json("fit unsexed.csv" + flags);
  CHECK(contains(codes(unsexed["warnings"]), "unaged_without_group"));
  CHECK(unsexed["groups"][0]["corrections"]["conditional"] == true);
  folder.refuses("fit unsexed.csv --unsexed share" + flags, "would bias the growth and Z of each");
  folder.refuses("fit aged.csv --length-sample lengths.csv" + flags, "is not divided as --by");
}

TEST_CASE("A gear is doubted in the wrong unit, and may hide the oldest age", "[sampling]") {
  const SurveyFolder folder(kSurveyed + "--n 600 >fish.csv");
  const auto warnings = [&](const std::string& gear) {
    return codes(folder.group("fit fish.csv --model vb" + gear)["warnings"]);
  };
  CHECK(contains(warnings(" --selectivity-l50 10 --selectivity-l95 13"), "idle_selectivity"));
  CHECK_FALSE(
      contains(warnings(" --selectivity-l50 100 --selectivity-l95 130"), "idle_selectivity"));
  const auto uses_oldest = [&](const std::string& gear) {
    return folder.group("mortality fish.csv --model vgo" + gear)["natural"]["estimators"].contains(
        "longevity");
  };
  CHECK(uses_oldest(" --max-length 700"));
  CHECK_FALSE(uses_oldest(" --max-length 300"));
}

TEST_CASE("A least length that has moved A50 names the flag that corrects it", "[sampling]") {
  const SurveyFolder folder(kSurveyed + "--n 6000 >fish.csv");
  const double A50 = folder.group("maturity fish.csv")["ogives"]["A50"]["estimate"];
  for (const std::string command : {"maturity", "mortality --model vgo", "fit --model vb"}) {
    CAPTURE(command);
    const auto cut = folder.group(command + " fish.csv --min-length 260");
    CHECK(errors_from(cut["ogives"]["A50"], A50) > 4);
    CHECK(contains(cut["warnings"].dump(), "--size-limit 260"));
  }
  const auto corrected = folder.group("maturity fish.csv --min-length 260 --size-limit 260");
  CHECK(errors_from(corrected["ogives"]["A50"], A50) < 3);
  CHECK(corrected["warnings"].empty());
  CHECK(folder.group("maturity fish.csv --min-length 130")["warnings"].empty());
}

TEST_CASE("What cannot be corrected is refused by name", "[sampling]") {
  const SurveyFolder folder(kSurveyed + R"(--n 800 --aged-per-class 8 --length-class 20 >fish.csv
      awk -F, '$1=="" || $2<160 || $2>=220 || NR==1' fish.csv >gap.csv
      awk -F, -v OFS=, 'NR>1 && $1!="" {$1+=NR%3/4}1' fish.csv | grep -v '^,' >dated.csv
      sed 1s/length/weight/ fish.csv >weights.csv)");
  const std::string fit = "fit fish.csv --model vb ";
  for (const auto& [arguments, words] : std::vector<std::pair<std::string, std::string>>{
           {fit + "--sampling by-length --bootstrap 100", "cannot be combined with --bootstrap"},
           {fit + "--max-length 400 --bootstrap 100", "cannot be combined with --bootstrap"},
           {"fit fish.csv --ageing-cv 0.1 --maturity-weight 2", "with --maturity-weight"},
           {"fit weights.csv --sampling by-length", "is about lengths"},
           {fit + "--length-class 20", "belong to --sampling by-length"},
           {fit + "--sampling random --length-sample fish.csv", "belong to --sampling by-length"},
           {fit + "--sampling by-length --length-class 0", "length-class"},
           {fit + "--selectivity-l50 200", "--selectivity-l95 go together"},
           {fit + "--selectivity-sd 20", "--selectivity-peak and"},
           {fit + "--selectivity-l50 200 --selectivity-l95 150", "not above --selectivity-l50"},
           {fit + "--ageing-cv 10", "ageing-cv"},
           {fit + "--ageing-cv -0.1", "ageing-cv"},
           {fit + "--size-limit 200", "The selectivity is 0"},
           {fit + "--selectivity-peak 25 --selectivity-sd 5", "The selectivity is 0"},
           {fit + "--protect-from 200 --protect-to 250", "The selectivity is 0"},
           {"fit gap.csv --sampling by-length --length-class 20",
            "No animal was aged in the length classes 160 to 180"},
           {"fit dated.csv --ageing-cv 0.1", "whole years apart"},
           {"fit dated.csv --sampling by-length", "With no unaged animals"},
           {"simulate --reads a,b", "needs --ageing-cv"},
           {"simulate --length-class 5", "belongs to --sampling by-length"},
           {"simulate --model west --sampling by-length", "no lengths"}})
    folder.refuses(arguments, words);
}

TEST_CASE("Every command that meets ageing by length names the flag", "[sampling]") {
  const SurveyFolder folder(kSurveyed +
                            "--n 1500 --aged-per-class 8 --length-class 20 >fish.csv\n" +
                            "grep -v '^,' fish.csv >aged.csv\n" + kSurveyed + ">random.csv");
  for (const char* command :
       {"fit --model vb", "compare --model vb,gompertz", "mortality --model vgo", "maturity"}) {
    const auto warnings = [&](const char* rest) {
      return one_line(folder.shell(fmt::format("biphase {} {}", command, rest)).err);
    };
    CAPTURE(command);
    CHECK(contains(warnings("fish.csv --format json"), "--sampling by-length"));
    CHECK(contains(warnings("aged.csv --format json"), "--length-sample"));
    CHECK_FALSE(contains(warnings("aged.csv --format json"), "--sampling by-length"));
    CHECK_FALSE(contains(warnings("random.csv --format json"), "aged_by_length"));
    const std::string corrected = warnings("aged.csv --sampling by-length --format json");
    CHECK(contains(corrected, "steady recruitment"));
    CHECK_FALSE(contains(corrected, "aged_by_length"));
  }
}

TEST_CASE("A doubt about the sampling goes with a stored result", "[sampling]") {
  const SurveyFolder folder(kSurveyed + R"(--n 1500 --aged-per-class 15 | grep -v '^,' >aged.csv
      biphase mortality aged.csv --model vgo --sampling by-length --out result.json)");
  CHECK(contains(codes(folder.json("solve --from result.json")["warnings"]),
                 "conditional_on_length"));
}
