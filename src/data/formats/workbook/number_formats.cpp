#include "data/formats/workbook/number_formats.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/format.h>

#include "data/cells/dates.hpp"
#include "data/formats/workbook/workbook_errors.hpp"
#include "data/limits.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

// Those from 27 to 58 are East Asian, and those from 71 Thai.
bool is_built_in_date(std::size_t id) {
  const auto within = [id](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  return within(14, 17) || id == 22 || within(27, 36) || within(50, 58) || within(71, 74) ||
         id == 77 || id == 81;
}

// The code in lower case, without literal text, colours, conditions and locales. An elapsed time
// such as [mm] becomes an h.
std::string pattern_of(std::string_view code) {
  const std::string text = lower_case(code);
  std::string pattern;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(text.find(c == '[' ? ']' : '"', at + 1), text.size());
      if (c == '[' && end > at + 1 && text.find_first_not_of("hms", at + 1) == end) pattern += 'h';
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      pattern += c;
    }
  }
  return pattern;
}

// The first section that shows the value decides.
Shown shown_by(std::string_view code) {
  for (const std::string& section : split(pattern_of(code), ';')) {
    const auto has = [&section](std::string_view any) {
      return section.find_first_of(any) != std::string::npos;
    };
    const bool split_seconds = section.find("s.0") != std::string::npos;
    if ((has("0#?") && !split_seconds) || section.find("general") != std::string::npos ||
        section.find("standard") != std::string::npos)
      return Shown::number;
    // Beside hours or seconds, m is minutes.
    if (has("d") || (has("m") && !has("hs"))) return Shown::date;
    if (has("ye") || section.find("bb") != std::string::npos)
      return has("hs") ? Shown::date : Shown::year;
    if (has("hs")) return Shown::number;
  }
  return Shown::number;
}

}  // namespace

void NumberFormats::define_format(std::size_t id, std::string_view code) {
  defined_[id] = shown_by(code);
  limit_count(defined_.size(), kMostStyles, "number formats");
}

void NumberFormats::add_style(std::size_t format_id) {
  format_of_style_.push_back(format_id);
  limit_count(format_of_style_.size(), kMostStyles, "cell styles");
}

Shown NumberFormats::shown(std::size_t style) const {
  if (style >= format_of_style_.size()) return Shown::number;
  const std::size_t id = format_of_style_[style];
  if (const auto found = defined_.find(id); found != defined_.end()) return found->second;
  return is_built_in_date(id) ? Shown::date : Shown::number;
}

std::optional<std::string> NumberFormats::date(double serial) const {
  namespace chrono = std::chrono;
  if (!(serial >= 1 && serial < 1e6)) return {};
  constexpr double kHalfSecond = 0.5 / 86400;  // A sum of times can fall just short of midnight.
  int days = static_cast<int>(serial + kHalfSecond);
  if (!from_1904_ && days < 60) ++days;  // The 1900 system counts a 29 February that never was.
  const chrono::sys_days origin = from_1904_ ? chrono::year(1904) / 1 / 1 : kSpreadsheetDayZero;
  const chrono::year_month_day day(origin + chrono::days(days));
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(day.year()),
                     static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
}

}  // namespace biphase
