#pragma once

// Every curve as its source writes it, in the parameters that users see. The library searches in
// other parameters and arranges the formulas differently, so agreement tests both.

#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <string>

using Named = std::map<std::string, double>;

inline double runge_kutta(const std::function<double(double, double)>& f, double from, double to,
                          double y) {
  const int steps = 200 + static_cast<int>(100 * (to - from));
  const double dt = (to - from) / steps;
  for (int i = 0; i < steps; ++i) {
    const double t = from + i * dt;
    const double k1 = f(t, y);
    const double k2 = f(t + dt / 2, y + dt * k1 / 2);
    const double k3 = f(t + dt / 2, y + dt * k2 / 2);
    y += dt * (k1 + 2 * k2 + 2 * k3 + f(t + dt, y + dt * k3)) / 6;
  }
  return y;
}

/// `first` is the youngest age, and `a` a whole age.
inline double size_by_formula(const std::string& model, const Named& values, double first,
                              double a) {
  const auto p = [&](const char* name) { return values.at(name); };
  const auto soft = [](double z) { return z > 30 ? z : std::log(1 + std::exp(z)); };
  const auto P = [&](double age) {
    return 1 / (1 + std::exp(-std::log(19) * (age - p("t50")) / p("d95")));
  };
  const auto vb = [](double Linf, double exponent) { return Linf * (1 - std::exp(-exponent)); };
  const auto u = [&] { return a - p("t0"); };
  const auto H = [&] { return 1 - p("eta") / (std::pow(a - p("t_h"), 2) + 1); };
  const auto length = [&](double v) { return std::pow(v, 1 / (3 * (1 - p("beta")))); };
  const auto schnute = [&] {
    const double f = (1 - std::exp(-p("a") * (a - p("tau1")))) /
                     (1 - std::exp(-p("a") * (p("tau2") - p("tau1"))));
    if (p("b") == 0) return p("y1") * std::pow(p("y2") / p("y1"), f);
    return std::pow(std::pow(p("y1"), p("b")) * (1 - f) + std::pow(p("y2"), p("b")) * f,
                    1 / p("b"));
  };
  const auto biphasic = [&](double v_inf, double chi) {
    const double v_T = p("v0") + p("h") * p("T");
    return length(a <= p("T") ? p("v0") + p("h") * a
                              : v_inf - (v_inf - v_T) * std::pow(chi, a - p("T")));
  };
  const auto gb = [&] {
    return biphasic(p("v0") + p("h") * (p("T") + p("alpha") / (1 - p("chi"))), p("chi"));
  };
  const auto fg = [&] {
    return biphasic(p("h") / (p("g_prime") * (1 - p("beta"))),
                    1 / (1 + p("g_prime") * (1 - p("beta"))));
  };
  const auto mass = [&](double gain, double cost) {
    return runge_kutta(
        [&](double, double m) {
          return p("p") * std::pow(m, gain) -
                 p("q") * (gain == cost ? std::pow(m, gain) * std::log(m) : std::pow(m, cost));
        },
        first, a, p("m0"));
  };
  const std::map<std::string, std::function<double()>> formulas{
      {"vb",
       [&] {
         return length(p("h") / p("k") - (p("h") / p("k") - p("v0")) * std::exp(-p("k") * a));
       }},
      {"juvenile", [&] { return length(p("v0") + p("h") * a); }},
      {"gompertz", schnute},
      {"logistic", schnute},
      {"richards", schnute},
      {"schnute", schnute},
      {"gb", gb},
      {"vb-assessment",
       [&] {
         return p("L1") +
                vb(p("L2") - p("L1"), p("K") * (a - p("A1"))) / vb(1, p("K") * (p("A2") - p("A1")));
       }},
      {"somers",
       [&] {
         const auto S = [&](double t) {
           return p("C") * p("K") * std::sin(2 * std::numbers::pi * (t - p("ts"))) /
                  (2 * std::numbers::pi);
         };
         return vb(p("Linf"), p("K") * u() + S(a) - S(p("t0")));
       }},
      {"lester",
       [&] {
         return a <= p("T")
                    ? p("h") * (a - p("t1"))
                    : 3 * p("h") / p("g") - (3 * p("h") / p("g") - p("h") * (p("T") - p("t1"))) *
                                                std::pow(1 + p("g") / 3, p("T") - a);
       }},
      {"gb-free", gb},
      {"fg", fg},
      {"fg-free", fg},
      {"fgo", fg},
      {"vb-hyper-linf", [&] { return vb(p("Linf") * H(), p("k") * u()); }},
      {"vb-hyper-k", [&] { return vb(p("Linf"), p("k") * H() * u()); }},
      {"vb-damped",
       [&] {
         return vb(p("Linf"), p("k1") * u() - p("k2") / p("lambda") *
                                                  (std::exp(-p("lambda") * a) -
                                                   std::exp(-p("lambda") * p("t0"))));
       }},
      {"vb-s",
       [&] {
         return vb(p("Linf"), p("k") * ((1 - p("nu")) * u() -
                                        p("nu") / p("lambda") *
                                            (soft(-p("lambda") * (a - p("t_m"))) -
                                             soft(-p("lambda") * (p("t0") - p("t_m"))))));
       }},
      {"vb-log-k",
       [&] {
         return vb(p("Linf"), p("k2") * u() + (p("k2") - p("k1")) / p("lambda") *
                                                  (soft(-p("lambda") * (u() - p("alpha"))) -
                                                   soft(p("lambda") * p("alpha"))));
       }},
      {"vb-log-linf", [&] { return vb(p("L1") + (p("L2") - p("L1")) * P(a), p("k") * u()); }},
      {"gompertz-delayed",
       [&] {
         double L = p("L0");
         for (int t = 0; t < a; ++t)
           L *= std::pow(
               1 + p("mu0") * std::exp(-p("D") * (t - (1 - std::exp(-p("k") * t)) / p("k"))),
               1 / p("d"));
         return L;
       }},
      {"quince-boukal",
       [&] {
         double v = std::pow(p("L0"), (1 - p("beta")) * p("d"));
         for (int t = 0; t < a; ++t)
           v = (v + p("h")) / (1 + (1 - p("beta")) * p("r") * P(t + 1) / p("q"));
         return std::pow(v, 1 / ((1 - p("beta")) * p("d")));
       }},
      {"cost-of-reproduction",
       [&] {
         return runge_kutta(
             [&](double t, double L) {
               return p("alpha") - p("theta") * L - p("r") * P(t) * L * L * L;
             },
             0, a, p("L0"));
       }},
      {"brody",
       [&] {
         return a < p("t_x") ? p("L_x") * std::exp(p("k1") * (a - p("t_x")))
                             : p("Linf") - p("L_x") * p("k1") / p("k2") *
                                               std::exp(-p("k2") * (a - p("t_x")));
       }},
      {"two-vb",
       [&] {
         const double young =
             p("L_first") + vb(p("g1") / p("k1"), p("k1") * (std::min(a, p("t_x")) - first));
         return a < p("t_x")
                    ? young
                    : p("Linf") - (p("Linf") - young) * std::exp(-p("k2") * (a - p("t_x")));
       }},
      {"linear", [&] { return p("m0") + p("p") * (a - first); }},
      {"bounded-exponential", [&] { return mass(0, 1); }},
      {"bertalanffy-mass", [&] { return mass(2.0 / 3, 1); }},
      {"west", [&] { return mass(0.75, 1); }},
      {"verhulst", [&] { return mass(1, 2); }},
      {"generalized-gompertz", [&] { return mass(p("a"), p("a")); }},
      {"parks", [&] { return mass(p("a"), p("a") + p("d")); }},
      {"putter", [&] { return mass(p("a"), p("b")); }}};
  return formulas.at(model)();
}
