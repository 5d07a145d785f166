#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "biphase/notice.hpp"

namespace biphase {

template <class... Values>
[[nodiscard]] Notice notice_of(std::string_view code, fmt::format_string<Values...> message,
                               Values&&... values) {
  return {std::string(code), fmt::format(message, std::forward<Values>(values)...)};
}

/// Throws an InputError.
template <class... Values>
[[noreturn]] void refuse(std::string_view code, fmt::format_string<Values...> message,
                         Values&&... values) {
  throw InputError(std::string(code), fmt::format(message, std::forward<Values>(values)...));
}

template <class... Values>
void add_warning(std::vector<Notice>& warnings, std::string_view code,
                 fmt::format_string<Values...> message, Values&&... values) {
  warnings.push_back(notice_of(code, message, std::forward<Values>(values)...));
}

[[nodiscard]] inline bool has_code(const std::vector<Notice>& notices, std::string_view code) {
  return std::any_of(notices.begin(), notices.end(),
                     [&](const Notice& notice) { return notice.code == code; });
}

inline void add_notice(std::vector<Notice>& notices, const std::optional<Notice>& notice) {
  if (notice) notices.push_back(*notice);
}

inline void add_notices(std::vector<Notice>& notices, const std::vector<Notice>& more) {
  notices.insert(notices.end(), more.begin(), more.end());
}

enum Bearing : unsigned {
  kGrave = 1,             ///< Of a group: the answer that it concerns should not be used.
  kMinor = 2,             ///< Of a file: it cannot move the answer, as any other can.
  kOnExactFitsAlone = 4,  ///< So `mortality` leaves it to the details.
  kOnZ = 8,               ///< The catch curve is not sound.
  // A scenario repeats those that bear on what it starts from.
  kOnSample = 16,
  kOnAdapted = 32,
  kOnFit = 64,
};

/// Whether a warning of this code has any of these bearings.
[[nodiscard]] bool bears_on(const Notice& warning, unsigned bearings);

}  // namespace biphase
