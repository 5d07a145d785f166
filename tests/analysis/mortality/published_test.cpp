#include "biphase/analysis/mortality.hpp"
#include "biphase/theory/strategy.hpp"
#include "harness/checks.hpp"
#include "harness/program.hpp"

using namespace biphase;

namespace {

AdaptedMortality adapted_to(const StockParameters& stock, double beta = 2.0 / 3) {
  return predict_mortality({.stocks = {{.parameters = stock}}}, beta).groups[0].adapted.value();
}

Ran stocks_in(const std::string& table, const std::string& flags = "") {
  const Scratch scratch;
  scratch.write("stocks.csv", table);
  return scratch.shell("biphase mortality --stocks stocks.csv --format json " + flags);
}

nlohmann::json stocks_read(const std::string& table, const std::string& flags = "") {
  const Ran ran = stocks_in(table, flags);
  INFO(table << ran.err);
  REQUIRE(ran.exit_code == 0);
  return nlohmann::json::parse(ran.out)["groups"];
}

}  // namespace

TEST_CASE("Published parameters give the M whose optimum matures and ends as they say",
          "[analysis]") {
  rc::prop("against the solver, and the limit of short years", [] {
    const double M = draw(0.02, 0.4);
    const double beta = draw(0.6, 0.8);
    const double years = solve_vgo({std::exp(-M), beta}).v_c.value();
    // A share of the final size at which both routes give that M.
    const double share = std::pow(M * years * (1 - beta) / beta, 1 / (3 * (1 - beta)));
    RC_PRE(share < 0.9);
    const StockParameters stock{.Linf = 70, .t0 = -0.5, .L50 = 70 * share, .A50 = years - 0.5};
    RC_ASSERT(std::abs(*adapted_to(stock, beta).M.estimate / M - 1) < 1e-8);
  });
  rc::prop("a short life that is lived faster has that much more M", [] {
    const double pace = draw(1, 20);
    const auto M = [](double times) {
      return *adapted_to({.Linf = 10, .K = 0.5 * times, .L50 = 6, .A50 = 1.7 / times}).M.estimate;
    };
    RC_ASSERT(std::abs(M(pace) / M(1) - pace) < 1e-9);
  });
  CHECK(*adapted_to({.A50 = 1}).M.estimate ==
        relative(*adapted_to({.A50 = 1.01}).M.estimate, 0.15));
  CHECK(adapted_to({.Linf = 10, .K = 0.4, .L50 = 6}).method == "parameters");
  CHECK(adapted_to({.Linf = 10, .K = 0.41, .L50 = 6}).method == "short_years");
}

TEST_CASE("Impossible and doubtful parameters are named", "[cli]") {
  for (const auto& known : std::map<std::string, std::string>{
           {"--k -0.1", "K is -0.1"},
           {"--k 0.1 --linf 0", "Linf is 0"},
           {"--k 0.1 --linf 80 --l50 550", "L50 is 550"},
           {"--a50 2 --t0 3", "t0 is 3"},
           {"--linf 80 --l50 50", "needs K, A50 or an oldest age"},
           {"--k 0.1 --where sex=F", "--where is for a file of animals"},
           {"--k 0.1 " + example("lake-trout.csv"), "--k stands in place of a file"},
           {"--k 0.1 --stocks " + example("stocks.csv"), "--k would hold for every stock"}}) {
    const Ran ran = run("mortality " + known.first);
    CHECK(ran.exit_code == 2);
    CHECK(contains(ran.err, known.second));
  }
  for (const char* flags : {"--l50 82", "--l50 5", "--l50 55 --a50 108", "--a50 9 --oldest-age 8"})
    CHECK(contains(run(std::string("mortality --linf 80 --k 0.1 ") + flags).err,
                   "parameters_disagree"));
  CHECK(run("mortality --linf 80 --k 0.1 --l50 55 --a50 9").err.empty());
}

TEST_CASE("A table of stocks gives what its rows would as flags", "[cli]") {
  const auto alone = run_json(
      "mortality --linf 80 --k 0.1 --t0 -0.5 --l50 55 --a50 9 --oldest-age 40")["groups"][0];
  for (const char* table : {"Linf,K,t0,L50,A50,oldest_age\n80,0.1,-0.5,55,9,40\n",
                            "Growth of the stocks\n\nname;L∞ (cm);K (1/yr);to;Lm (mm);tm "
                            "(months);Max age\na;80;0,1;-0,5;550;108;40\n",
                            "tmax\tAge at "
                            "maturity\tnote\tl_inf\tk_per_year\tT0\tlength_at_"
                            "maturity\n40\t9\tx\t80\t0.1\t-0.5\t55\n"}) {
    CAPTURE(table);
    const auto row = stocks_read(table)[0];
    for (const char* key : {"adapted", "natural"})
      CHECK(row[key]["M"]["estimate"].get<double>() ==
            relative(alone[key]["M"]["estimate"], 1e-12));
  }
  const std::string table = "lake,sex,K,Z,unfished\nA,F,0.2,0.3,yes\nA,M,-9,,\nB,F,,,no\n";
  const auto rows = stocks_read(table);
  CHECK(rows[0]["group"] == nlohmann::json{{"lake", "A"}, {"sex", "F"}});
  CHECK(rows[0]["natural"]["estimators"].contains("current"));
  CHECK(contains(rows[1]["error"]["message"], "Line 3: K is -9"));
  CHECK(rows[2]["error"]["code"] == "missing_value");
  CHECK(stocks_read(table, "--where lake=A --missing -9")[1]["error"]["code"] == "missing_value");
  CHECK(stocks_read("name,K\na,0.2\na,0.3\n")[1]["group"]["line"] == "3");
  CHECK(stocks_read("name,K\na,0.2\nb,0.4\nMean,0.3\n").size() == 2);
  for (const char* heading : {"K (month-1)", "K (1/month)", "K per mo", "K (month\u207B\u00B9)"})
    CHECK(
        stocks_read(fmt::format("name,{}\na,0.1\n", heading))[0]["published"]["K"].get<double>() ==
        relative(1.2, 1e-12));
  CHECK(stocks_read("Linf (m TL),L50 (cm TL),K\n1,50,0.1\n")[0]["published"]["L50"] == 0.5);
  CHECK(contains(stocks_in("Linf_F,K,Total mortality (%)\n80,0.1,35\n").err,
                 "If \"Linf_F\" holds it"));
  CHECK(stocks_read("K,Total mortality (%)\n0.1,35\n")[0]["current"].empty());
  CHECK(stocks_in("Linf,Linf_se,K,K_se\n80,2,0.1,0.01\n").err.empty());
  CHECK(stocks_read("M,species,K\n0.2,a,0.1\n")[0]["group"]["species"] == "a");
  CHECK(contains(stocks_in("name,tmax\na,30-40\nb,20-30\n").err, "which is a range"));
  CHECK(contains(stocks_in(table, "--unfished").err, "Leave out --unfished"));
  CHECK(contains(stocks_in("K,vbK\n0.1,0.2\n").err, "could each be K"));
  CHECK(contains(stocks_in("name,K\na,slow\nb,0.1\n").err, "Line 2 has \"slow\""));
  CHECK(contains(stocks_in("age,length\n1,20\n").err, "No column holds a parameter"));
}

TEST_CASE("A result from published parameters serves --from", "[cli]") {
  const Scratch scratch;
  REQUIRE(
      scratch.shell("biphase mortality --out r.json --stocks " + example("stocks.csv")).exit_code ==
      0);
  const auto stored = nlohmann::json::parse(scratch.read("r.json"))["groups"][0];
  const auto life = nlohmann::json::parse(
      scratch.shell("biphase solve --from r.json --group slow --format json").out);
  CHECK(life["conditions"]["mortality"].get<double>() ==
        relative(stored["adapted"]["M"]["estimate"], 1e-12));
  CHECK(life["strategies"][0]["v_inf"].get<double>() == relative(80, 0.05));
  CHECK(life["strategies"][0]["v_c"].get<double>() == relative(55, 0.05));
  for (const char* command : {"evolve --fishing 0.1 --size-limit 50", "stability", "simulate"})
    CHECK(scratch.shell(fmt::format("biphase {} --from r.json --group slow", command)).exit_code ==
          0);
  const Ran quick = scratch.shell("biphase solve --from r.json --group quick");
  CHECK(quick.exit_code == 0);
  CHECK(contains(quick.err, "[short_life]"));
  CHECK(contains(quick.err, "[interval_cut]"));
}
