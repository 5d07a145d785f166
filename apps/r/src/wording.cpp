#include "wording.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/commands.hpp"
#include "growth/table.hpp"
#include "support/allowed.hpp"
#include "support/text.hpp"

namespace biphase::r {
namespace {

bool is_flag(std::string_view name) {
  static const std::set<std::string, std::less<>> names = [] {
    std::set<std::string, std::less<>> all;
    for (const cli::Command& command : cli::all_commands()) {
      for (const cli::Flag& flag : command.flags) all.insert(flag.name);
    }
    return all;
  }();
  return names.contains(name);
}

bool is_word_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

bool is_choice(std::string_view flag, std::string_view word) {
  const auto curves = curve_table();
  const std::vector<std::string> choices = choices_of(flag);
  return word == "none" || is_one_of(word, choices) ||
         std::any_of(curves.begin(), curves.end(),
                     [word](const CurveEntry& curve) { return curve.name == word; });
}

// The word after a flag as R would have it; or empty if it is only the next word of the sentence.
std::string as_value(std::string_view flag, std::string_view word) {
  if (word.starts_with('"') || parse_plain_number(word)) return std::string(word);
  std::vector<std::string> items = split(word, ',');
  const bool is_test = word.find('=') != std::string_view::npos;
  if (is_test || (items.size() == 1 && is_choice(flag, word))) return fmt::format("\"{}\"", word);
  if (items.size() == 1) return "";
  for (std::string& item : items)
    item = parse_plain_number(item) ? item : fmt::format("\"{}\"", item);
  return fmt::format("c({})", fmt::join(items, ", "));
}

// Each takes what it translates off the front of `rest`, and gives nothing if there is none.

std::string take_flag(std::string_view& rest) {
  if (!rest.starts_with("--")) return "";
  std::size_t end = 2;
  while (end < rest.size() && (is_word_character(rest[end]) || rest[end] == '-')) ++end;
  std::string name(rest.substr(2, end - 2));
  if (!is_flag(name)) return "";
  rest.remove_prefix(end);
  std::string_view word = rest.starts_with(' ') ? rest.substr(1) : "";
  word = word.substr(0, word.starts_with('"') ? word.find('"', 1) + 1 : word.find_first_of(" `"));
  word = word.substr(0, word.find_last_not_of(".,;:)") + 1);
  const std::string value = as_value(name, word);
  std::replace(name.begin(), name.end(), '-', '_');
  if (value.empty()) return '`' + name + '`';
  rest.remove_prefix(word.size() + 1);
  return fmt::format("`{} = {}`", name, value);
}

std::string take_command(std::string_view& rest) {
  const std::size_t end = rest.find('`', 1);
  if (!rest.starts_with('`') || end == std::string_view::npos) return "";
  std::string_view line = rest.substr(1, end - 1);
  if (line.starts_with("biphase ")) line.remove_prefix(8);
  const std::string function = cli::r_function(line.substr(0, line.find(' ')));
  if (function.empty() || (line.size() + 1 == end && line.find(' ') == std::string_view::npos))
    return "";
  const std::size_t flag = line.find(" --");
  rest.remove_prefix(end + 1);
  const bool keeps_flags =
      flag != std::string_view::npos && line.find("--out") == std::string_view::npos;
  return function + "()" + (keeps_flags ? " with" + in_words_of_r(line.substr(flag)) : "");
}

std::string take_line(std::string_view& rest) {
  for (const std::string_view word : {"line ", "lines ", "Line ", "Lines "}) {
    if (!rest.starts_with(word) || rest.size() == word.size() ||
        std::isdigit(static_cast<unsigned char>(rest[word.size()])) == 0)
      continue;
    rest.remove_prefix(4);
    return word.front() == 'l' ? "row" : "Row";
  }
  return "";
}

// Users' own text stays as it is.
std::string take_quotation(std::string_view& rest) {
  const std::size_t end = rest.find('"', 1);
  if (!rest.starts_with('"') || end == std::string_view::npos) return "";
  return std::string(std::exchange(rest, rest.substr(end + 1)).substr(0, end + 1));
}

}  // namespace

std::string in_words_of_r(std::string_view text) {
  std::string words;
  while (!text.empty()) {
    std::string next;
    for (const auto take : {take_quotation, take_flag, take_command, take_line}) {
      if (next.empty() && (words.empty() || !is_word_character(words.back()))) next = take(text);
    }
    words += next.empty() ? std::string(std::exchange(text, text.substr(1)).substr(0, 1)) : next;
  }
  return words;
}

Document in_words_of_r(Document document) {
  for (Block& block : document) {
    if (auto* const paragraph = std::get_if<Paragraph>(&block))
      paragraph->text = in_words_of_r(paragraph->text);
    if (auto* const list = std::get_if<BulletList>(&block)) {
      for (std::string& item : list->items) item = in_words_of_r(item);
    }
    auto* const table = std::get_if<TextTable>(&block);
    for (std::size_t i = 0; table != nullptr && i < table->rows.size(); ++i) {
      for (std::string& cell : table->rows[i])
        cell = cell.find("--") == std::string::npos ? cell : in_words_of_r(cell);
    }
  }
  return document;
}

}  // namespace biphase::r
