#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "biphase/notice.hpp"

namespace biphase {

[[nodiscard]] inline bool has_code(const std::vector<Notice>& notices, std::string_view code) {
  return std::any_of(notices.begin(), notices.end(),
                     [&](const Notice& notice) { return notice.code == code; });
}

}  // namespace biphase
