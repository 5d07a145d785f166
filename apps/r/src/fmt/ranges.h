#pragma once
// R has fmt within RcppSpdlog.
#include <spdlog/fmt/bundled/ranges.h>
