#include "data/formats/text/text_source.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>
#include <utility>

#include <iconv.h>

#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunkBytes = std::size_t{1} << 15U;  // Small enough to stay in the cache.
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr auto kFailed = static_cast<std::size_t>(-1);

std::shared_ptr<void> open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    refuse("bad_encoding",
           "--encoding {} is not known. Give a name such as UTF-8, windows-1250 or shift_jis.",
           quote(encoding));
  }
  return {converter, iconv_close};
}

// The encoding that the first bytes prove, if they prove one other than UTF-8.
std::string marked_encoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Unmarked UTF-16 shows itself by a zero beside every digit and separator.
  head = head.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros.at(i % 2) += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 4 && zeros[0] < zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > head.size() / 4 && zeros[1] < zeros[0] / 4) return "UTF-16BE";
  return "";
}

// The bytes in the UTF-8 character that `text` starts with, or 0 if it starts with none.
std::size_t character_bytes(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  const std::size_t size = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return 0;
  for (std::size_t i = 1; i < size; ++i) {
    if ((byte(i) & 0xC0U) != 0x80U) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool unassigned = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || unassigned ? 0 : size;
}

const std::string& windows_1252(char byte) {
  static const auto table = [] {
    std::array<std::string, 256> characters;
    const auto converter = open_converter("WINDOWS-1252");
    for (std::size_t code = 0x80; code < characters.size(); ++code) {
      auto in = static_cast<char>(code);
      std::array<char, 4> out{};
      char* from = &in;
      char* to = out.data();
      std::size_t from_left = 1;
      std::size_t to_left = out.size();
      const bool known = iconv(converter.get(), &from, &from_left, &to, &to_left) != kFailed;
      characters.at(code) = known ? std::string(out.data(), to) : "\xEF\xBF\xBD";
    }
    return characters;
  }();
  return table.at(static_cast<unsigned char>(byte));
}

}  // namespace

TextSource::TextSource(std::istream& bytes, std::string head, std::string encoding)
    : bytes_(&bytes), pending_(std::move(head)), encoding_(std::move(encoding)) {
  fill();
  if (std::string marked = marked_encoding(pending_); !marked.empty())
    encoding_ = std::move(marked);
  if (pending_.starts_with(kByteOrderMark)) encoding_.clear();
  if (!encoding_.empty()) converter_ = open_converter(encoding_);
}

void TextSource::fill() {
  const std::size_t kept = pending_.size();
  pending_.resize(kept + kChunkBytes);
  bytes_->read(&pending_[kept], kChunkBytes);
  if (bytes_->bad()) {
    refuse("unreadable_file",
           "Reading failed part of the way through. Copy the file to a local disk and try again.");
  }
  const auto got = static_cast<std::size_t>(bytes_->gcount());
  pending_.resize(kept + got);
  bytes_read_ += got;
  if (bytes_read_ > kMostFileBytes) {
    refuse("too_large",
           "The input is over the limit of {} GiB. Split it, or remove the columns that are not "
           "needed.",
           kMostFileBytes >> 30U);
  }
}

void TextSource::convert(std::string& text) {
  const std::size_t kept = text.size();
  std::size_t from_left = pending_.size();
  std::size_t to_left = 4 * from_left;
  text.resize(kept + to_left);
  char* from = pending_.data();
  char* to = &text[kept];
  const bool failed = iconv(converter_.get(), &from, &from_left, &to, &to_left) == kFailed;
  // EINVAL is a character cut in two by the end of the chunk.
  if (failed && (errno != EINVAL || bytes_->eof())) {
    refuse("bad_encoding",
           "The text is not valid {} near byte {}. Name its encoding with --encoding, or save it "
           "again as CSV UTF-8.",
           encoding_, bytes_read_ - std::min<std::uintmax_t>(from_left, bytes_read_));
  }
  text.resize(text.size() - to_left);
  pending_.erase(0, pending_.size() - from_left);
}

void TextSource::repair_utf8(std::string& text) {
  // Text that is all ASCII needs no repair, and a loop with no exit finds that out many bytes at
  // once.
  unsigned char bits = 0;
  for (const char c : pending_) bits |= static_cast<unsigned char>(c);
  if (bits < 0x80) {
    text += pending_;
    pending_.clear();
  }
  std::string_view rest = pending_;
  const std::size_t held_back = bytes_->eof() ? 0 : 3;  // It may be the start of a character.
  while (rest.size() > held_back) {
    const auto* const other = std::find_if(
        rest.begin(), rest.end(), [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
    auto size = static_cast<std::size_t>(other - rest.begin());
    if (size == 0) size = character_bytes(rest);
    text += size > 0 ? rest.substr(0, size) : windows_1252(rest.front());
    guessed_code_page_ = guessed_code_page_ || size == 0;
    rest.remove_prefix(std::max<std::size_t>(size, 1));
  }
  pending_.erase(0, pending_.size() - rest.size());
}

bool TextSource::append_to(std::string& text) {
  if (!bytes_->eof()) fill();
  if (pending_.empty()) return false;
  const std::size_t start = text.size();
  converter_ ? convert(text) : repair_utf8(text);
  if (std::exchange(at_start_, false)) {
    if (text.compare(start, kByteOrderMark.size(), kByteOrderMark) == 0) {
      text.erase(start, kByteOrderMark.size());
    }
  }
  if (text.find('\0', start) != std::string::npos) {
    refuse("not_a_table", "This is not a text file. Save the table as CSV UTF-8.");
  }
  return true;
}

}  // namespace biphase
