#include "data/formats/workbook/xml_stream.hpp"

#include <algorithm>
#include <utility>

#include <expat.h>
#include <fmt/format.h>

#include "data/formats/workbook/workbook_errors.hpp"
#include "data/limits.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

}  // namespace

bool is_xml_true(std::string_view text) {
  return !text.empty() && is_one_of(lower_case(trim(text)), {"1", "true"});
}

std::size_t xml_index(std::string_view text) {
  if (text.empty()) return 0;
  return static_cast<std::size_t>(
      std::clamp(parse_plain_number(trim(text)).value_or(0), 0.0, 1e15));
}

// An exception must not pass through the parser, which is C.
template <class Handle>
void XmlStream::guarded(const Handle& handle) {
  bytes_since_event_ = 0;
  try {
    if (!error_) handle();
  } catch (...) {
    error_ = std::current_exception();
    XML_StopParser(parser_.get(), XML_FALSE);
  }
}

XmlStream::XmlStream(ByteReader read, std::string name, Handlers handlers)
    : read_(std::move(read)),
      name_(std::move(name)),
      handlers_(std::move(handlers)),
      parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(
      parser_.get(),
      [](void* data, const char* element, const char** attributes) {
        auto& self = *static_cast<XmlStream*>(data);
        self.guarded([&] { self.open(local_name(element), attributes); });
      },
      [](void* data, const char* element) {
        auto& self = *static_cast<XmlStream*>(data);
        self.guarded([&] { self.close(local_name(element)); });
      });
  XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* characters, int size) {
    auto& self = *static_cast<XmlStream*>(data);
    self.guarded([&] {
      if (self.handlers_.text && self.depth_in_extension_ == 0)
        self.handlers_.text({characters, static_cast<std::size_t>(size)});
    });
  });
  // No workbook has a DOCTYPE, and its entities could unpack without limit.
  XML_SetStartDoctypeDeclHandler(
      parser_.get(), [](void* data, const char*, const char*, const char*, int) {
        auto& self = *static_cast<XmlStream*>(data);
        self.guarded([&] { reject_damaged_workbook(self.name_ + " declares a document type"); });
      });
}

void XmlStream::open(std::string_view element, const char** attributes) {
  limit_count(++depth_, kMostXmlDepth, "levels of nested XML");
  if (depth_in_extension_ > 0 || element == "extLst") {
    ++depth_in_extension_;
    return;
  }
  handlers_.open(element, [attributes](std::string_view wanted) -> std::string_view {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
      const std::string_view name = pair[0];
      if (local_name(name) == wanted && !name.starts_with("xmlns:")) return pair[1];
    }
    return {};
  });
}

void XmlStream::close(std::string_view element) {
  if (depth_in_extension_ > 0) {
    --depth_in_extension_;
  } else if (handlers_.close) {
    handlers_.close(element);
  }
  if (--depth_ == 0 && first_element_only_) finished_ = true;
}

bool XmlStream::advance() {
  if (finished_) return false;
  const std::string_view piece = read_();
  bytes_since_event_ += piece.size();
  const XML_Status status =
      XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0);
  if (error_) std::rethrow_exception(error_);
  if (status != XML_STATUS_OK && !finished_) {
    reject_damaged_workbook(fmt::format("{} is not valid XML ({})", name_,
                                        XML_ErrorString(XML_GetErrorCode(parser_.get()))));
  }
  limit_count(bytes_since_event_, kMostRowBytes, "bytes in one XML tag");
  finished_ = finished_ || piece.empty();
  return true;
}

void XmlStream::read_all() {
  while (advance()) {
  }
}

void XmlStream::read_first_element() {
  first_element_only_ = true;
  read_all();
}

}  // namespace biphase
