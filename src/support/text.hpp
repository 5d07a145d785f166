#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace biphase {

/// Without the spaces at either end, no-break spaces included.
[[nodiscard]] std::string_view trim(std::string_view text);

/// Lower case for ASCII, Latin-1, Greek and Cyrillic letters.
[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] inline std::string replaced(std::string text, char from, char to) {
  std::replace(text.begin(), text.end(), from, to);
  return text;
}

/// The trimmed pieces between separators.
[[nodiscard]] std::vector<std::string> split(std::string_view text, char separator);

/// "a, b and c", cut short after `most` items.
[[nodiscard]] std::string list_in_words(const std::vector<std::string>& items,
                                        std::string_view last = "and", std::size_t most = 30);

/// Users' text made safe for a terminal: control characters become spaces.
[[nodiscard]] std::string printable(std::string_view text);

/// Users' text for a message: printable, cut to a readable length, and in quotation marks.
[[nodiscard]] std::string quote(std::string_view text);

/// " Did you mean X?" for the name that a slip of the fingers would explain; or empty.
[[nodiscard]] std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

/// A finite number in plain or scientific notation that fills the whole text.
[[nodiscard]] std::optional<double> parse_plain_number(std::string_view text);

/// A number typed as an argument, where "2/3" is understood. `name` is for the error message.
[[nodiscard]] double parse_argument(std::string_view text, std::string_view name);

/// To `digits` significant digits, in plain notation unless it is very large or small.
[[nodiscard]] std::string significant(double value, int digits = 3);

template <class Words = std::initializer_list<std::string_view>>
[[nodiscard]] bool is_one_of(std::string_view text, const Words& words) {
  return std::find(std::begin(words), std::end(words), text) != std::end(words);
}

}  // namespace biphase
