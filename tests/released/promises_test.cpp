// What was written against a release keeps working, and what was stored with it still opens.

#include <set>
#include <sstream>

#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

const std::string kReleased = BIPHASE_SOURCE "/tests/released/";

void make_inputs(const Scratch& scratch) {
  REQUIRE(scratch.shell("'" + kReleased + "make-inputs'").exit_code == 0);
}

void add_keys(const nlohmann::json& value, const std::string& path, std::set<std::string>& found) {
  found.insert(fmt::format("json {} {}", path, value.type_name()));
  found.insert(fmt::format("json {} null", path));  // What was always null may now have a value.
  if (!value.is_structured()) return;
  for (const auto& item : value.items())
    add_keys(item.value(), path + (value.is_array() ? "[]" : "." + item.key()), found);
}

// In the form of the lines of outputs.txt.
std::set<std::string> parts_of_output(const Scratch& scratch, const std::string& arguments) {
  const Ran json = scratch.shell("biphase " + arguments + " --format json");
  INFO(arguments << "\n" << json.err);
  REQUIRE(json.exit_code == 0);
  std::set<std::string> found;
  add_keys(nlohmann::json::parse(json.out), "", found);
  for (const Record& row : parse_csv(scratch.shell("biphase " + arguments + " --format csv").out)) {
    for (const auto& cell : row) found.insert("csv " + cell.first);
    if (row.contains("section")) found.insert("row " + row.at("section") + " " + row.at("name"));
  }
  return found;
}

// Later releases may add keys, and warnings, which are recorded by their codes.
void check_start(const nlohmann::json& today, nlohmann::json released) {
  for (const std::string code : released.value("warnings", nlohmann::json::array()))
    CHECK(contains(codes(today.at("warnings")), code));
  released.erase("warnings");
  const nlohmann::json found = today.flatten();
  const nlohmann::json expected = released.flatten();
  for (const auto& item : expected.items()) {
    INFO(item.key());
    REQUIRE(found.contains(item.key()));
    if (item.value().is_number()) {
      CHECK(found.at(item.key()).get<double>() == relative(item.value().get<double>(), 1e-12));
    } else {
      CHECK(found.at(item.key()) == item.value());
    }
  }
}

}  // namespace

TEST_CASE("A program written against the released headers builds and runs", "[released]") {
  const Ran ran = Scratch().shell("'" BIPHASE_RELEASED_PROGRAM "' " + example(""));
  INFO(ran.err);
  CHECK(ran.exit_code == 0);
}

TEST_CASE("Every released flag is still taken", "[released]") {
  std::map<std::string, std::string> flags_of;
  std::istringstream lines(read_file(kReleased + "flags.txt"));
  for (std::string command, flag, kind; lines >> command >> flag >> kind;) {
    if (flag != "--help") flags_of[command] += " " + flag + (kind == "value" ? " 1" : "");
  }
  CHECK(flags_of.size() >= 11);
  // The first word that is not understood is the one reported, so all before it were.
  for (const auto& command : flags_of) {
    const std::string err = run(command.first + command.second + " --last").err;
    INFO(err);
    CHECK(contains(err, command.first + " has no flag \"--last\""));
  }
  CHECK(run("--version").out.starts_with("biphase "));
}

TEST_CASE("Every released JSON key and CSV column is still written", "[released]") {
  const Scratch scratch;
  make_inputs(scratch);
  std::istringstream lines(read_file(kReleased + "outputs.txt") +
                           read_file(kReleased + "outputs-8cf19dd.txt"));
  std::set<std::string> found;
  std::string arguments;
  int parts = 0;
  for (std::string line; std::getline(lines, line); ++parts) {
    if (line.starts_with("$ ")) {
      arguments = line.substr(2);
      found = parts_of_output(scratch, arguments);
      // A wrong result, corrected: this F0.1 was the top of the third tooth of a sawtooth.
      if (arguments.starts_with("sweep --mortality 0.3 --model fgo --fishing 0.05,0.3"))
        CHECK(found.insert("json .rows[].adapted_f_0_1 number").second);
    } else if (!found.contains(line)) {
      FAIL_CHECK("`biphase " << arguments << "` has lost: " << line);
    }
  }
  CHECK(parts > 3000);
}

TEST_CASE("Configs that the release wrote or read give the settings that they did", "[released]") {
  const Scratch scratch;
  make_inputs(scratch);
  const auto expected = nlohmann::json::parse(read_file(kReleased + "settings.json"));
  CHECK(expected.size() >= 39);
  for (const auto& config : expected.items()) {
    const Ran ran = scratch.shell(fmt::format("biphase {} --config '{}configs/{}' --format json",
                                              config.value()["command"].get<std::string>(),
                                              kReleased, config.key()));
    INFO(config.key() << "\n" << ran.err);
    REQUIRE(ran.exit_code == 0);
    auto settings = nlohmann::json::parse(ran.out)["settings"];
    // A later flag may add its default to the settings.
    for (const auto& setting : config.value()["settings"].items())
      CHECK(settings[setting.key()] == setting.value());
  }
}

TEST_CASE("Results that a release stored give --from the values that they did", "[released]") {
  const Scratch scratch;
  make_inputs(scratch);
  const auto expected = nlohmann::json::parse(read_file(kReleased + "starts.json"));
  CHECK(expected.size() >= 15);
  for (const auto& start : expected.items()) {
    const Ran ran = scratch.shell("biphase " + start.key() + " --format json");
    INFO(start.key() << "\n" << ran.err);
    REQUIRE(ran.exit_code == 0);
    check_start(nlohmann::json::parse(ran.out), start.value());
  }
}
