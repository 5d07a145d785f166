#include "data/formats/input_file.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>

#include "data/cells/unicode.hpp"
#include "data/formats/text/text_source.hpp"
#include "data/limits.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase {

void with_input_file(const std::string& path,
                     const std::function<void(std::istream&, const std::string& name)>& read) {
  if (path == "-") return read(std::cin, "standard input");
  std::error_code ignored;
  const bool folder = std::filesystem::is_directory(path, ignored);
  std::ifstream file(path, std::ios::binary);
  if (folder || !file) {
    refuse("unreadable_file", "{} cannot be read: {}. Check the name and the folder.",
           printable(path), std::generic_category().message(folder ? EISDIR : errno));
  }
  if (const auto size = std::filesystem::file_size(path, ignored);
      !ignored && size > kMostFileBytes) {
    refuse("too_large",
           "{} is over the limit of {} GiB. Split it, or remove the columns that are not needed.",
           printable(path), kMostFileBytes >> 30U);
  }
  read(file, path);
}

std::string as_spelled_on_disk(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (fs::exists(path, ignored) ||
      std::all_of(path.begin(), path.end(), [](char c) { return (c & 0x80) == 0; }))
    return path;
  fs::path found;
  for (fs::path step : fs::path(path)) {
    const std::string wanted = composed(step.string());
    for (fs::directory_iterator entry(found.empty() ? "." : found, ignored);
         entry != fs::directory_iterator() && !fs::exists(found / step, ignored);
         entry.increment(ignored)) {
      if (composed(entry->path().filename().string()) == wanted) step = entry->path().filename();
    }
    found /= step;
  }
  return found == path ? path : found.string();
}

std::string text_of_file(const std::string& path) {
  std::string text;
  with_input_file(path, [&](std::istream& bytes, const std::string& name) {
    naming_errors(name, [&] {
      for (TextSource source(bytes, "", ""); source.append_to(text);) {
      }
    });
  });
  return text;
}

}  // namespace biphase
