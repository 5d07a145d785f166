#include "harness/checks.hpp"
#include "support/random.hpp"
#include "theory/ecology/tabulated.hpp"
#include "theory/formula/laws.hpp"

using namespace biphase;

namespace {

// At W = 8, L = 2 and age 3, with c = 0.5.
double formula_value(const std::string& formula, Biology biology = {}) {
  biology.production.formula = formula;
  biology.parameters["c"] = 0.5;
  const Laws laws(biology, 1, 1, 0);
  const Choices none{};
  return laws[Part::production].function(laws.at_length(2, 3, none));
}

std::string mistake_in(const std::string& formula, const Biology& biology = {}) {
  return error_of([&] { (void)formula_value(formula, biology); }).message;
}

struct Written {
  std::string text;
  double value;
};

Written random_formula(Random& random, int depth) {
  if (depth == 0)
    return std::array<Written, 5>{{{"W", 8}, {"L", 2}, {"age", 3}, {"c", 0.5}, {"1.5e0", 1.5}}}.at(
        random.below(5));
  const Written a = random_formula(random, depth - 1);
  const Written b = random_formula(random, static_cast<int>(random.below(depth)));
  const std::array<Written, 7> forms{{{"({0} + {1})", a.value + b.value},
                                      {"({0}-{1})", a.value - b.value},
                                      {"({0}*{1})", a.value * b.value},
                                      {"({0}/(1 + abs({1})))", a.value / (1 + std::abs(b.value))},
                                      {"max({0}, -{1})", std::max(a.value, -b.value)},
                                      {"if({0} < 1.2345, {1}, 2)", a.value < 1.2345 ? b.value : 2},
                                      {"tanh({0})", std::tanh(a.value)}}};
  const Written& form = forms.at(random.below(forms.size()));
  return {fmt::format(fmt::runtime(form.text), a.text, b.text), form.value};
}

}  // namespace

TEST_CASE("A formula has the value that algebra gives it", "[theory]") {
  const std::vector<Written> formulas{{"3*W^(2/3)", 12},
                                      {"-L^2", -4},
                                      {"2^-L", 0.25},
                                      {"2^L^3", 256},
                                      {"8/L/2", 2},
                                      {"1 - L - 3", -4},
                                      {"L**3 * -c", -4},
                                      {"1e-2*W + .5", 0.58},
                                      {"age + L*W", 19},
                                      {"L > 1 + 2", 0},
                                      {"not L > 3", 1},
                                      {"L < 3 and age == 3", 1},
                                      {"0 && 1 || 5", 1},
                                      {"L > 3 ? 1 : L > 1 ? 2 : 3", 2},
                                      {"ifelse(L != 2, 1, 7)", 7},
                                      {"min(W, L, age)", 2},
                                      {"pow(L, age)", 8},
                                      {"log(exp(L))", 2},
                                      {"log10(1000)", 3},
                                      {"sqrt(W*L)", 4},
                                      {"cos(pi)", -1},
                                      {"logistic(0)", 0.5},
                                      {"floor(c) + ceil(c)", 1},
                                      {"3\u00B7L \u2212 1 \u2013 1", 4},
                                      {"if(L > 1, 4, log(-1))", 4}};
  for (const Written& formula : formulas) {
    CAPTURE(formula.text);
    CHECK(formula_value(formula.text) == absolute(formula.value, 1e-12));
  }
  CHECK(formula_value("2*\u03B2", {.definitions = {{"\u03B2", "b + 1"}, {"b", "L >= 2"}}}) == 4);
  // A value that does not exist is never hidden.
  for (const char* formula : {"log(-L) > 0", "max(1, sqrt(-L))", "if(log(-L), 1, 1)", "log(-L)^0"})
    CHECK(std::isnan(formula_value(formula)));
  rc::prop("at random", [] {
    Random random(draw_whole(1, 1'000'000));
    const Written formula = random_formula(random, 5);
    RC_LOG(formula.text);
    RC_ASSERT(formula_value(formula.text) == formula.value);
  });
}

TEST_CASE("A mistake in a formula is marked, with what to do", "[theory]") {
  const std::vector<std::array<std::string, 3>> mistakes{
      {"3*w^2", "character 3: 3*>>w<<^2", "Did you mean W?"},
      {"0.1 + lenght", ">>lenght<<", "Did you mean L?"},
      {"agee", ">>agee<<", "Did you mean age?"},
      {"3W", "3>>W<<", "write *"},
      {"c(L)", ">>c<<(L)", "write *"},
      {"sqr(L)", ">>sqr<<", "Did you mean sqrt?"},
      {"e^L", ">>e<<", "exp(x)"},
      {"0,5*W", "0>>,<<5", "decimals like 0.75"},
      {"(W + 1", ">>(<<W", "never closed"},
      {"W + 1)", "1>>)<<", "No bracket is open"},
      {"W +", "W +>><<", "a number, a name"},
      {"2 < L < 5", "L >><<< 5", "do not chain"},
      {"if(L = 2, 1, 0)", ">>=<<", "write =="},
      {"if(L > 2, 1)", ">>if<<", "value if not"},
      {"exp(1, 2)", ">>exp<<", "one argument, not 2"},
      {"1e999", ">>1e999<<", "finite number"},
      {"G", ">>G<<", "--offspring"},
      {"E", ">>E<<", "--stores"},
      {"season", ">>season<<", "--steps"},
      {"system(\"ls\")", ">>system<<", "no such function"}};
  for (const auto& [formula, place, remedy] : mistakes) {
    const std::string message = mistake_in(formula);
    CAPTURE(message);
    CHECK(message.starts_with("--production, at character"));
    CHECK(contains(message, place));
    CHECK(contains(message, remedy));
  }
  CHECK(contains(mistake_in("a", {.definitions = {{"a", "b"}, {"b", "1 + a"}}}),
                 "--let b, at character 5"));
  CHECK(contains(mistake_in("W", {.parameters = {{"age", 1}}}), "cannot give the name"));
  CHECK(contains(mistake_in("W", {.choices = {{"c", 0, 1}}}), "both give c"));
  CHECK(contains(mistake_in("W", {.choices = {{"effort", 0, 1}}}), "no formula uses it"));
}

TEST_CASE("A formula beyond a limit is refused, and any other text has a value or an error",
          "[theory]") {
  CHECK(contains(mistake_in(std::string(2001, '1')), "may have 2000"));
  CHECK(formula_value(std::string(40, '(') + "L" + std::string(40, ')')) == 2);
  for (const char nesting : {'(', '-', '!'})
    CHECK(contains(mistake_in(std::string(1900, nesting)), "nested 40 deep"));
  Biology doubling{.definitions = {{"a0", "W"}}};
  for (int i = 1; i < 35; ++i)
    doubling.definitions[fmt::format("a{}", i)] = fmt::format("a{0} + a{0}", i - 1);
  CHECK(formula_value("a5", doubling) == 256);
  CHECK(contains(mistake_in("a34", doubling), "2000 terms"));

  rc::prop("after any slips of the keys", [] {
    Random random(draw_whole(1, 1'000'000));
    std::string text = random_formula(random, 3).text;
    for (int slips = 0; slips < 20; ++slips) {
      text.replace(random.below(text.size()), random.below(2), 1,
                   static_cast<char>(1 + random.below(255)));
      const std::string code = error_of([&] { (void)formula_value(text); }).code;
      RC_ASSERT(code == "none" || code == "bad_formula");
    }
  });
}

TEST_CASE("A tabulated function keeps its digits, and its jumps", "[theory]") {
  rc::prop("at any power and place", [] {
    const double power = draw(-3, 20);
    const double jump = std::exp(draw(-2, 10));
    const auto exact = [=](double x) { return std::pow(x, power) * (x > jump ? 1.001 : 1); };
    const RealFunction quick = tabulated(exact);
    for (const double x : {jump * (1 - 1e-12), jump * (1 + 1e-12), std::exp(draw(-5, 15)), 4.0})
      RC_ASSERT(std::abs(quick(x) / exact(x) - 1) < 1e-11);
  });
}
