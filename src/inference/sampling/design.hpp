#pragma once

#include <optional>

#include "biphase/data/sample.hpp"

namespace biphase {

/// How one sample was taken, with every default settled.
struct Design {
  bool by_length = false;
  std::optional<double> length_class{};
  std::optional<Selectivity> gear{};  ///< With the sample's own limits of size.
  double ageing_cv = 0;

  [[nodiscard]] bool chooses_by_length() const { return by_length || gear; }
  [[nodiscard]] bool is_random() const { return !chooses_by_length() && ageing_cv == 0; }
};

}  // namespace biphase
