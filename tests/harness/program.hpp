#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

struct Ran {
  int exit_code = 0;
  std::string out;
  std::string err;
};

/// A folder for one test's files, in which its commands run.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> files() const;

  /// Runs a shell command in which `biphase` is the program under test.
  [[nodiscard]] Ran shell(const std::string& command) const;

  std::filesystem::path folder;

 private:
  std::filesystem::path parent_;
};

Ran run(const std::string& arguments);

/// The result of a command that must succeed.
nlohmann::json run_json(const std::string& arguments);

std::string read_file(const std::filesystem::path& path);

/// The text with each run of white space as one space, so that line breaks do not matter.
std::string one_line(const std::string& text);

using Record = std::map<std::string, std::string>;
std::vector<Record> parse_csv(const std::string& text);

/// The codes of a JSON list of warnings, separated by spaces.
std::string codes(const nlohmann::json& warnings);

/// The path of a file in tests/data/cases.
std::string case_file(const std::string& name);
std::string example(const std::string& name);

/// Whether the field data and reference values are here. If not, it says so, and under CI fails.
bool has_shared_files();
std::string shared_data(const std::string& name);
std::filesystem::path shared_folder();
std::vector<Record> reference(const std::string& name);
