#pragma once

#include <cpp11/sexp.hpp>

#include "job.h"

namespace biphase::r {

/// All that a job kept, as a list.
[[nodiscard]] cpp11::sexp to_r(const Job::Kept& kept);

}  // namespace biphase::r
