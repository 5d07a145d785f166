#include "biphase/theory/stability.hpp"

#include "harness/checks.hpp"

using namespace biphase;

TEST_CASE("A numerical Jacobian gives the eigenvalues", "[theory]") {
  rc::prop("of the recursion as the paper prints it", [] {
    const double s = draw(0.01, 0.99);
    const double beta = draw(0.1, 0.9);
    const double omega = beta / (1 - beta);
    const Stability stability = analyse_stability({s, beta}, 2);
    const auto back = [&](double v_next, double p_next) {
      const double v = v_next - p_next;
      return std::array{v, 1 - v / omega * (1 - s * std::pow(v_next / v, omega))};
    };
    RC_ASSERT(std::abs(back(stability.v_inf, 0)[1]) < 1e-12);
    const double step = 1e-5;
    std::array<std::array<double, 2>, 2> J{};
    for (int row = 0; row < 2; ++row) {
      J[row][0] = (back(stability.v_inf + step, 0)[row] - back(stability.v_inf - step, 0)[row]) /
                  (2 * step);
      J[row][1] =
          (back(stability.v_inf, step)[row] - back(stability.v_inf, -step)[row]) / (2 * step);
    }
    const double half_trace = (J[0][0] + J[1][1]) / 2;
    const double root = std::sqrt(half_trace * half_trace - J[0][0] * J[1][1] + J[0][1] * J[1][0]);
    RC_ASSERT(std::abs(stability.e_plus - (half_trace + root)) < 1e-6);
    RC_ASSERT(std::abs(stability.e_minus - (half_trace - root)) < 1e-6);
    for (int row = 0; row < 2; ++row) {
      const auto& plus = stability.eigenvector_plus;
      const auto& minus = stability.eigenvector_minus;
      RC_ASSERT(std::abs(J[row][0] - stability.jacobian[row][0]) < 1e-6);
      RC_ASSERT(std::abs(J[row][1] - stability.jacobian[row][1]) < 1e-6);
      RC_ASSERT(std::abs(J[row][0] * plus[0] + J[row][1] * plus[1] - stability.e_plus * plus[row]) <
                1e-5);
      RC_ASSERT(std::abs(J[row][0] * minus[0] + J[row][1] * minus[1] -
                         stability.e_minus * minus[row]) < 1e-5);
    }
  });
}

TEST_CASE("The switching curve is what optimal animals do", "[theory]") {
  rc::prop("an animal that starts p below a point ends on it", [] {
    Conditions c{draw(0.2, 0.98), draw(0.3, 0.9), draw(0.5, 20)};
    const Stability stability = analyse_stability(c, 21);
    double largest = 0;
    for (const SwitchingPoint& point : stability.switching_curve) {
      c.v0 = point.v - c.h * point.p;
      RC_ASSERT(std::abs(*solve_vgo(c, 1).trajectory[1].p - point.p) < 1e-9);
      largest = std::max(largest, std::abs(point.line - point.p));
    }
    RC_ASSERT(std::abs(stability.max_deviation) >= largest - 1e-12);
    RC_ASSERT(std::abs(stability.max_deviation) <= 1.02 * largest + 1e-12);
  });
}

TEST_CASE("The straight line is exact at beta = 1/2 and close elsewhere", "[theory]") {
  const Conditions c{0.8, 0.5, 3, 1};
  const Stability exact = analyse_stability(c);
  CHECK(exact.max_deviation == absolute(0, 1e-13));
  CHECK(*follow(exact.gb_approximation, c).fitness == relative(*solve_vgo(c).fitness, 1e-12));
  CHECK(exact.switching_curve[30].tangent == relative(exact.switching_curve[30].p, 1e-12));
  CHECK(analyse_stability({0.7, 0.7}).max_deviation == absolute(0.0265, 0.0005));
  CHECK(analyse_stability({0.7, 0.3}).max_deviation < 0);
}
