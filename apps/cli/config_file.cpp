#include "config_file.hpp"

#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>

#include <fmt/format.h>

#include "data/formats/text/text_source.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

constexpr std::size_t kMostConfigBytes = std::size_t{1} << 20U;

std::string bytes_of(const std::string& path) {
  std::error_code ignored;
  std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path, ignored)) {
    refuse("unreadable_file", "The config file {} cannot be read. Check the name and the folder.",
           quote(path));
  }
  std::string bytes(kMostConfigBytes + 1, '\0');
  file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  bytes.resize(static_cast<std::size_t>(file.gcount()));
  if (bytes.size() > kMostConfigBytes) {
    refuse("too_large",
           "The config file {} is over the limit of 1 MiB. If it holds the data, give it without "
           "--config.",
           quote(path));
  }
  return bytes;
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    if (text[i] == '\r' || text[i] == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += text[i];
    }
  }
  return lines;
}

std::optional<std::string> section_opened_by(std::string_view line) {
  line = trim(line.substr(0, line.find('#')));
  if (!line.starts_with('[') || !line.ends_with(']')) return {};
  while (line.starts_with('[') && line.ends_with(']')) line = line.substr(1, line.size() - 2);
  return lower_case(line) == "default" ? "" : unquoted(line);
}

ConfigStatement read_statement(std::span<const std::string> lines, bool was_saved) {
  // toml++ 3.3 asserts on some lines that start with a bracket, and none of them is a setting.
  if (trim(lines.front()).starts_with('[')) return read_loose_statement(lines, was_saved);
  ConfigStatement toml = read_toml_statement(lines);
  if (toml.why_not_toml.empty()) return toml;
  ConfigStatement loose = read_loose_statement(lines, was_saved);
  const std::string_view value = trim(std::string_view(lines[0]).substr(lines[0].find('=') + 1));
  if (value.starts_with(R"(""")") || value.starts_with("'''")) {
    loose.entries.front().fault =
        fmt::format("is not valid TOML ({}). Write it on one line, between single quotes.",
                    printable(toml.why_not_toml));
  }
  return loose;
}

ConfigFile parse(const std::string& text) {
  const std::vector<std::string> lines = lines_of(text);
  ConfigFile file;
  std::string section;
  bool follows_entry = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trim(lines[i]);
    // No setting is shorter than "h=1", and stored files have strays such as DOS's end mark.
    if (line.size() < 3 || line.find_first_of("#;") == 0) continue;
    if (line.starts_with("```")) continue;  // Copied along with an example.
    if (const auto opened = section_opened_by(line)) {
      file.sections.insert(section = *opened);
      follows_entry = false;
      continue;
    }
    ConfigStatement statement =
        read_statement(std::span(lines).subspan(i), text.starts_with(kSavedConfigHeading));
    for (ConfigEntry& entry : statement.entries) {
      entry.line = i + 1;
      entry.section.insert(0, section.empty() || entry.section.empty() ? section : section + ".");
      // A key repeated on the next line adds to its list.
      if (ConfigEntry* const last = follows_entry ? &file.entries.back() : nullptr;
          last != nullptr && last->key == entry.key && last->section == entry.section &&
          entry.fault.empty()) {
        last->values.insert(last->values.end(), entry.values.begin(), entry.values.end());
      } else {
        file.entries.push_back(std::move(entry));
      }
      follows_entry = true;
    }
    i += statement.lines - 1;
  }
  return file;
}

void add_undecoded(std::vector<ConfigEntry>& entries, const std::vector<ConfigEntry>& undecoded) {
  for (std::size_t i = 0; i < std::min(entries.size(), undecoded.size()); ++i) {
    if (entries[i].line == undecoded[i].line && entries[i].values.size() == 1 &&
        undecoded[i].values.size() == 1)
      entries[i].values[0].undecoded = undecoded[i].values[0].text;
  }
}

}  // namespace

ConfigFile read_config_file(const std::string& path) {
  const std::string bytes = bytes_of(path);
  std::istringstream stream(bytes);
  TextSource source(stream, "", "");
  std::string text;
  try {
    while (source.append_to(text)) {
    }
  } catch (const InputError&) {
    refuse("bad_config",
           "The config file {} is not plain text. Save it as UTF-8 text, or make one with "
           "--save-config.",
           quote(path));
  }
  ConfigFile file = parse(text);
  if (source.guessed_code_page()) add_undecoded(file.entries, parse(bytes).entries);
  return file;
}

}  // namespace biphase::cli
