#pragma once

#include "biphase/analysis/fit.hpp"

namespace biphase {

/// Adds A50 and L50, each from every animal that has maturity and that one measurement,
/// and the ogive in both.
void add_ogives(const Sample& sample, GroupResult& result);

}  // namespace biphase
