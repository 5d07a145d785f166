#include "biphase/analysis/compare.hpp"
#include "growth/table.hpp"
#include "harness/checks.hpp"
#include "harness/curve_formulas.hpp"
#include "harness/samples.hpp"

using namespace biphase;

TEST_CASE("Every curve is simulated by its formula, and its fit finds that curve again",
          "[growth]") {
  for (const CurveEntry& entry : curve_table()) {
    const std::string model(entry.name);
    if (model == "vgo") continue;  // It has no formula, and has tests of its own.
    CAPTURE(model);
    const char* spread = entry.define({}).response == Response::weight ? "sigma" : "cv";
    if (entry.define({}).reference_sizes) spread = "cv_old";
    const auto scatter = [&](double size) {
      return spread == std::string("cv_old") ? Named{{"cv_young", size}, {spread, size}}
                                             : Named{{spread, size}};
    };
    const Simulation exact =
        simulate({.model = model, .values = scatter(1e-12), .n = 12, .max_age = 25});
    const Named truth(exact.truth.begin(), exact.truth.end());
    const auto& sizes = exact.sample.length.empty() ? exact.sample.weight : exact.sample.length;
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      CHECK(sizes[i] == relative(size_by_formula(model, truth, 1, exact.sample.age[i]), 1e-7));
    }
    const Simulation noisy =
        simulate({.model = model, .values = scatter(0.01), .n = 1500, .max_age = 25});
    const ModelFit fit = fit_one(noisy.sample, model, {.ages = {2, 6, 15}});
    for (const CurvePoint& point : fit.curve) {
      CHECK(*point.size.estimate == relative(size_by_formula(model, truth, 1, point.age), 0.004));
    }
    // Few animals bear on the cv of the old.
    CHECK(value_of(fit, spread) ==
          absolute(0.01, spread == std::string("cv_old") ? 3 * fit.at(spread).se.value() : 0.0006));
    for (const char* asymptote : {"Linf", "Winf"}) {
      if (truth.contains(asymptote))
        CHECK(truth.at(asymptote) == relative(size_by_formula(model, truth, 1, 150), 1e-4));
    }
  }
}

TEST_CASE("A model never fits worse than one nested in it", "[growth]") {
  const std::vector<std::pair<std::string, std::string>> pairs{{"schnute", "richards"},
                                                               {"richards", "gompertz"},
                                                               {"richards", "logistic"},
                                                               {"richards", "vb"},
                                                               {"vb-hyper-linf", "vb"},
                                                               {"vb-hyper-k", "vb"},
                                                               {"vb-damped", "vb"},
                                                               {"vb-s", "vb"},
                                                               {"vb-log-k", "vb-s"},
                                                               {"vb-log-linf", "vb"},
                                                               {"brody", "vb"},
                                                               {"two-vb", "vb"},
                                                               {"cost-of-reproduction", "vb"},
                                                               {"gb", "fg"},
                                                               {"gb-free", "gb"},
                                                               {"fg-free", "fg"},
                                                               {"fg-free", "fgo"},
                                                               {"fg-free", "vb"},
                                                               {"gb-free", "fg-free"},
                                                               {"putter", "parks"},
                                                               {"putter", "west"},
                                                               {"putter", "verhulst"},
                                                               {"putter", "generalized-gompertz"},
                                                               {"putter", "bounded-exponential"},
                                                               {"parks", "bertalanffy-mass"},
                                                               {"bounded-exponential", "linear"}};
  std::uint32_t seed = 0;
  for (const std::string truth : {"vb", "vgo", "two-vb", "west", "linear"}) {
    const Sample sample = simulate({.model = truth, .n = 120, .seed = ++seed}).sample;
    std::map<std::string, double> nll;
    const Analysis analysis = compare(dataset_of(sample));
    for (const ModelFit& fit : analysis.groups[0].fits) nll[fit.model] = fit.nll;
    for (const auto& pair : pairs) {
      CAPTURE(truth, pair.first, pair.second);
      if (nll.contains(pair.first)) CHECK(nll.at(pair.first) <= nll.at(pair.second) + 1e-5);
    }
  }
}

TEST_CASE("Schnute's derived quantities have their meanings in every region", "[growth]") {
  const std::vector<std::array<double, 3>> cases{{0.3, 0.5, 1},   {0.3, 2, 2},    {-0.02, 2, 3},
                                                 {-0.01, 0.5, 4}, {-0.1, 0.5, 5}, {-0.05, -1, 6},
                                                 {0.02, -1, 7},   {0.3, -1, 8}};
  for (const auto& known : cases) {
    const auto truth =
        simulate({.model = "schnute", .values = {{"a", known[0]}, {"b", known[1]}}, .n = 1}).truth;
    const Named q(truth.begin(), truth.end());
    const auto Y = [&](double age) { return size_by_formula("schnute", q, 1, age); };
    const auto z = [&](double age) { return (Y(age + 1e-5) - Y(age - 1e-5)) / 2e-5 / Y(age); };
    CAPTURE(known[2]);
    CHECK(q.at("region") == known[2]);
    CHECK(q.at("z1") == relative(z(1), 1e-6));
    CHECK(q.at("z2") == relative(z(30), 1e-5));
    const int region = static_cast<int>(known[2]);
    REQUIRE(std::isfinite(q.at("tau_star")) == (region == 1 || region == 3 || region == 8));
    REQUIRE(std::isfinite(q.at("tau0")) == (region != 5 && region != 8));
    if (const double t = q.at("tau_star"); std::isfinite(t)) {
      CHECK((Y(t + 0.01) - 2 * Y(t) + Y(t - 0.01)) / Y(t) == absolute(0, 1e-9));
      CHECK(q.at("z_star") == relative(z(t), 1e-6));
      CHECK(q.at("y_star") == relative(Y(t), 1e-10));
    }
    if (region <= 4) CHECK(Y(q.at("tau0") + 1e-9) < 1e-2);
    if (region == 6 || region == 7) CHECK(Y(q.at("tau0") - 1e-9) > 1e6);
    if (std::isfinite(q.at("y_inf")))
      CHECK(q.at("y_inf") == relative(Y(known[0] > 0 ? 500 : -500), 1e-6));
  }
}
