#include <algorithm>
#include <chrono>
#include <cmath>
#include <random>

#include <benchmark/benchmark.h>

#include "analysis/scenarios/evolve.hpp"

namespace {

constexpr biphase::Conditions kLakeTrout{.survival = 0.75, .beta = 0.69};

void vgo_solve(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state)
    benchmark::DoNotOptimize(biphase::solve_vgo(kLakeTrout, 50));
}
BENCHMARK(vgo_solve);

void fgo_solve(benchmark::State& state) {
  for ([[maybe_unused]] auto _ : state)
    benchmark::DoNotOptimize(biphase::solve_fgo(kLakeTrout, 50));
}
BENCHMARK(fgo_solve);

// VGO and FGO, each with its unfished optimum beside it.
void solve_under_fishing(benchmark::State& state) {
  const biphase::SolveOptions options{
      .survival = 0.75, .fishing = 0.1, .size_limit = static_cast<double>(state.range(0))};
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(biphase::solve(options));
}
BENCHMARK(solve_under_fishing)->Arg(2)->Arg(6)->Unit(benchmark::kMillisecond);

// With its ranges and its end. The arguments are 1000 M, and the cv in per cent.
void evolve_a_century(benchmark::State& state) {
  const double M = static_cast<double>(state.range(0)) / 1000;
  const biphase::SolveOptions options{.mortality = M,
                                      .fishing = M,
                                      .size_limit = 1.2 / -std::expm1(-M),
                                      .cv = static_cast<double>(state.range(1)) / 100};
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(biphase::evolve(options));
}
BENCHMARK(evolve_a_century)
    ->ArgsProduct({{6, 40, 160, 4000}, {0, 8}})
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

// VGO and FGO, or VGO with a choice. The arguments are 1000 M, and whether it ages and chooses.
void solve_formulas(benchmark::State& state) {
  biphase::SolveOptions options{.w0 = 1};
  biphase::Biology& biology = options.biology;
  biology.production = {"3*effort*W^(2/3)"};
  biology.hazard = {state.range(1) > 0 ? "M*(exp(M*age/4) + 2/L + effort^3/2)"
                                       : "M*(1 + 2/L + effort^3/2)"};
  biology.parameters = {{"M", static_cast<double>(state.range(0)) / 1000}};
  if (state.range(2) > 0) biology.choices = {{"effort", 0, 3}};
  if (state.range(2) == 0) biology.parameters["effort"] = 1;
  for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(biphase::solve(options));
}
BENCHMARK(solve_formulas)
    ->ArgsProduct({{5, 30, 200, 2000}, {0, 1}, {0, 1}})
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime();

// A fishery for a life drawn from the whole supported range, often with further trade-offs.
biphase::SolveOptions random_scenario(std::mt19937& random) {
  const auto between = [&](double a, double b) {
    return std::uniform_real_distribution(a, b)(random);
  };
  const auto in_logs = [&](double a, double b) {
    return std::exp(between(std::log(a), std::log(b)));
  };
  const auto one_in = [&](double n) { return between(0, n) < 1; };
  const double M = in_logs(0.00502, 4.6);
  const double beta = one_in(2) ? 2.0 / 3 : between(0.05, 0.95);
  const double v_inf = beta / (1 - beta) / -std::expm1(-M);
  const double length = std::pow(v_inf * between(0.1, 1.1), 1 / (3 * (1 - beta)));
  biphase::SolveOptions o{.mortality = M,
                          .beta = beta,
                          .v0 = between(0.001, 0.1) * v_inf,
                          .fishing = std::min(20.0, M * in_logs(0.05, 10))};
  if (one_in(4)) {
    o.selectivity_l50 = length;
    o.selectivity_l95 = length * between(1.02, 1.5);
  } else {
    o.size_limit = length;
    if (one_in(4)) o.max_size = length * between(1.05, 2);
  }
  if (one_in(3)) o.cv = in_logs(0.002, 0.4);
  if (one_in(6)) o.max_g_prime = std::max(1e-3, in_logs(0.05, 3) / ((1 - beta) * v_inf));
  if (one_in(6)) o.spawning_cost = in_logs(0.05, 10);
  if (one_in(6)) o.maternal_exponent = between(0, 0.5);
  if (one_in(8)) {
    o.mortality_exponent = between(0, 0.6);
    o.reference_length = length;
  }
  if (one_in(8)) {
    o.production_a = 1 / (1 - beta);
    o.production_b = in_logs(0.02, 1) / ((1 - beta) * v_inf);
    o.delta = 1;
  }
  if (one_in(8)) {
    o.maximise_r = true;
    o.omega = o.gamma = o.egg_weight = 1;
    o.offspring_survival = std::min(1.0, in_logs(1, 30) / std::pow(v_inf, 1 / (1 - beta)));
  }
  return o;
}

// Both models with their reference rates and the pace. The counters are in seconds, and in
// scenarios.
void solve_at_random(benchmark::State& state) {
  std::mt19937 random(1);
  std::vector<double> seconds;
  for ([[maybe_unused]] auto _ : state) {
    const auto start = std::chrono::steady_clock::now();
    try {
      const biphase::SolveOptions options = random_scenario(random);
      benchmark::DoNotOptimize(biphase::solve(options));
      benchmark::DoNotOptimize(biphase::pace_of(options));
    } catch (const biphase::InputError&) {
      ++state.counters["refused"];
    }
    seconds.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(seconds.begin(), seconds.end());
  state.counters["median"] = seconds[seconds.size() / 2];
  state.counters["slowest"] = seconds.back();
  state.counters["over_3_s"] =
      static_cast<double>(seconds.end() - std::upper_bound(seconds.begin(), seconds.end(), 3));
}
BENCHMARK(solve_at_random)->Iterations(100)->Unit(benchmark::kMillisecond)->UseRealTime();

}  // namespace
