#include <cmath>

#include <benchmark/benchmark.h>

#include "biphase/analysis/solve.hpp"

namespace {

constexpr biphase::Conditions kLakeTrout{.survival = 0.75, .beta = 0.69};

// The yardstick: each call waits for the one before, as the steps of a recursion do.
void chained_pow_500(benchmark::State& state) {
  double x = 1.7;
  double exponent = 0.69;
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(exponent);
    for (int i = 0; i < 500; ++i) x = std::pow(x, exponent) + 1;
    benchmark::DoNotOptimize(x);
  }
}
BENCHMARK(chained_pow_500);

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

}  // namespace
