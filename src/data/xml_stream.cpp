#include "data/xml_stream.hpp"

#include <array>
#include <utility>

#include <expat.h>
#include <fmt/format.h>
#include <zip.h>

#include "biphase/notice.hpp"
#include "data/limits.hpp"

namespace biphase {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

[[noreturn]] void reject_size() {
  throw InputError(
      "too_large",
      fmt::format("The workbook unpacks to more than the limit of {} GiB. Save the sheet that "
                  "you need as CSV.",
                  kMostUnpackedBytes >> 30U));
}

}  // namespace

void reject_damaged_workbook() {
  throw InputError("bad_workbook",
                   "This is a damaged workbook, or a zip file of something else. Open it in your "
                   "spreadsheet program, and save it again as .xlsx or CSV.");
}

Archive::Archive(std::string bytes)
    : bytes_(std::make_shared<const std::string>(std::move(bytes))) {
  zip_source_t* const source = zip_source_buffer_create(bytes_->data(), bytes_->size(), 0, nullptr);
  zip_t* const opened =
      source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (opened == nullptr) {
    zip_source_free(source);
    reject_damaged_workbook();
  }
  zip_.reset(opened, zip_discard);
  zip_uint64_t total = 0;
  zip_stat_t entry;
  for (zip_uint64_t index = 0; zip_stat_index(opened, index, 0, &entry) == 0; ++index) {
    if (entry.size > kMostUnpackedBytes - total) reject_size();
    total += entry.size;
  }
}

bool Archive::contains(const std::string& name) const {
  return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

XmlStream::XmlStream(Archive archive, const std::string& name, Handlers handlers)
    : archive_(std::move(archive)),
      handlers_(std::move(handlers)),
      parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
  zip_file_t* const file = zip_fopen(archive_.zip_.get(), name.c_str(), ZIP_FL_NOCASE);
  if (file == nullptr) reject_damaged_workbook();
  file_.reset(file, zip_fclose);
  XML_SetUserData(parser_.get(), this);
  XML_SetElementHandler(
      parser_.get(),
      [](void* data, const char* element, const char** attributes) {
        auto& self = *static_cast<XmlStream*>(data);
        const auto attribute = [attributes](std::string_view wanted) -> std::string_view {
          for (const char** pair = attributes; *pair != nullptr; pair += 2) {
            if (local_name(pair[0]) == wanted) return pair[1];
          }
          return {};
        };
        const auto open = [&] {
          if (++self.depth_ > 100) reject_damaged_workbook();
          self.handlers_.open(local_name(element), attribute);
        };
        self.guarded(std::cref(open));
      },
      [](void* data, const char* element) {
        auto& self = *static_cast<XmlStream*>(data);
        --self.depth_;
        if (self.handlers_.close) self.guarded([&] { self.handlers_.close(local_name(element)); });
      });
  XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* characters, int size) {
    auto& self = *static_cast<XmlStream*>(data);
    const std::string_view text(characters, static_cast<std::size_t>(size));
    if (self.handlers_.text) self.guarded([&] { self.handlers_.text(text); });
  });
  // No workbook has a DOCTYPE, and its entities could unpack without limit.
  XML_SetStartDoctypeDeclHandler(parser_.get(),
                                 [](void* data, const char*, const char*, const char*, int) {
                                   static_cast<XmlStream*>(data)->guarded(reject_damaged_workbook);
                                 });
}

// An exception must not pass through the parser, which is C.
void XmlStream::guarded(const std::function<void()>& handle) {
  bytes_since_event_ = 0;
  try {
    if (!error_) handle();
  } catch (...) {
    error_ = std::current_exception();
    XML_StopParser(parser_.get(), XML_FALSE);
  }
}

bool XmlStream::advance() {
  if (finished_) return false;
  std::array<char, std::size_t{1} << 15U> buffer{};
  const zip_int64_t size = zip_fread(file_.get(), buffer.data(), buffer.size());
  if (size < 0) reject_damaged_workbook();
  // The sizes that an archive declares may be false.
  bytes_read_ += static_cast<std::uintmax_t>(size);
  bytes_since_event_ += static_cast<std::size_t>(size);
  if (bytes_read_ > kMostUnpackedBytes) reject_size();
  finished_ = size == 0;
  const XML_Status status =
      XML_Parse(parser_.get(), buffer.data(), static_cast<int>(size), finished_ ? 1 : 0);
  if (error_) std::rethrow_exception(error_);
  if (status != XML_STATUS_OK || bytes_since_event_ > kMostRowBytes) reject_damaged_workbook();
  return true;
}

void XmlStream::read_all() {
  while (advance()) {
  }
}

}  // namespace biphase
