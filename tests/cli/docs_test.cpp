#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

namespace fs = std::filesystem;

const fs::path kSource = BIPHASE_SOURCE;

// The lines inside a page's fenced blocks of one language.
std::vector<std::string> fenced_lines(const fs::path& page, const std::string& language) {
  std::vector<std::string> lines;
  std::istringstream text(read_file(page));
  bool inside = false;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("```")) {
      inside = line == "```" + language;
    } else if (inside) {
      lines.push_back(line);
    }
  }
  return lines;
}

std::string joined(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

}  // namespace

TEST_CASE("every biphase command in the manual runs", "[docs]") {
  std::vector<fs::path> pages{kSource / "README.md"};
  for (const auto& entry : fs::recursive_directory_iterator(kSource / "docs")) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  int commands = 0;
  for (const fs::path& page : pages) {
    const Scratch scratch;
    fs::create_directory(scratch.folder / "docs");
    fs::copy(kSource / "docs/examples", scratch.folder / "docs/examples",
             fs::copy_options::recursive);
    for (std::string line : fenced_lines(page, "sh")) {
      if (line.starts_with("./run ")) line.replace(0, 5, "biphase");
      if (!line.starts_with("biphase ")) continue;
      const Ran ran = scratch.shell(line);
      INFO(page.filename() << ": " << line << "\n" << ran.err);
      CHECK(ran.exit_code == 0);
      ++commands;
    }
  }
  CHECK(commands > 30);
}

TEST_CASE("each command's help ends with examples that run", "[docs]") {
  const Scratch scratch;
  // The examples' fish.csv, with every column that they name.
  REQUIRE(scratch
              .shell("awk -F, 'NR == 1 { print $0 \",sex,stage,lake,reread\"; next } "
                     "{ print $0 \",F,\" 1 + 2 * $3 \",\" NR % 2 \",\" $1 + (NR % 7 == 0) }' " +
                     example("spawners.csv") + " >fish.csv; cp " + example("stocks.csv") + " .")
              .exit_code == 0);
  for (const std::string command :
       {"mortality", "fit", "compare", "maturity", "ageing", "reproduction", "solve", "stability",
        "sweep", "simulate", "models", "check", "evolve"}) {
    const std::string help = run(command + " --help").out;
    REQUIRE(contains(help, "Examples:\n  biphase " + command));
    std::istringstream examples(help.substr(help.find("Examples:\n") + 10));
    for (std::string line; std::getline(examples, line) && !line.empty();) {
      const Ran ran = scratch.shell(line);
      INFO(line << "\n" << ran.err);
      CHECK(ran.exit_code == 0);
    }
  }
}

TEST_CASE("every code of a warning or an error is in the manual", "[docs]") {
  const std::string manual = read_file(kSource / "docs/output.md");
  const Ran ran = Scratch().shell(
      "cd '" + kSource.string() +
      "' && cat $(find src apps/cli apps/commands -name '*.cpp') | tr -d ' \\n' | "
      R"sh(grep -oE '((InputError|refuse|notice_of)\(|Notice\{|add_warning\([a-z_.]+,|warnings.push_back\(\{)"[a-zA-Z_]+"' | cut -d'"' -f2 | sort -u)sh");
  std::istringstream found(ran.out);
  int codes = 0;
  for (std::string code; found >> code; ++codes) {
    CAPTURE(code);
    CHECK(contains(manual, "`" + code + "`"));
  }
  CHECK(codes > 60);
}

TEST_CASE("the README shows what the program prints", "[docs]") {
  const std::string shown = one_line(joined(fenced_lines(kSource / "README.md", "text")));
  REQUIRE(shown.size() > 200);
  const std::string printed = one_line(run("mortality " + example("lake-trout.csv")).out);
  INFO(printed);
  CHECK(printed.find(shown) != std::string::npos);
}

TEST_CASE("the API page shows the program that the packaging test builds", "[docs]") {
  const std::string shown = joined(fenced_lines(kSource / "docs/library.md", "cpp"));
  CHECK(shown == read_file(kSource / "tests/consumer/main.cpp"));
}
