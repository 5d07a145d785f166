#include <filesystem>
#include <fstream>
#include <string>

#include <benchmark/benchmark.h>

#include "biphase/data/sample.hpp"

namespace {

// The time should be in proportion to the number of empty columns.
void read_wide_rows(benchmark::State& state) {
  const std::string gap(static_cast<std::size_t>(state.range(0)), ',');
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / "biphase-wide-rows.csv";
  std::ofstream(path) << "age" << gap << "length\n1" << gap << "20\n2" << gap << "30\n";
  for ([[maybe_unused]] auto _ : state)
    benchmark::DoNotOptimize(biphase::read_dataset(path.string()));
  std::filesystem::remove(path);
}
BENCHMARK(read_wide_rows)->Arg(1'000)->Arg(16'000)->Unit(benchmark::kMillisecond);

}  // namespace
