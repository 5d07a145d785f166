#pragma once

#include <string>
#include <vector>

#include "support/range.hpp"

namespace biphase {

struct ParameterDescription {
  std::string name;
  std::string meaning;
  std::string role;  ///< "fitted", "held" (unless freed), "constant" or "derived".
  bool settable = false;
  double typical = 0;
  Range domain{};
};

struct ModelDescription {
  std::string name;
  std::string title;
  std::string family;
  std::string equation;
  std::string source;
  std::vector<ParameterDescription> parameters{};
};

struct Catalogue {
  std::vector<ModelDescription> models;
};

/// The named models, or all of them.
[[nodiscard]] Catalogue list_models(std::vector<std::string> names);

/// Whether there are models, and all of them are models of mass.
[[nodiscard]] bool are_mass_models(const std::vector<std::string>& names);

}  // namespace biphase
