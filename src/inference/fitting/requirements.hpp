#pragma once

#include <string>

#include "inference/fitting/fit_model.hpp"

namespace biphase {

// Each throws an InputError that says what the data lack for this model.

void require_enough_data(const std::string& name, const Space& space, const SizeData& sizes);
void require_seasons(const std::string& name, const SizeData& sizes);
void require_right_response(const std::string& name, const Curve& curve, bool weights);

}  // namespace biphase
