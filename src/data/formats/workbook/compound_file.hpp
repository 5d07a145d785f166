#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// The unsigned number of up to 4 bytes at `at`, lowest first. Throws InputError past the end.
[[nodiscard]] std::size_t little_endian(std::string_view bytes, std::size_t at, std::size_t size);

/// The container of .xls workbooks and of encrypted .xlsx ones: a small file system (MS-CFB).
class CompoundFile {
 public:
  /// The bytes must outlive it. Throws InputError if they are damaged.
  explicit CompoundFile(std::string_view bytes);

  /// The contents of a stream at the top level. `name` is in lower case.
  [[nodiscard]] std::optional<std::string> stream(std::string_view name) const;

 private:
  [[nodiscard]] std::string read(std::size_t first_sector) const;
  [[nodiscard]] std::string contents_of(std::string_view entry) const;

  std::string_view header_;
  std::string_view sectors_;
  std::size_t sector_bytes_;
  std::string next_sectors_;  // The allocation table.
  std::string directory_;
};

}  // namespace biphase
