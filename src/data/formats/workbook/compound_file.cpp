#include "data/formats/workbook/compound_file.hpp"

#include <algorithm>

#include "data/formats/workbook/utf16.hpp"
#include "data/formats/workbook/workbook_errors.hpp"
#include "support/text.hpp"

namespace biphase {
namespace {

constexpr std::size_t kLastSector = 0xFFFFFFFA;  // Higher numbers mark an end or a gap.
constexpr std::size_t kHeaderBytes = 512;
constexpr std::size_t kEntryBytes = 128;
constexpr std::size_t kMiniSectorBytes = 64;

// Where the header keeps its fields.
constexpr std::size_t kSectorShift = 30;
constexpr std::size_t kTableSectorCount = 44;
constexpr std::size_t kFirstDirectorySector = 48;
constexpr std::size_t kMiniStreamCutoff = 56;
constexpr std::size_t kFirstMiniTableSector = 60;
constexpr std::size_t kFirstListSector = 68;
constexpr std::size_t kListOfTableSectors = 76;

// Where an entry of the directory keeps its fields.
constexpr std::size_t kLeftSibling = 68;
constexpr std::size_t kRightSibling = 72;
constexpr std::size_t kChild = 76;
constexpr std::size_t kFirstSector = 116;
constexpr std::size_t kStreamBytes = 120;

[[noreturn]] void reject_short() {
  reject_damaged_workbook("it is cut short, or points past its end");
}

// The last sector of a file may be short.
std::string_view block(std::string_view bytes, std::size_t number, std::size_t size) {
  if (number >= (bytes.size() + size - 1) / size) reject_short();
  return bytes.substr(number * size, size);
}

std::string follow_chain(std::string_view sectors, std::size_t size, std::string_view table,
                         std::size_t sector) {
  std::string bytes;
  for (; sector <= kLastSector; sector = little_endian(table, 4 * sector, 4)) {
    if (bytes.size() % size != 0) reject_short();
    bytes += block(sectors, sector, size);
    if (bytes.size() > sectors.size()) reject_damaged_workbook("its sectors run in a circle");
  }
  return bytes;
}

std::string name_of(std::string_view entry) {
  std::u16string units;
  for (std::size_t at = 0; at < 64 && little_endian(entry, at, 2) != 0; at += 2)
    units += static_cast<char16_t>(little_endian(entry, at, 2));
  return lower_case(utf8_from_utf16(units));
}

}  // namespace

std::size_t little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
  if (at > bytes.size() || size > bytes.size() - at) reject_short();
  std::size_t value = 0;
  while (size > 0) value = value << 8U | static_cast<unsigned char>(bytes[at + --size]);
  return value;
}

CompoundFile::CompoundFile(std::string_view bytes)
    : header_(bytes.substr(0, kHeaderBytes)),
      sector_bytes_(little_endian(bytes, kSectorShift, 2) == 12 ? 4096 : 512) {
  const std::size_t count = little_endian(header_, kTableSectorCount, 4);
  if (bytes.size() <= sector_bytes_ || count > bytes.size() / sector_bytes_) reject_short();
  sectors_ = bytes.substr(sector_bytes_);
  // The list of the table's sectors goes on in sectors that each end with the number of the next.
  std::string list(header_.substr(kListOfTableSectors));
  for (auto next = little_endian(header_, kFirstListSector, 4); list.size() < 4 * count;) {
    const std::string_view more = block(sectors_, next, sector_bytes_);
    next = little_endian(more, sector_bytes_ - 4, 4);
    list += more.substr(0, sector_bytes_ - 4);
  }
  for (std::size_t i = 0; i < count; ++i)
    next_sectors_ += block(sectors_, little_endian(list, 4 * i, 4), sector_bytes_);
  directory_ = read(little_endian(header_, kFirstDirectorySector, 4));
}

std::string CompoundFile::read(std::size_t first_sector) const {
  return follow_chain(sectors_, sector_bytes_, next_sectors_, first_sector);
}

// Small streams share the root's stream, in sectors of their own size.
std::string CompoundFile::contents_of(std::string_view entry) const {
  const std::size_t first = little_endian(entry, kFirstSector, 4);
  const std::size_t size = little_endian(entry, kStreamBytes, 4);
  std::string bytes =
      size >= little_endian(header_, kMiniStreamCutoff, 4)
          ? read(first)
          : follow_chain(read(little_endian(directory_, kFirstSector, 4)), kMiniSectorBytes,
                         read(little_endian(header_, kFirstMiniTableSector, 4)), first);
  if (bytes.size() < size) reject_short();
  bytes.resize(size);
  return bytes;
}

std::optional<std::string> CompoundFile::stream(std::string_view name) const {
  std::vector<bool> seen(directory_.size() / kEntryBytes);
  std::vector<std::size_t> waiting{little_endian(directory_, kChild, 4)};
  while (!waiting.empty()) {
    const std::size_t number = waiting.back();
    waiting.pop_back();
    if (number >= seen.size() || seen[number]) continue;
    seen[number] = true;
    const std::string_view entry = block(directory_, number, kEntryBytes);
    if (name_of(entry) == name) return contents_of(entry);
    waiting.push_back(little_endian(entry, kLeftSibling, 4));
    waiting.push_back(little_endian(entry, kRightSibling, 4));
  }
  return {};
}

}  // namespace biphase
