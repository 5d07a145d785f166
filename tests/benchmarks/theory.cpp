#include <benchmark/benchmark.h>

#include "biphase/analysis/solve.hpp"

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

}  // namespace
