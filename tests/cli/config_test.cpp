#include "harness/checks.hpp"
#include "harness/program.hpp"

namespace {

nlohmann::json settings_of(const Scratch& scratch, const std::string& arguments) {
  const Ran ran = scratch.shell("biphase " + arguments + " --format json");
  INFO(arguments << "\n" << ran.err);
  REQUIRE(ran.exit_code == 0);
  return nlohmann::json::parse(ran.out)["settings"];
}

}  // namespace

TEST_CASE("A config file gives flags, and its slips are caught", "[config]") {
  const Scratch scratch;
  scratch.write("a.toml",
                "# A scenario\n[solve]\nsurvival = 0.8\nbeta = \"2/3\"\nmodel = [\"fgo\", "
                "\"vgo\"]\nmax_age = 3\n[fit]\nbeta = 0.5\n");
  CHECK(scratch.shell("biphase solve --config a.toml").out ==
        run("solve --survival 0.8 --model fgo,vgo --max-age 3").out);
  CHECK(scratch.shell("biphase --config a.toml solve --mortality 1").out ==
        run("solve --mortality 1 --model fgo,vgo --max-age 3").out);
  for (const std::string text :
       {"[solve]\nsurvivl = 0.8\n", "[solv]\nsurvival = 0.8\n", "[fit]\nbeta = 0.5\n"}) {
    scratch.write("b.toml", text);
    const Ran ran = scratch.shell("biphase solve --survival 0.5 --config b.toml");
    CHECK(ran.exit_code == 2);
    CHECK(contains(ran.err, "b.toml"));
  }
}

TEST_CASE("--where on the command line replaces only the config's tests of that column",
          "[config]") {
  const Scratch scratch;
  scratch.write("a.toml", "[fit]\nmodel = \"vb\"\nwhere = [\"age=5..\", \"length=..700\"]\n");
  const std::string fit = "fit " + example("lake-trout.csv");
  CHECK(scratch.shell("biphase " + fit + " --config a.toml --where AGE=4..").out ==
        run(fit + " --model vb --where length=..700 --where AGE=4..").out);
}

TEST_CASE("Ordinary TOML loads", "[config]") {
  const Scratch scratch;
  scratch.write("é #1\\a.csv", read_file(BIPHASE_SOURCE "/docs/examples/lake-trout.csv"));
  scratch.write("a.toml", R"(solve = { survival = 0.8, h = 1_000, model = ["vgo"] }
[ fit ]  # the [main] run
file = "\u00e9 #1\\a.csv"
model = [
  "vb" ,  # first, or ] "last"
  # "logistic",
  'gompertz',
]
by = []
length-unit = """
fork \
   "mm"\t#"""
missing = ["é", 1.50, "say \"no\"", 2020-01-31]
drop-slips = true
)");
  const auto settings = settings_of(scratch, "fit --config a.toml");
  CHECK(settings["file"] == "é #1\\a.csv");
  CHECK(settings["model"] == nlohmann::json{"vb", "gompertz"});
  CHECK(settings["length-unit"] == "fork \"mm\"\t#");
  CHECK(settings["missing"] == nlohmann::json{"é", "1.50", "say \"no\"", "2020-01-31"});
  CHECK(settings["drop-slips"] == true);
  CHECK(settings_of(scratch, "solve --config a.toml")["h"] == 1000);
}

TEST_CASE("A Windows path is not taken for escapes, even where it is absent", "[config]") {
  const Scratch scratch;
  for (const std::string path :
       {R"("C:\new\table.csv")", R"("C:\\new\\table.csv")", R"('C:\new\table.csv')"}) {
    scratch.write("a.toml", "[fit] # trout\nfile = " + path + "\n");
    CHECK(contains(scratch.shell("biphase fit --config a.toml").err,
                   R"(C:\new\table.csv cannot be read)"));
  }
}

TEST_CASE("A saved config gives back any bytes", "[config]") {
  const Scratch scratch;
  const std::string trout = read_file(BIPHASE_SOURCE "/docs/examples/lake-trout.csv");
  for (const std::string text :
       {"a#b", "it's \"x\"", "'a b'", "a, b", "C:\\new\\", "it's\\new", "a\nb\r\tc", "a\tb", "007",
        "1.50", "1_0", "true", "[x]", " a ", "\x7F\x01", "100%41\xE9", "é\xC2\x85"}) {
    CAPTURE(text);
    scratch.write("text", text);
    scratch.write(text, trout);
    // Some file systems refuse a name that is not UTF-8.
    const std::string file =
        scratch.read(text).empty() ? example("lake-trout.csv") : "\"$(cat text)\"";
    const auto given =
        settings_of(scratch, "fit " + file +
                                 " --model vb --length-unit \"$(cat text)\" "
                                 "--missing \"x$(cat text)\" --missing y --save-config a.toml");
    CHECK(settings_of(scratch, "fit --config a.toml --save-config b.toml") == given);
    CHECK(scratch.read("b.toml") == scratch.read("a.toml"));
  }
  const Ran with_no_flags = scratch.shell("biphase simulate --save-config a.toml");
  CHECK(scratch.shell("biphase simulate --config a.toml").out == with_no_flags.out);
}

TEST_CASE("An error in a config names its line and the remedy", "[config]") {
  const Scratch scratch;
  for (const auto& known : std::vector<std::pair<std::string, std::string>>{
           {"survivl = 0.8", "Did you mean survival?"},
           {"survival: 0.8", "key = value"},
           {"[sweep", "key = value"},
           {"survival = 0,8", "like 0.75"},
           {"survival = high", "like 0.75"},
           {"survival =", "remove the line"},
           {"quiet = yes", "true or false"},
           {"model = [\"vgo\",\r\n\"fgo\"", "End it with ]"},
           {"model = \"vgo", "End it with the same mark"},
           {"model = \"\"\"vgo", "single quotes"},
           {"model = [[\"vgo\"]]", "one plain list"},
           {"h = 3", "Keep one"}}) {
    scratch.write("a.toml", "[solve]\r\nh = 2\r\nv0 = [\r\n1]\r\n" + known.first + "\r\n");
    const Ran ran = scratch.shell("biphase solve --config a.toml");
    INFO(known.first << "\n" << ran.err);
    CHECK(ran.exit_code == 2);
    CHECK(contains(ran.err, "a.toml, line 5: "));
    CHECK(contains(ran.err, known.second));
  }
}

TEST_CASE("A file is found however its accents are stored, and is still not written over",
          "[config]") {
  const Scratch scratch;
  const std::string joined = "\u00e9t\u00e9/tr\u00fcite.csv";
  const std::string apart = "e\u0301te\u0301/tru\u0308ite.csv";
  REQUIRE(scratch.shell("mkdir e\u0301te\u0301 && cp " + example("lake-trout.csv") + " " + apart)
              .exit_code == 0);
  scratch.write("a.toml", "```toml\n[fit]\nmodel = 'vb'\nfile = '" + joined + "'\n```\n");
  CHECK(settings_of(scratch, "fit --config a.toml")["file"] == apart);
  CHECK(settings_of(scratch, "fit --model vb " + joined)["file"] == apart);
  CHECK(scratch.shell("biphase fit --config a.toml --out " + joined).exit_code == 2);
  CHECK(scratch.read(apart).starts_with("age,length"));

  scratch.write("b.toml", "[fit]\nfile = 'tr\xA8\xB9ite.csv'\n");
  CHECK(contains(scratch.shell("biphase fit --config b.toml").err, "save it as UTF-8"));
}
