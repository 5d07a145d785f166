#include <iostream>

#include <biphase/analysis/mortality.hpp>

int main(int /*argc*/, char** argv) {
  const auto fish = biphase::read_dataset(argv[1], {.purpose = biphase::Purpose::mortality});
  const biphase::Analysis analysis = biphase::estimate_mortality(fish);
  const biphase::GroupResult& group = analysis.groups.front();
  if (group.adapted) std::cout << "adapted " << group.adapted->M.estimate.value() << '\n';
  if (group.natural) std::cout << "natural " << group.natural->M.estimate.value() << '\n';
  for (const auto& warning : group.warnings) std::cerr << warning.message << '\n';
}
