#pragma once

#include <cmath>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rapidcheck/catch.h>

#include "support/notices.hpp"

inline Approx relative(double expected, double tolerance) {
  return Approx(expected).epsilon(tolerance).scale(0);
}

inline Approx absolute(double expected, double tolerance) {
  return Approx(expected).epsilon(0).margin(tolerance);
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// A uniform draw inside a property.
inline double draw(double lower, double upper) {
  constexpr int kSteps = 1'000'000;
  return lower + (upper - lower) * *rc::gen::resize(100, rc::gen::inRange(0, kSteps + 1)) / kSteps;
}

inline int draw_whole(int lower, int upper) {
  return *rc::gen::resize(100, rc::gen::inRange(lower, upper + 1));
}

/// The InputError that `action` throws, or the code "none".
inline biphase::Notice error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const biphase::InputError& error) {
    return error.notice();
  }
  return {"none", ""};
}

using biphase::has_code;
