#pragma once

#include <cmath>
#include <numbers>
#include <sstream>

#include "biphase/analysis/fit.hpp"
#include "biphase/analysis/simulate.hpp"
#include "biphase/theory/strategy.hpp"
#include "harness/checks.hpp"

inline biphase::Dataset dataset_of(const biphase::Sample& sample) {
  return {.groups = {{.sample = sample}}};
}

inline biphase::Dataset read_text(const std::string& text,
                                  const biphase::ReadOptions& options = {}) {
  std::istringstream bytes(text);
  return biphase::read_dataset(bytes, "fish.csv", options);
}

inline biphase::Notice refusal(const std::string& text, const biphase::ReadOptions& options = {}) {
  return error_of([&] { (void)read_text(text, options); });
}

inline biphase::Sample simulated_trout(const std::string& model, std::size_t n,
                                       std::uint32_t seed) {
  return biphase::simulate(
             {.model = model, .values = {{"s", 0.8}, {"h", 50}, {"v0", 70}}, .n = n, .seed = seed})
      .sample;
}

inline biphase::ModelFit fit_one(const biphase::Sample& sample, const std::string& model,
                                 biphase::FitOptions options = {}) {
  options.models = {model};
  return biphase::fit(dataset_of(sample), options).groups[0].fits[0];
}

inline double value_of(const biphase::ModelFit& fit, const std::string& name) {
  return fit.at(name).estimate.value();
}

/// The likelihood of VGO or FGO, fish by fish, from `solve` and the formulas of docs/methods.md.
/// The values are s, h, v0, cv, b_age and b_length.
inline double optimal_nll(const biphase::Sample& sample, const std::string& model, double beta,
                          const std::vector<double>& x, bool first_spawning = false) {
  const biphase::Conditions c{x[0], beta, x[1], x[2]};
  const biphase::Strategy life =
      model == "vgo" ? biphase::solve_vgo(c, 150) : biphase::solve_fgo(c, 150);
  const int T = life.last_juvenile_age;
  const auto length = [&](double v) { return std::pow(v, 1 / (3 * (1 - beta))); };
  const auto v_at = [&](double age) {
    const auto whole = static_cast<std::size_t>(age);
    if (model == "vgo" || age <= T) {
      return std::lerp(life.trajectory[whole].v, life.trajectory[whole + 1].v,
                       age - std::floor(age));
    }
    return life.v_inf -
           (life.v_inf - life.trajectory[T].v) * std::pow(1 + *life.g_prime * (1 - beta), T - age);
  };
  double pivot_age = model == "vgo" ? (*life.v_c - c.v0) / c.h : T + 0.5;
  double pivot_length = length(model == "vgo" ? *life.v_c : (v_at(T) + v_at(T + 1)) / 2);
  if (first_spawning) pivot_age = T + 1;
  if (first_spawning) pivot_length = length(v_at(T + 1));
  double nll = 0;
  for (std::size_t i = 0; i < sample.age.size(); ++i) {
    const double mean = length(v_at(sample.age[i]));
    const double z = (sample.length[i] - mean) / (x[3] * mean);
    nll += std::log(x[3] * mean * std::sqrt(2 * std::numbers::pi)) + z * z / 2;
    if (sample.maturity.empty() || std::isnan(sample.maturity[i])) continue;
    const double logit =
        x[4] * (sample.age[i] - pivot_age) + x[5] * (sample.length[i] / pivot_length - 1);
    nll += std::log1p(std::exp(sample.maturity[i] == 1 ? -logit : logit));
  }
  return std::isnan(nll) ? HUGE_VAL : nll;
}

inline std::vector<double> optimal_values(const biphase::ModelFit& fit) {
  std::vector<double> x;
  for (const char* name : {"s", "h", "v0", "cv", "b_age", "b_length"})
    x.push_back(value_of(fit, name));
  return x;
}
