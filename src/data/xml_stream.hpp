#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;
struct zip_file;
struct XML_ParserStruct;

namespace biphase {

/// A zip file held in memory.
class Archive {
 public:
  /// Throws InputError if it is damaged, or unpacks to more than the limit.
  explicit Archive(std::string bytes);

  [[nodiscard]] bool contains(const std::string& name) const;

 private:
  friend class XmlStream;
  std::shared_ptr<const std::string> bytes_;
  std::shared_ptr<zip> zip_;
};

/// Reads one XML file of an archive a piece at a time, so that a large sheet is never held whole.
/// Names come without their namespace prefixes.
class XmlStream {
 public:
  /// The value of an attribute of the element being opened; empty if it has none.
  using Attributes = std::function<std::string_view(std::string_view)>;
  struct Handlers {
    std::function<void(std::string_view element, const Attributes&)> open{};
    std::function<void(std::string_view element)> close{};
    std::function<void(std::string_view text)> text{};
  };

  XmlStream(Archive archive, const std::string& name, Handlers handlers);
  XmlStream(const XmlStream&) = delete;
  XmlStream& operator=(const XmlStream&) = delete;

  /// Passes the next piece to the handlers, or returns false at the end.
  bool advance();
  void read_all();

 private:
  void guarded(const std::function<void()>& handle);

  Archive archive_;
  Handlers handlers_;
  std::shared_ptr<zip_file> file_;
  std::shared_ptr<XML_ParserStruct> parser_;
  std::exception_ptr error_;
  std::uintmax_t bytes_read_ = 0;
  std::size_t bytes_since_event_ = 0;
  int depth_ = 0;
  bool finished_ = false;
};

[[noreturn]] void reject_damaged_workbook();

}  // namespace biphase
