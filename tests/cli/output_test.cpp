#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

using Names = std::vector<std::string>;

const std::string kSolve = "biphase solve --survival 0.8 ";
const std::string kLongSweep = "biphase sweep --survival 0.5:0.9:3000 --beta 0.5:0.8:3000 ";

}  // namespace

TEST_CASE("A file is written whole or not at all, and never over an input", "[output]") {
  const Scratch scratch;
  REQUIRE(scratch.shell("biphase simulate --out fish.csv && ln -s fish.csv link.csv").exit_code ==
          0);
  const std::string fish = scratch.read("fish.csv");
  for (const std::string command :
       {"fit fish.csv --out ./fish.csv", "fit fish.csv --out link.csv",
        "fit - --out fish.csv <fish.csv", "solve --survival 2 --out fish.csv",
        "fit fish.csv --out no/folder.csv", "fit fish.csv >>fish.csv",
        "fit fish.csv --report /dev/stdout >>link.csv", "fit fish.csv --out a --report ./a"}) {
    CHECK(scratch.shell("biphase " + command).exit_code == 2);
  }
  CHECK(scratch.read("fish.csv") == fish);
  CHECK(scratch.files() == std::vector<std::string>{"fish.csv", "link.csv"});
  CHECK(scratch.shell("biphase fit - --out fit.json <fish.csv").out.empty());
  CHECK(nlohmann::json::parse(scratch.read("fit.json"))["groups"][0]["n"] == 300);
  CHECK(scratch.shell("biphase solve --survival 0.5 >/dev/full").exit_code == 1);
}

TEST_CASE("An output that names an open stream adds to it", "[output]") {
  const Scratch scratch;
  REQUIRE(scratch.shell("ln -s /dev/stdout link && ln -s link link.svg && ln -s /dev/fd fds")
              .exit_code == 0);
  const std::string bayes =
      "biphase fit " + example("lake-trout.csv") + " --model vb,gompertz --method bayes ";
  for (const auto& known : std::vector<std::pair<std::string, std::string>>{
           {kSolve + "--out /dev/stdout >>log", "VGO"},
           {kSolve + "--out /dev/stderr 2>>log", "VGO"},
           {kSolve + "--out /dev/fd/7 7>>log", "VGO"},
           {kSolve + "--out fds/../fd/1 >>log", "VGO"},
           {kSolve + "--out link >>log", "VGO"},
           {kSolve + "--out log >>log", "VGO"},
           {kSolve + "--plot link.svg >>log", "</svg>"},
           {kSolve + "--out link --report link >>log", "</html>"},
           {kSolve + "--save-config /dev/fd/3 3>>log", "[solve]"},
           {bayes + "--draws link >>log", "chain"}}) {
    CAPTURE(known.first);
    scratch.write("log", "before\n");
    CHECK(scratch.shell(known.first).exit_code == 0);
    CHECK(scratch.read("log").starts_with("before\n"));
    CHECK(contains(scratch.read("log"), known.second));
    CHECK(scratch.files() == Names{"fds", "link", "link.svg", "log"});
  }
  CHECK(scratch.shell("{ echo a; " + kSolve + "--out link; echo b; } >log; cat log").out ==
        "a\n" + scratch.shell(kSolve).out + "b\n");
}

TEST_CASE("An output follows a link, and may have the longest name", "[output]") {
  const Scratch scratch;
  const std::string name(255, 'a');
  CHECK(scratch.shell("ln -s " + name + " link && " + kSolve + "--out link && test -L link")
            .exit_code == 0);
  CHECK(contains(scratch.read(name), "VGO"));
}

TEST_CASE("With a standard stream closed, nothing lands in another file", "[output]") {
  const Scratch scratch;
  for (const std::string rest :
       {"--report a.html >&-", "--out a.txt --report /dev/fd/3 3>&-", "--out /dev/stdin"}) {
    CHECK(contains(scratch.shell(kSolve + rest).err, "is not open for writing"));
    CHECK(scratch.files().empty());
  }
  CHECK(scratch.shell("biphase simulate --out a.csv --plot a.svg <&- >&- 2>&-").exit_code == 0);
  CHECK(scratch.read("a.csv") == run("simulate").out);
  CHECK(scratch.read("a.svg").starts_with("<?xml"));
}

TEST_CASE("A run that is cut short leaves no part of a file", "[output]") {
  const Scratch scratch;
  CHECK(scratch.shell(kLongSweep + "--save-config a.toml | head -n 1").err.empty());
  CHECK(contains(scratch.read("a.toml"), "[sweep]"));
  scratch.write("a.csv", "old");
  CHECK(scratch
            .shell(kLongSweep + "--out a.csv & until test -s a.csv.*.part || ! kill -0 $!; do "
                                "sleep 0.05; done; kill $!; wait $!")
            .exit_code == 143);
  CHECK(contains(scratch.shell("ulimit -f 8; " + kLongSweep + "--out a.csv").err,
                 "a.csv could not be written"));
  CHECK(scratch.read("a.csv") == "old");
  CHECK(scratch.files() == Names{"a.csv", "a.toml"});
}

TEST_CASE("A named pipe gets its output, or says that nothing reads it", "[output]") {
  const Scratch scratch;
  REQUIRE(scratch.shell("mkfifo p.svg").exit_code == 0);
  for (const std::string flag : {"--plot", "--report", "--save-config", "--format text --out"}) {
    CAPTURE(flag);
    const Ran ran = scratch.shell(
        fmt::format("cat p.svg >got & {0}{1} p.svg && wait && {0}{1} a.svg", kSolve, flag));
    CHECK(ran.exit_code == 0);
    CHECK(scratch.read("got") == scratch.read("a.svg"));
  }
  CHECK(contains(scratch.shell(kSolve + "--plot p.svg --out a.txt").err, "nothing reads"));
  CHECK(contains(scratch.read("a.txt"), "VGO"));
}
