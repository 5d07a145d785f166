#pragma once

#include <string>

#include "report/values/value.hpp"

namespace biphase::cli {

/// A document is indented, with each of its long rows on one line. Anything else is one line.
[[nodiscard]] std::string to_json(const Value& value, bool is_document);

}  // namespace biphase::cli
