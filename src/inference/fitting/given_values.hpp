#pragma once

#include <string>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// A model's parameters, with `given` and those that the options fix or free for it.
[[nodiscard]] Space space_for(const std::string& name, Model model, const ModelOptions& options,
                              NamedValues given, double unit);

/// Whether a value is given as NAME, or as MODEL.NAME for any model.
[[nodiscard]] bool is_fixed_in_any(const NamedValues& given, const std::string& name);

}  // namespace biphase
