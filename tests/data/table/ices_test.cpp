#include "harness/checks.hpp"
#include "harness/drawn_tables.hpp"
#include "harness/program.hpp"
#include "harness/samples.hpp"
#include "support/random.hpp"

using namespace biphase;

namespace {

// A simulated survey, with its numbers caught and aged kept apart from the records that it writes.
struct Exchange {
  std::string hauls, lengths, fish;
  std::map<int, double> caught;               // By length in cm.
  std::map<int, std::map<int, double>> aged;  // By that, and then by age.

  [[nodiscard]] std::string text(bool new_names) const {
    return fmt::format(
        fmt::runtime(
            new_names
                ? "RecordHeader,Year,Platform,HaulNumber,HaulDuration,HaulValidity,DataType\n{}"
                  "RecordHeader,Year,Platform,HaulNumber,SpeciesValidity,SpeciesSex,"
                  "SubsamplingFactor,"
                  "LengthCode,LengthClass,NumberAtLength,ValidAphiaID\n{}"
                  "RecordHeader,Year,LengthCode,LengthClass,IndividualSex,IndividualAge,"
                  "NumberAtLength,ValidAphiaID\n{}"
                : "RecordType,Year,Ship,HaulNo,HaulDur,HaulVal,DataType\n{}"
                  "RecordType,Year,Ship,HaulNo,SpecVal,Sex,SubFactor,LngtCode,LngtClass,HLNoAtLngt,"
                  "Valid_Aphia\n{}"
                  "RecordType,Year,LngtCode,LngtClass,Sex,Age,CANoAtLngt,Valid_Aphia\n{}"),
        hauls, lengths, fish);
  }
};

// The hauls are whole, subsampled, per hour and in mm; and the last is invalid.
Exchange simulated_exchange() {
  Random random(7);
  Exchange file{"HH,2020,A,1,30,V,R\nHH,2020,A,2,30,V,S\nHH,2020,B,1,20,V,C\nHH,2020,B,2,30,I,R\n",
                "HL,2020,B,2,1,-9,1,1,12,5000,1\nHL,2020,A,1,1,-9,1,1,30,9000,2\n"
                "HL,2019,A,1,1,-9,1,1,30,9000,1\nHL,2020,A,1,4,-9,1,-9,-9,-9,1\n"};
  std::map<int, int> quota;
  for (int i = 0; i < 2400; ++i) {
    const int age = 1 + std::min(9, static_cast<int>(-std::log(random.uniform()) / 0.5));
    const int cm =
        static_cast<int>(50 * -std::expm1(-0.3 * (age + 0.5)) * (1 + 0.08 * random.normal()));
    const int haul = i % 3;
    file.caught[cm] += haul == 1 ? 2.5 : 1;
    file.lengths += std::array{fmt::format("HL,2020,A,1,1,-9,1,1,{},1,1\n", cm),
                               fmt::format("HL,2020,A,2,1,-9,2.5,.,{},1,1\n", 10 * cm),
                               fmt::format("HL,2020,B,1,1,-9,1,1,{},3,1\n", cm)}
                        .at(haul);
    if (++quota[cm] > 8) continue;
    ++file.aged[cm][age];
    file.fish += fmt::format("CA,2020,1,{},{},{},1,1\n", cm, i % 2 == 0 ? "F" : "M", age);
  }
  return file;
}

}  // namespace

TEST_CASE("The HL records, raised, are the length sample of an exchange file", "[data]") {
  const Exchange file = simulated_exchange();
  std::map<int, double> at_age;
  double all = 0;
  for (const auto& [cm, ages] : file.aged) {
    double aged = 0;
    for (const auto& age : ages) aged += age.second;
    for (const auto& age : ages) at_age[age.first] += file.caught.at(cm) * age.second / aged;
    all += file.caught.at(cm);
  }
  const Scratch scratch;
  for (const bool new_names : {false, true}) {
    scratch.write("survey.csv", file.text(new_names));
    const auto result = nlohmann::json::parse(
        scratch
            .shell(
                "biphase mortality survey.csv --sampling by-length --length-class 1 --format json")
            .out);
    const auto& group = result["groups"][0];
    CHECK(group["corrections"]["conditional"] == false);
    REQUIRE(group["age_composition"].size() == at_age.size());
    for (const auto& row : group["age_composition"])
      CHECK(row["share"]["estimate"].get<double>() == relative(at_age.at(row["age"]) / all, 1e-9));
    CHECK(group["current"]["chapman_robson"]["Z"]["estimate"].get<double>() == absolute(0.5, 0.06));
    CHECK(contains(result["warnings"].dump(), "2400 HL records"));
    CHECK(contains(result["warnings"].dump(), "Left out 2 more"));
  }
}

TEST_CASE("HL records find their hauls, or say that they do not", "[data]") {
  Exchange file = simulated_exchange();
  const auto lengths = [&] {
    return *read_text(file.text(false), {.aged_by_length = true}).length_sample;
  };
  const std::vector<double> counts = lengths().groups.at(0).sample.count;
  file.hauls.replace(file.hauls.find("B,1"), 3, "B,01");
  CHECK(lengths().groups.at(0).sample.count == counts);
  CHECK_FALSE(has_code(lengths().warnings, "hauls_missing"));
  file.hauls.replace(file.hauls.find("B,01"), 4, "B,7");
  CHECK(contains(lengths().warnings.at(1).message, "800 of the HL records have no HH record"));
  const Dataset in_mm = read_text(file.text(false), {.length_unit = "mm"});
  CHECK(in_mm.groups.at(0).sample.length.front() ==
        10 * read_text(file.text(false)).groups.at(0).sample.length.front());
}

TEST_CASE("The HL records are advised only where they are there, and serve", "[data]") {
  const Exchange file = simulated_exchange();
  CHECK(contains(read_text(file.text(false)).warnings.back().message, "--sampling by-length"));
  CHECK_FALSE(
      contains(read_text(file.text(false), {.by = {"sex"}}).warnings.back().message, "--sampling"));
  Exchange aged_alone = file;
  aged_alone.lengths.clear();
  CHECK_FALSE(contains(read_text(aged_alone.text(false)).warnings.back().message, "--sampling"));

  const Dataset by_sex = read_text(file.text(false), {.by = {"sex"}, .aged_by_length = true});
  CHECK(by_sex.length_sample == nullptr);
  CHECK(has_code(by_sex.warnings, "lengths_unused"));
  CHECK(read_text(file.text(true), {.by = {"year"}, .aged_by_length = true}).length_sample !=
        nullptr);
}

TEST_CASE("Many fish of a stage that is taken as unknown are pointed out", "[data]") {
  const auto warns = [](int resting) {
    std::string text = "LngtClass,Age,Maturity\n";
    for (int i = 0; i < 100; ++i)
      text += fmt::format("{},{},{}\n", 20 + i, 1 + i / 20,
                          i < resting  ? 5
                          : i % 3 == 0 ? -9
                                       : 1 + i / 50);
    return has_code(read_text(text).warnings, "unknown_stages");
  };
  CHECK(warns(20));
  CHECK_FALSE(warns(2));
}

TEST_CASE("Choosing by a code that halves a species is told of", "[data]") {
  const std::string text =
      "SpecCode,Valid_Aphia,Age,LngtClass\n164712,126436,1,15\n126436,126436,2,30\n164712,126436,3,"
      "41\n";
  CHECK(contains(codes_of(text, {.where = {"SpecCode=164712"}}), "other_spelling"));
  CHECK(!contains(codes_of(text, {.where = {"Valid_Aphia=126436"}}), "other_spelling"));
}
