#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "data/formats/zip/archive.hpp"

struct XML_ParserStruct;

namespace biphase {

/// Reads one XML part of a workbook a piece at a time, so that a large sheet is never held whole.
/// Names come without their namespace prefixes. All within an extLst is passed over, since
/// extensions reuse the standard's names for other things.
class XmlStream {
 public:
  /// The value of an attribute of the element being opened; empty if it has none.
  using Attributes = std::function<std::string_view(std::string_view)>;
  struct Handlers {
    std::function<void(std::string_view element, const Attributes&)> open{};
    std::function<void(std::string_view element)> close{};
    std::function<void(std::string_view text)> text{};
  };

  /// `name` is for messages.
  XmlStream(ByteReader read, std::string name, Handlers handlers);
  XmlStream(const Archive& archive, const std::string& name, Handlers handlers)
      : XmlStream(archive.open(name), name, std::move(handlers)) {}
  XmlStream(const XmlStream&) = delete;
  XmlStream& operator=(const XmlStream&) = delete;

  /// Passes the next piece to the handlers, or returns false at the end.
  bool advance();
  void read_all();

  /// Reads to the end of the outermost element, whatever follows it.
  void read_first_element();

 private:
  void open(std::string_view element, const char** attributes);
  void close(std::string_view element);
  template <class Handle>
  void guarded(const Handle& handle);

  ByteReader read_;
  std::string name_;
  Handlers handlers_;
  std::shared_ptr<XML_ParserStruct> parser_;
  std::exception_ptr error_;
  std::size_t bytes_since_event_ = 0;
  std::size_t depth_ = 0;
  std::size_t depth_in_extension_ = 0;
  bool first_element_only_ = false;
  bool finished_ = false;
};

/// Whether an attribute or value of XML Schema's type boolean is true.
[[nodiscard]] bool is_xml_true(std::string_view text);

/// A whole number in an attribute or value; 0 if it is none.
[[nodiscard]] std::size_t xml_index(std::string_view text);

}  // namespace biphase
