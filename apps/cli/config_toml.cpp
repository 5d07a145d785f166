// The only file that includes toml++, which is slow to compile.

#include <algorithm>
#include <charconv>
#include <optional>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "config_file.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

// TOML strings hold only Unicode, so other bytes are written as { percent-encoded = "caf%E9" }.
constexpr std::string_view kBytesKey = "percent-encoded";

using Lines = std::span<const std::string>;

// toml++ counts columns in characters.
std::string_view source_from(const toml::node& node, Lines lines) {
  const std::string_view line = lines[node.source().begin.line - 1];
  std::size_t column = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool starts_character = (static_cast<unsigned char>(line[i]) & 0xC0U) != 0x80U;
    if (starts_character && ++column == node.source().begin.column) return line.substr(i);
  }
  return {};
}

std::string percent_decoded(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view digits = text.substr(i + 1, 2);
    const char* const end = digits.data() + digits.size();
    unsigned byte = 0;
    const bool coded = text[i] == '%' && digits.size() == 2 &&
                       std::from_chars(digits.data(), end, byte, 16).ptr == end;
    bytes += coded ? static_cast<char>(byte) : text[i];
    if (coded) i += 2;
  }
  return bytes;
}

std::optional<std::string> bytes_in(const toml::node& node) {
  const toml::table* const table = node.as_table();
  if (table == nullptr || table->size() != 1) return {};
  const auto* const coded = table->get_as<std::string>(kBytesKey);
  if (coded == nullptr) return {};
  return percent_decoded(coded->get());
}

ConfigValue scalar_of(const toml::node& node, Lines lines) {
  const std::string_view source = source_from(node, lines);
  if (const auto* const string = node.as_string()) {
    if (!source.starts_with('"') || source.starts_with(R"(""")")) return {string->get()};
    std::size_t end = 1;
    while (end < source.size() && source[end] != '"') end += source[end] == '\\' ? 2 : 1;
    const std::string typed(source.substr(1, end - 1));
    return {string->get(), typed == string->get() ? "" : typed};
  }
  const std::string typed(trim(source.substr(0, source.find_first_of(",]}#"))));
  if (!node.is_number() || parse_plain_number(typed)) return {typed};
  return {.text = node.is_integer() ? std::to_string(node.as_integer()->get())
                                    : fmt::format("{}", node.as_floating_point()->get()),
          .typed = typed,
          .is_number = true};
}

void add_value(const toml::node& node, Lines lines, ConfigEntry& entry) {
  if (const auto bytes = bytes_in(node)) {
    entry.values.push_back({*bytes});
  } else if (node.is_value()) {
    entry.values.push_back(scalar_of(node, lines));
  } else {
    entry.fault =
        R"(has a list or a table inside its list. Write one plain list, like ["a", "b"].)";
  }
}

void add_entries(const toml::table& table, const std::string& section, Lines lines,
                 std::vector<ConfigEntry>& entries) {
  for (const auto& item : table) {
    const toml::node& node = item.second;
    ConfigEntry entry{.section = section, .key = std::string(item.first.str())};
    if (node.is_table() && !bytes_in(node)) {
      add_entries(*node.as_table(), section.empty() ? entry.key : section + "." + entry.key, lines,
                  entries);
      continue;
    }
    if (const toml::array* const list = node.as_array()) {
      for (const toml::node& element : *list) add_value(element, lines, entry);
    } else {
      add_value(node, lines, entry);
    }
    entries.push_back(std::move(entry));
  }
}

bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }

bool reads_back(const std::string& value, const std::string& bytes) {
  const std::vector<std::string> line{"key = " + value};
  const ConfigStatement reading = read_toml_statement(line);
  return reading.why_not_toml.empty() && reading.entries.at(0).values.at(0).text == bytes;
}

}  // namespace

ConfigStatement read_toml_statement(Lines lines) {
  ConfigStatement reading;
  std::string text;
  for (std::size_t count = 1; count <= lines.size(); ++count) {
    text += lines[count - 1] + "\n";
    try {
      ConfigStatement whole{.lines = count};
      add_entries(toml::parse(text), "", lines, whole.entries);
      return whole;
    } catch (const toml::parse_error& error) {
      reading.why_not_toml = error.description();
      // A fault in the last line may only mean that the value goes on.
      if (error.source().begin.line < count) break;
    }
  }
  return reading;
}

std::string toml_value(const std::string& bytes) {
  if (parse_plain_number(bytes) && reads_back(bytes, bytes)) return bytes;
  std::string escaped;
  std::string coded;
  for (const char c : bytes) {
    const unsigned byte = static_cast<unsigned char>(c);
    // By number, since \n and \t are taken for parts of a Windows path.
    const bool special = is_control(c) || c == '"' || c == '\\';
    escaped += special ? fmt::format("\\u{:04X}", byte) : std::string(1, c);
    coded += special || c == '%' || byte > 0x7F ? fmt::format("%{:02X}", byte) : std::string(1, c);
  }
  const bool suits_single_quotes =
      escaped != bytes &&
      std::none_of(bytes.begin(), bytes.end(), [](char c) { return is_control(c) || c == '\''; });
  std::string quoted = suits_single_quotes ? "'" + bytes + "'" : '"' + escaped + '"';
  if (reads_back(quoted, bytes)) return quoted;
  return fmt::format(R"({{ {} = "{}" }})", kBytesKey, coded);
}

}  // namespace biphase::cli
