#include "biphase/theory/strategy.hpp"
#include "harness/brute_force.hpp"
#include "harness/checks.hpp"
#include "theory/fgo.hpp"

using namespace biphase;

namespace {

Conditions any_conditions(double most_survival, double most_beta) {
  const double h = std::exp(draw(-2, 4));
  return {draw(0.01, most_survival), draw(0.05, most_beta), h, h * draw(-3, 8)};
}

}  // namespace

TEST_CASE("VGO is the best strategy", "[theory]") {
  rc::prop("its fitness is that of its own allocations", [] {
    const Conditions c = any_conditions(0.97, 0.9);
    const Strategy vgo = solve_vgo(c, 1500);
    RC_ASSERT(std::abs(fitness_of(allocations(vgo), c) / *vgo.fitness - 1) < 1e-10);
  });
  rc::prop("no perturbed strategy beats it", [] {
    const Conditions c = any_conditions(0.95, 0.85);
    const Strategy vgo = solve_vgo(c, 400);
    for (int trial = 0; trial < 10; ++trial) {
      std::vector<double> p = allocations(vgo);
      const double size = std::pow(10, draw(-5, 0));
      for (int change = draw_whole(1, 4); change > 0; --change) {
        double& share = p[std::max(0, vgo.last_juvenile_age + draw_whole(-3, 8))];
        share = std::clamp(share + size * draw(-1, 1), 0.0, 1.0);
      }
      RC_ASSERT(fitness_of(p, c) <= *vgo.fitness * (1 + 1e-11));
    }
  });
}

TEST_CASE("VGO at beta = 1/2 has the closed form", "[theory]") {
  rc::prop("the switching curve is a straight line", [] {
    const double s = draw(0.01, 0.995);
    const double v0 = draw(-2, 1);
    const Strategy vgo = solve_vgo({s, 0.5, 1, v0}, 250);
    const double v_inf = 1 / (1 - s);
    const double v_c = v_inf - 1 / std::sqrt(1 - s);
    RC_ASSERT(std::abs(*vgo.v_c / v_c - 1) < 1e-11);
    double v = v0;
    for (int age = 1; age <= 250; ++age) {
      v += std::min(1.0, (v_inf - v) / (1 + v_inf - v_c));
      RC_ASSERT(std::abs(vgo.trajectory[age].v - v) < 1e-10);
    }
  });
}

TEST_CASE("FGO equals an exhaustive search", "[theory]") {
  for (const Conditions c : {Conditions{0.75, 2.0 / 3, 1, 0}, Conditions{0.3, 0.8, 2, -3.4},
                             Conditions{0.88, 0.4, 10, 13}, Conditions{0.05, 0.1, 1, -0.5},
                             Conditions{0.6, 0.69, 1, 4.9}, Conditions{0.6, 0.69, 1, 9}}) {
    CAPTURE(c.survival, c.beta, c.v0);
    double best = 0;
    double best_g = 0;
    int best_T = -1;
    for (int T = std::max(0, static_cast<int>(-c.v0 / c.h)); T <= 20; ++T) {
      const auto fitness = [&](double log_g) {
        return fitness_of(fixed_share_allocations(c, T, std::exp(log_g), 300), c);
      };
      const double v_T = c.v0 / c.h + T;
      const double log_g =
          scan_for_maximum(fitness, -6, v_T > 0 ? -std::log(v_T * (1 - c.beta)) : 6);
      if (fitness(log_g) <= best) continue;
      best = fitness(log_g);
      best_g = std::exp(log_g);
      best_T = T;
    }
    const Strategy fgo = solve_fgo(c);
    CHECK(fgo.last_juvenile_age == best_T);
    CHECK(*fgo.fitness == relative(best, 1e-11));
    CHECK(*fgo.g_prime == relative(best_g, 1e-6));
  }
}

TEST_CASE("The optimal strategies hold over the whole range", "[theory]") {
  rc::prop("they are feasible, and FGO never beats VGO", [] {
    const Conditions c = any_conditions(0.995, 0.95);
    const Strategy vgo = solve_vgo(c, 60);
    const Strategy fgo = solve_fgo(c, 60);
    RC_ASSERT(*fgo.log_fitness <= *vgo.log_fitness + 1e-11);
    for (const Strategy& strategy : {vgo, fgo}) {
      for (int age = 1; age <= 60; ++age) {
        const Year& year = strategy.trajectory[age];
        RC_ASSERT(*year.p >= 0.0 && *year.p <= 1.0);
        RC_ASSERT(std::abs(year.v - strategy.trajectory[age - 1].v - c.h * *year.p) < 1e-9 * c.h);
        RC_ASSERT(year.v > 0 || (*year.p == 1.0 && !year.length));
      }
    }
  });
  rc::prop("FGO's switching size gives the T that its search finds", [] {
    const Conditions c = any_conditions(0.99, 0.9);
    const double age = fgo_switching_size(c.survival, c.beta) - c.v0 / c.h;
    RC_ASSERT(solve_fgo(c, 0).last_juvenile_age == static_cast<int>(std::max(0.0, age)));
  });
}

TEST_CASE("The corners of the range are solved", "[theory]") {
  for (const double s : {0.01, 0.995}) {
    for (const double beta : {0.05, 0.95}) {
      for (const double v0 : {-2.0, -1.0, -0.999999, 0.0, 5000.0}) {
        const Conditions c{s, beta, 1, v0};
        CAPTURE(s, beta, v0);
        for (const Strategy& strategy : {solve_vgo(c, 12000), solve_fgo(c, 12000)}) {
          CHECK(fitness_of(allocations(strategy), c) == relative(*strategy.fitness, 1e-8));
        }
      }
    }
  }
  CHECK(solve_fgo({0.995, 0.95}).last_juvenile_age - solve_vgo({0.995, 0.95}).last_juvenile_age ==
        49);
}

TEST_CASE("An animal born above its final size never grows", "[theory]") {
  for (const Strategy& strategy : {solve_vgo({0.5, 0.5, 2, 10}), solve_fgo({0.5, 0.5, 2, 10})}) {
    CHECK(strategy.last_juvenile_age == 0);
    CHECK(strategy.v_inf == relative(10, 1e-14));
    CHECK(strategy.trajectory.back().v == relative(10, 1e-14));
    CHECK(*strategy.fitness == relative(5, 1e-14));
  }
}

TEST_CASE("Given rules lead to their closed forms", "[theory]") {
  const Conditions c{0.8, 0.6, 2, 1};
  const Strategy gb = follow(GenericBiphasic{3, 0.5, 0.75}, c, 300);
  CHECK(gb.v_inf == relative(7 + 2 * 0.5 / 0.25, 1e-14));
  CHECK(*gb.v_c == relative(7 + 2 * (0.5 - 0.75) / 0.25, 1e-14));
  CHECK(*gb.trajectory[6].p == relative(0.5 * 0.75 * 0.75, 1e-14));
  CHECK(*gb.trajectory[2].length == relative(std::pow(5, 1 / 1.2), 1e-14));
  CHECK(*gb.fitness == relative(fitness_of(allocations(gb), c), 1e-12));
  CHECK(follow(GenericBiphasic{3, 1, 0.5}, c).last_juvenile_age == 4);

  const Strategy fg = follow(FixedGonadShare{3, 0.3}, c, 300);
  CHECK(fg.v_inf == relative(2 / (0.3 * 0.4), 1e-13));
  CHECK(*fg.trajectory[20].g_prime == relative(0.3, 1e-12));
  CHECK(*fg.fitness == relative(fitness_of(fixed_share_allocations(c, 3, 0.3, 400), c), 1e-12));

  const Strategy vb = follow(VonBertalanffy{0.2}, c, 300);
  CHECK(vb.trajectory[7].v == relative(10 - 9 * std::exp(-1.4), 1e-13));
  CHECK(*vb.fitness == relative(fitness_of(allocations(vb), c), 1e-12));
  CHECK_FALSE(follow(VonBertalanffy{0.2}, {0.8, 0.6, 1, -3}).fitness);
}

TEST_CASE("Values outside the range are refused by name", "[theory]") {
  CHECK(contains(error_of([] { (void)solve_vgo({0.999}); }).message, "survival is 0.999"));
  CHECK(contains(error_of([] { (void)solve_fgo({0.5, 0.96}); }).message, "0.05 to 0.95"));
  CHECK(contains(error_of([] { (void)solve_vgo({0.5, 0.5, 0}); }).message, "h is 0"));
  CHECK(error_of([] { (void)solve_vgo({0.5, 0.5, 1, NAN}); }).code == "out_of_range");
  CHECK(error_of([] { (void)solve_fgo({0.5, 0.5, 1, -3}, 10, 1); }).code == "out_of_range");
  CHECK(contains(error_of([] {
                   (void)follow(FixedGonadShare{10, 1}, {0.5});
                 }).message,
                 "at most 0.3"));
  CHECK(error_of([] {
          (void)follow(GenericBiphasic{0, 0.5, 0.5}, {0.5, 0.5, 1, -2});
        }).code == "out_of_range");
}
