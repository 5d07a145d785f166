#include "support/text.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "support/decimal.hpp"
#include "support/notices.hpp"

namespace biphase {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

unsigned lower_code_point(unsigned code) {
  const bool latin = code >= 0xC0 && code <= 0xDE && code != 0xD7;
  const bool greek_or_cyrillic =
      (code >= 0x391 && code <= 0x3AB) || (code >= 0x410 && code <= 0x42F);
  return latin || greek_or_cyrillic ? code + 0x20 : code;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && (is_space(text.front()) || text.starts_with(kNoBreakSpace))) {
    text.remove_prefix(is_space(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(kNoBreakSpace))) {
    text.remove_suffix(is_space(text.back()) ? 1 : 2);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const unsigned byte = static_cast<unsigned char>(lower[i]);
    if (byte >= 'A' && byte <= 'Z') lower[i] = static_cast<char>(byte + 0x20);
    if (byte >= 0xC3 && byte <= 0xD0 && i + 1 < lower.size() && continues_character(lower[i + 1])) {
      const unsigned second = static_cast<unsigned char>(lower[i + 1]);
      const unsigned code = lower_code_point(((byte & 0x1FU) << 6U) | (second & 0x3FU));
      lower[i] = static_cast<char>(0xC0U | (code >> 6U));
      lower[++i] = static_cast<char>(0x80U | (code & 0x3FU));
    }
  }
  return lower;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

std::string list_in_words(const std::vector<std::string>& items, std::string_view last,
                          std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == most) return fmt::format("{} {} {} more", text, last, items.size() - most);
    if (i > 0) text += i + 1 == items.size() ? fmt::format(" {} ", last) : ", ";
    text += items[i];
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string safe;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool upper_control =
        byte == 0xC2 && i + 1 < text.size() && static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (upper_control) ++i;
    safe += byte < 0x20 || byte == 0x7F || upper_control ? ' ' : text[i];
  }
  return safe;
}

std::string quote(std::string_view text) {
  std::size_t end = std::min<std::size_t>(text.size(), 60);
  while (end < text.size() && continues_character(text[end])) ++end;
  return fmt::format("\"{}{}\"", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& names) {
  std::string best;
  std::size_t least = std::min<std::size_t>(3, typed.size() / 3 + 1);
  for (const std::string& name : names) {
    const std::size_t distance = edit_distance(lower_case(typed), lower_case(name));
    if (distance < least) best = fmt::format(" Did you mean {}?", name);
    least = std::min(least, distance);
  }
  return best;
}

std::optional<double> parse_plain_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  return read_decimal(text);
}

double parse_argument(std::string_view text, std::string_view name) {
  const std::vector<std::string> parts = split(text, '/');
  const auto above = parse_plain_number(parts.front());
  const auto below = parts.size() == 2 ? parse_plain_number(parts.back()) : 1.0;
  if (parts.size() > 2 || !above || !below || *below == 0) {
    refuse("bad_number", "{} is {}, which is not a number. Write it like 0.75 or 2/3.", name,
           quote(text));
  }
  return *above / *below;
}

std::string significant(double value, int digits) {
  const double size = std::abs(value);
  if (size == 0 || !std::isfinite(size)) return fmt::format("{}", value + 0.0);
  std::string scientific = fmt::format("{:.{}e}", value, digits - 1);
  const int exponent = std::stoi(scientific.substr(scientific.find('e') + 1));
  if (exponent < -4 || exponent > 8) return scientific;
  return fmt::format("{:.{}f}", value, std::max(0, digits - 1 - exponent));
}

}  // namespace biphase
