#pragma once

#include <string>
#include <vector>

namespace biphase {

/// Whether `read_stocks` would find both of these among the headings.
[[nodiscard]] bool has_linf_and_k(const std::vector<std::string>& names);

}  // namespace biphase
