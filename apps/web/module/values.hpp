#pragma once

#include <emscripten/val.h>

#include "report/figures/figure.hpp"
#include "report/text/layout.hpp"
#include "report/values/value.hpp"

namespace biphase::web {

// src/engine/types.ts gives the shape of each.

[[nodiscard]] emscripten::val to_js(const Value& value);
[[nodiscard]] Value plain_blocks(const Document& document);

/// The browser's own JSON.
[[nodiscard]] std::string json_text(const Value& value, bool is_document);

}  // namespace biphase::web
