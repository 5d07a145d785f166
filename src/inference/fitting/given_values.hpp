#pragma once

#include <string>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

/// A model's parameters, with `given` and those that the options fix or free for it.
[[nodiscard]] Space space_for(const std::string& name, Model model, const ModelOptions& options,
                              NamedValues given, double unit);

[[nodiscard]] bool fixes_t50(const ModelOptions& options);

}  // namespace biphase
