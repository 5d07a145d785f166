#include <iostream>

#include <biphase/analysis/mortality.hpp>

int main(int /*argc*/, char** argv) {
  const auto fish = biphase::read_dataset(argv[1], {.purpose = biphase::Purpose::mortality});
  const biphase::Analysis analysis = biphase::estimate_mortality(fish);
  for (const auto& fit : analysis.groups.front().fits)
    std::cout << fit.model << ' ' << fit.at("M").estimate.value() << '\n';
}
