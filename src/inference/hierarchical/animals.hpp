#pragma once

#include <string>
#include <vector>

#include "inference/likelihood/observations.hpp"
#include "support/range.hpp"

namespace biphase {

/// The repeated lengths of one animal.
struct Animal {
  std::string name{};
  Sample rows{};
  SizeData sizes{};
  double known_T = kNaN;
};

/// A sample's rows, animal by animal. Throws InputError if they cannot support a hierarchical fit.
[[nodiscard]] std::vector<Animal> animals_of(const Sample& sample, Scatter scatter,
                                             const std::vector<std::string>& names);

}  // namespace biphase
