#include "data/formats/workbook/xls_records.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

#include "data/formats/text/text_source.hpp"
#include "data/formats/workbook/compound_file.hpp"
#include "data/formats/workbook/utf16.hpp"
#include "data/formats/workbook/workbook_errors.hpp"

namespace biphase {

XlsRecords::XlsRecords(std::string_view stream, std::size_t start, std::string encoding)
    : rest_(stream.substr(std::min(start, stream.size()))), encoding_(std::move(encoding)) {}

XlsRecord XlsRecords::next() {
  const auto kind = static_cast<XlsRecord>(little_endian(rest_, 0, 2));
  const std::size_t size = little_endian(rest_, 2, 2);
  if (4 + size > rest_.size()) reject_damaged_workbook("its last record is cut short");
  fields_ = rest_.substr(4, size);
  rest_.remove_prefix(4 + size);
  return kind;
}

bool XlsRecords::has_more() const {
  return !fields_.empty() ||
         static_cast<XlsRecord>(little_endian(rest_, 0, 2)) == XlsRecord::continuation;
}

void XlsRecords::continue_if_spent() {
  while (fields_.empty()) {
    if (next() != XlsRecord::continuation) reject_damaged_workbook("a record is cut short");
  }
}

std::uint64_t XlsRecords::take_eight() {
  const std::uint64_t low = take(4);
  return low | std::uint64_t{take(4)} << 32U;
}

std::size_t XlsRecords::take(std::size_t bytes) {
  continue_if_spent();
  const std::size_t value = little_endian(fields_, 0, bytes);
  fields_.remove_prefix(bytes);
  return value;
}

void XlsRecords::skip(std::size_t bytes) {
  while (bytes > 0) {
    continue_if_spent();
    const std::size_t here = std::min(bytes, fields_.size());
    fields_.remove_prefix(here);
    bytes -= here;
  }
}

std::string XlsRecords::take_legacy_text(std::size_t length) {
  std::string bytes;
  while (bytes.size() < length) bytes += static_cast<char>(take(1));
  std::erase(bytes, '\0');
  if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; }))
    return bytes;
  std::istringstream stream(bytes);
  TextSource source(stream, "", encoding_);
  std::string text;
  while (source.append_to(text)) {
  }
  return text;
}

std::string XlsRecords::take_text(std::size_t length_bytes) {
  constexpr std::uint64_t kWide = 1;
  constexpr std::uint64_t kHasPhonetic = 4;
  constexpr std::uint64_t kHasFonts = 8;
  const std::size_t length = take(length_bytes);
  if (!encoding_.empty()) return take_legacy_text(length);
  if (length == 0 && fields_.empty()) return "";
  std::uint64_t flags = take(1);
  std::size_t trailing = (flags & kHasFonts) != 0 ? 4 * take(2) : 0;
  if ((flags & kHasPhonetic) != 0) trailing += take(4);
  std::u16string units;
  while (units.size() < length) {
    if (fields_.empty())
      flags = take(1);  // Each continuation says afresh how wide its letters are.
    units += static_cast<char16_t>(take((flags & kWide) != 0 ? 2 : 1));
  }
  skip(trailing);
  return utf8_from_utf16(units);
}

}  // namespace biphase
