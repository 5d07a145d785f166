#include "data/formats/zip/archive.hpp"

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zip.h>

#include "data/formats/workbook/workbook_errors.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 15U;

std::string key_of(std::string_view name) {
  const auto is_hex = [name](std::size_t at) {
    return at < name.size() && std::isxdigit(static_cast<unsigned char>(name[at])) != 0;
  };
  std::string key;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool escape = name[at] == '%' && is_hex(at + 1) && is_hex(at + 2);
    key += escape ? static_cast<char>(std::stoi(std::string(name.substr(at + 1, 2)), nullptr, 16))
                  : name[at];
    if (escape) at += 2;
  }
  return lower_case(resolve_name("", key));
}

}  // namespace

struct Archive::Contents {
  std::string bytes;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip{nullptr, zip_discard};
  std::vector<std::string> names;
  std::map<std::string, zip_uint64_t> by_name;
  std::map<std::string, zip_uint64_t> by_key;
};

std::string resolve_name(std::string_view source, std::string_view target) {
  std::string path(target);
  std::replace(path.begin(), path.end(), '\\', '/');
  if (!path.starts_with('/')) path.insert(0, source.substr(0, source.rfind('/') + 1));
  std::vector<std::string> steps;
  for (std::string& step : split(path, '/')) {
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (!is_one_of(step, {"", ".", ".."})) steps.push_back(std::move(step));
  }
  return fmt::format("{}", fmt::join(steps, "/"));
}

Archive::Archive(std::string bytes) : contents_(std::make_shared<Contents>()) {
  Contents& all = *contents_;
  all.bytes = std::move(bytes);
  zip_source_t* const source =
      zip_source_buffer_create(all.bytes.data(), all.bytes.size(), 0, nullptr);
  if (source != nullptr) all.zip.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!all.zip) {
    zip_source_free(source);
    reject_damaged_workbook("its list of contents is cut short or unreadable");
  }
  zip_uint64_t total = 0;
  zip_stat_t entry;
  for (std::size_t index = 0; zip_stat_index(all.zip.get(), index, 0, &entry) == 0; ++index) {
    if (entry.size > kMostUnpackedBytes - total) reject_unpacked_size();
    total += entry.size;
    limit_count(index + 1, kMostArchiveFiles, "zipped files");
    const std::string_view name = entry.name;
    if (name.ends_with('/') || name.ends_with('\\')) continue;
    all.by_name.emplace(all.names.emplace_back(resolve_name("", name)), index);
    all.by_key.emplace(key_of(name), index);
  }
}

const std::vector<std::string>& Archive::names() const { return contents_->names; }

bool Archive::contains(std::string_view name) const {
  return contents_->by_key.contains(key_of(name));
}

ByteReader Archive::open(const std::string& name) const {
  if (!contains(name)) reject_damaged_workbook(fmt::format("its part {} is missing", name));
  const auto exact = contents_->by_name.find(name);
  const zip_uint64_t index =
      exact != contents_->by_name.end() ? exact->second : contents_->by_key.at(key_of(name));
  zip_file_t* const opened = zip_fopen_index(contents_->zip.get(), index, 0);
  if (opened == nullptr) {
    const int error = zip_error_code_zip(zip_get_error(contents_->zip.get()));
    if (error == ZIP_ER_NOPASSWD || error == ZIP_ER_ENCRNOTSUPP) reject_password();
    if (error != ZIP_ER_COMPNOTSUPP) reject_damaged_workbook(name + " cannot be unpacked");
    refuse("bad_workbook", "{} is zipped by a method that biphase does not know. Unzip it first.",
           quote(name));
  }
  const std::shared_ptr<zip_file_t> file(
      opened, [keep_alive = contents_](zip_file_t* done) { zip_fclose(done); });
  return [file, name, piece = std::string(kPieceBytes, '\0'), total = std::uintmax_t{0}]() mutable {
    const zip_int64_t size = zip_fread(file.get(), piece.data(), piece.size());
    if (size < 0) reject_damaged_workbook(name + " cannot be unpacked");
    // The sizes that an archive declares may be false.
    total += static_cast<std::uintmax_t>(size);
    if (total > kMostUnpackedBytes) reject_unpacked_size();
    return std::string_view(piece.data(), static_cast<std::size_t>(size));
  };
}

}  // namespace biphase
