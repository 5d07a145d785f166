#pragma once

// Wraps bytes in the containers that workbooks use, for the fuzzer and the tests.

#include <cstdint>
#include <map>
#include <string>

#include <zip.h>

using ZipFiles = std::map<std::string, std::string>;

inline std::string zipped(const ZipFiles& files, const char* password = nullptr) {
  zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(memory);
  zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, bytes] : files) {
    const auto index = static_cast<zip_uint64_t>(zip_file_add(
        archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0));
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    if (password != nullptr) zip_file_set_encryption(archive, index, ZIP_EM_AES_128, password);
  }
  zip_close(archive);
  zip_stat_t whole;
  zip_source_stat(memory, &whole);
  std::string bytes(whole.size, '\0');
  zip_source_open(memory);
  zip_source_read(memory, bytes.data(), bytes.size());
  zip_source_free(memory);
  return bytes;
}

/// The number in so many bytes, lowest first.
inline std::string bytes_of(std::uint64_t value, std::size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
  return bytes;
}

/// A compound file with one stream, cut to 4,095 bytes so that it lies in the mini stream.
inline std::string compound_file(const std::string& name, std::string stream) {
  constexpr std::uint64_t kEnd = 0xFFFFFFFE;
  const auto padded = [](std::string bytes, std::size_t size, char filler) {
    bytes.resize(size, filler);
    return bytes;
  };
  const auto chain = [](std::size_t first, std::size_t last) {
    std::string links;
    for (std::size_t at = first; at <= last; ++at) links += bytes_of(at < last ? at + 1 : kEnd, 4);
    return links;
  };
  const auto entry = [&](const std::string& title, bool is_root, std::size_t size) {
    std::string wide;
    for (const char c : title) wide += {c, '\0'};
    return padded(wide, 64, '\0') + bytes_of(wide.size() + 2, 2) +
           bytes_of(is_root ? 0x105 : 0x102, 2) + std::string(8, '\xFF') +
           bytes_of(is_root ? 1 : 0xFFFFFFFF, 4) + std::string(36, '\0') +
           bytes_of(is_root ? 3 : 0, 4) + bytes_of(size, 8);
  };
  stream = stream.substr(0, 4095);
  std::string header = padded("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", 24, '\0');
  for (const unsigned field :
       {0x3003EU, 0x9FFFEU, 6U, 0U, 0U, 1U, 1U, 0U, 4096U, 2U, 1U, 0xFFFFFFFEU, 0U, 0U})
    header += bytes_of(field, 4);
  // Sector 0 is the table, 1 the directory, 2 the mini table, and 3 to 10 the mini stream.
  return padded(header, 512, '\xFF') +
         padded(bytes_of(0xFFFFFFFD, 4) + chain(1, 1) + chain(2, 2) + chain(3, 10), 512, '\xFF') +
         padded(entry("Root Entry", true, 4096) + entry(name, false, stream.size()), 512, '\0') +
         padded(chain(0, 63), 512, '\xFF') + padded(stream, 4096, '\0');
}
