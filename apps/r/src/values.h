#pragma once

#include <cpp11/sexp.hpp>

#include "job.h"

namespace biphase::r {

[[nodiscard]] cpp11::sexp to_r(const Value& value);
/// Its answer, with a pointer to each of its curves.
[[nodiscard]] cpp11::sexp to_r(const Job& job);

/// Of nested lists such as those of a result.
[[nodiscard]] Value from_r(SEXP value);

}  // namespace biphase::r
