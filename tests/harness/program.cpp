#include "harness/program.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include <sys/wait.h>
#include <unistd.h>

#include "data/formats/text/delimited.hpp"
#include "harness/checks.hpp"

namespace fs = std::filesystem;

fs::path shared_folder() { return fs::path(BIPHASE_SOURCE).parent_path() / "shared"; }

Scratch::Scratch() {
  std::string name = (fs::temp_directory_path() / "biphase-test-XXXXXX").string();
  REQUIRE(mkdtemp(name.data()) != nullptr);
  parent_ = name;
  folder = parent_ / "files";
  fs::create_directory(folder);
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(parent_, ignored);
}

void Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder / name, std::ios::binary) << bytes;
}

std::string Scratch::read(const std::string& name) const { return read_file(folder / name); }

std::vector<std::string> Scratch::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder)) names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

Ran Scratch::shell(const std::string& command) const {
  const std::string line =
      fmt::format("cd '{}' && PATH='{}':$PATH && ( {}\n) </dev/null >../out 2>../err",
                  folder.string(), fs::path(BIPHASE_PROGRAM).parent_path().string(), command);
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

Ran run(const std::string& arguments) { return Scratch().shell("biphase " + arguments); }

nlohmann::json run_json(const std::string& arguments) {
  const Ran ran = run(arguments + " --format json");
  INFO(arguments << "\n" << ran.err);
  REQUIRE(ran.exit_code == 0);
  return nlohmann::json::parse(ran.out);
}

std::string read_file(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

std::string one_line(const std::string& text) {
  std::istringstream words(text);
  std::string line;
  for (std::string word; words >> word;) line += word + " ";
  return line;
}

std::vector<Record> parse_csv(const std::string& text) {
  biphase::DelimitedReader read(
      text, [](std::string&) { return false; }, ',');
  std::vector<std::string> names;
  std::vector<Record> records;
  for (biphase::Row row; read(row);) {
    if (names.empty()) {
      names.assign(row.cells.begin(), row.cells.end());
      continue;
    }
    REQUIRE(row.cells.size() == names.size());
    Record& record = records.emplace_back();
    for (std::size_t i = 0; i < names.size(); ++i) record[names[i]] = row.cells[i];
  }
  return records;
}

std::string codes(const nlohmann::json& warnings) {
  std::string text;
  for (const auto& warning : warnings)
    text += (text.empty() ? "" : " ") + warning["code"].get<std::string>();
  return text;
}

std::string case_file(const std::string& name) {
  return fmt::format("{}/tests/data/cases/{}", BIPHASE_SOURCE, name);
}

std::string example(const std::string& name) {
  return fmt::format("'{}/docs/examples/{}'", BIPHASE_SOURCE, name);
}

bool has_shared_files() {
  if (fs::exists(shared_folder() / "data") && fs::exists(shared_folder() / "reference"))
    return true;
  if (std::getenv("CI") != nullptr) FAIL("CI needs the field data in ../shared");
  WARN("Skipped: the field data in ../shared are absent");
  return false;
}

std::string shared_data(const std::string& name) {
  return fmt::format("'{}'", (shared_folder() / "data" / name).string());
}

std::vector<Record> reference(const std::string& name) {
  return parse_csv(read_file(shared_folder() / "reference" / name));
}
