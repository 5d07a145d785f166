#include "harness/checks.hpp"
#include "harness/program.hpp"

TEST_CASE("Each command draws its figures, in each format", "[report]") {
  const Scratch scratch;
  const std::string trout = example("lake-trout.csv");
  for (const auto& known : std::vector<std::pair<std::string, std::vector<std::string>>>{
           {"solve --survival 0.75", {"Allocation", "FGO"}},
           {"solve --survival 0.75 --fishing 0.2 --size-limit 3.5", {"VGO, unfished", "limit"}},
           {"stability --survival 0.75", {"Switching curve", "tangent"}},
           {"sweep --survival 0.5:0.9:9 --beta 0.5,0.7",
            {"Fitness of FGO over VGO", "FGO, beta 0.7"}},
           {"sweep --survival 0.5:0.9:9 --beta 0.5:0.7:5", {"Final size, v, VGO", "<image"}},
           {"sweep --survival 0.75 --beta 0.5,0.7 --rows ages", {"Age (years)", "VGO, beta 0.5"}},
           {"simulate", {"Simulated from VGO"}},
           {"fit " + trout + " --model vb --length-unit mm",
            {"band of the mean", "probability plot", "Length (mm)", "A50"}},
           {"fit " + trout + " --model vgo --method bayes", {"Posterior of M", "trace of s"}},
           {"compare " + trout + " --model vb,gompertz", {"gompertz", "residuals"}},
           {"mortality --linf 80 --k 0.1 --a50 9", {"from K", "Natural M by age"}},
           {"mortality --stocks " + example("stocks.csv"), {"middling", "adapted M"}},
           {"mortality --details " + trout,
            {"from sample", "nearest optimum", "Departure from the optimum", "Catch curve",
             "Profile likelihood of M"}}}) {
    CAPTURE(known.first);
    REQUIRE(scratch.shell("biphase " + known.first + " --plot a.svg").exit_code == 0);
    for (const std::string& text : known.second) CHECK(contains(scratch.read("a.svg"), text));
  }
  REQUIRE(scratch.shell("for f in a.pdf a.png; do biphase solve --survival 0.8 --plot $f; done")
              .exit_code == 0);
  CHECK(scratch.read("a.pdf").starts_with("%PDF"));
  CHECK(scratch.read("a.png").starts_with("\x89PNG"));
  CHECK(contains(scratch.shell("biphase solve --survival 0.8 --plot a.jpg").err,
                 ".svg, .pdf or .png"));
}

TEST_CASE("A report has its parts in order, and its command gives the same result", "[report]") {
  const Scratch scratch;
  const Ran ran = scratch.shell("biphase mortality " + example("lake-trout.csv") +
                                " --where age=3.. --report a.html");
  const std::string html = scratch.read("a.html");
  std::size_t at = 0;
  for (const char* part :
       {"Natural M, predicted", "Adapted M", "<svg", "Read 600 rows", "<details>",
        "How far from optimal", "The exact fits", "How M moves with beta",
        "Profile likelihood of M", "</details>", "<pre>"}) {
    CAPTURE(part);
    REQUIRE((at = html.find(part, at)) != std::string::npos);
  }
  CHECK(scratch.shell(html.substr(at + 5, html.find("</pre>") - at - 5)).out == ran.out);
}

TEST_CASE("Labels cannot become gnuplot commands or HTML", "[report]") {
  const Scratch scratch;
  scratch.write("labels", "\"`touch a`\"\"';system('touch b')\\\"\n<script>c</script>&#x3c;_@d\n");
  const Ran ran = scratch.shell(
      "echo age,length,mature,lake >fish.csv; for i in 1 2; do sed -n ${i}p labels >one; biphase "
      "simulate --quiet --seed $i | sed 1d | "
      "awk 'NR==FNR{l=$0;next}{print $0\",\"l}' one - >>fish.csv; done; biphase mortality fish.csv "
      "--by lake --model vgo --report r.html --plot p.svg");
  REQUIRE(ran.exit_code == 0);
  CHECK(scratch.files() ==
        std::vector<std::string>{"fish.csv", "labels", "one", "p.svg", "r.html"});
  for (const char* file : {"r.html", "p.svg"}) {
    CHECK(contains(scratch.read(file), "`touch a`"));
    CHECK_FALSE(contains(scratch.read(file), "<script"));
    CHECK_FALSE(contains(scratch.read(file), "&#x3c;"));
  }
}

TEST_CASE("Figures stay light with 100,000 fish", "[report]") {
  const Scratch scratch;
  REQUIRE(
      scratch
          .shell(
              "biphase simulate --n 100000 | biphase fit - --model vb --maturity none --plot a.svg")
          .exit_code == 0);
  CHECK(scratch.read("a.svg").size() < 700'000);
}

TEST_CASE("Without gnuplot, everything but figures works", "[report]") {
  const Scratch scratch;
  const std::string command = "PATH=/nowhere " BIPHASE_PROGRAM " solve --survival 0.8 ";
  CHECK(scratch.shell(command + "--report a.html").exit_code == 0);
  CHECK(contains(scratch.read("a.html"), "gnuplot is not installed"));
  // Before the data are even looked for.
  CHECK(contains(scratch.shell("PATH=/nowhere " BIPHASE_PROGRAM " fit absent.csv --plot a.svg").err,
                 "gnuplot-nox"));
  CHECK(scratch.files() == std::vector<std::string>{"a.html"});
}

TEST_CASE("A gnuplot that fails says so, and the result is kept", "[report]") {
  for (const auto& known : std::vector<std::pair<std::string, std::string>>{
           {"exit 0", "its output was empty"},
           {"echo '<svg'", "not a whole image"},
           {"echo no fonts >&2; exit 1", "no fonts"}}) {
    const Scratch scratch;
    scratch.write("gnuplot", "#!/bin/sh\n" + known.first + "\n");
    const Ran ran = scratch.shell(
        "chmod +x gnuplot; PATH=$PWD:$PATH biphase solve --survival 0.8 --out a.txt --plot a.svg "
        "--report a.html");
    CHECK(ran.exit_code == 1);
    CHECK(contains(ran.err, known.second));
    CHECK(scratch.read("a.txt") == run("solve --survival 0.8").out);
    CHECK(contains(scratch.read("a.html"), "gnuplot could not draw them"));
    CHECK(scratch.files() == std::vector<std::string>{"a.html", "a.txt", "gnuplot"});
  }
}

TEST_CASE("A user's gnuplot settings do not change a figure", "[report]") {
  const Scratch scratch;
  scratch.write(".gnuplot", "set terminal absent\n");
  const std::string plot = "biphase solve --survival 0.8 --plot ";
  REQUIRE(scratch.shell(plot + "a.svg && HOME=$PWD GNUTERM=qt " + plot + "b.svg").exit_code == 0);
  CHECK(scratch.read("a.svg") == scratch.read("b.svg"));
}
