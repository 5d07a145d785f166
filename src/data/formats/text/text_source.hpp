#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <string>

namespace biphase {

/// A stream of bytes in any usual encoding, handed out as UTF-8 in chunks.
class TextSource {
 public:
  /// An empty `encoding` means: follow the byte-order mark, or else take UTF-8, and take any byte
  /// that UTF-8 cannot explain as Windows-1252. `head` holds bytes already taken from the stream.
  TextSource(std::istream& bytes, std::string head, std::string encoding);

  /// Appends the next chunk, and returns false once there is no more.
  bool append_to(std::string& text);

  [[nodiscard]] bool guessed_code_page() const { return guessed_code_page_; }

 private:
  void fill();
  void convert(std::string& text);
  void repair_utf8(std::string& text);

  std::istream* bytes_;
  std::string pending_;
  std::string encoding_;
  std::shared_ptr<void> converter_;
  std::uintmax_t bytes_read_ = 0;
  bool at_start_ = true;
  bool guessed_code_page_ = false;
};

}  // namespace biphase
