#include <algorithm>

#include "config_file.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

constexpr auto kNone = std::string::npos;

bool starts_with_quote(std::string_view text) { return text.find_first_of("\"'`") == 0; }

std::string_view before_comment(std::string_view text) {
  return trim(text.substr(0, text.find('#')));
}

// Where the quotation that opens the text closes. Marks inside it, as in 'Bob's lake', do not
// count.
std::size_t closing_quote(std::string_view text) {
  const char mark = text.front();
  std::size_t doubtful = kNone;
  for (std::size_t at = text.find(mark, 1); at != kNone; at = text.find(mark, at + 1)) {
    const std::string_view rest = text.substr(at + 1);
    const std::string_view next = before_comment(rest);
    if (next.empty()) return at;
    if (rest.find_first_of(",; \t]") != 0) continue;
    const bool rest_is_paired = std::count(next.begin(), next.end(), mark) % 2 == 0;
    if (text[at - 1] != '\\' && (rest_is_paired || next.starts_with(','))) return at;
    doubtful = std::min(doubtful, at);
  }
  return doubtful;
}

std::string without_escaped(char mark, std::string text) {
  const std::string escaped{'\\', mark};
  for (std::size_t at = text.find(escaped); at != kNone; at = text.find(escaped, at + 1))
    text.erase(at, 1);
  return text;
}

class ValueReader {
 public:
  ValueReader(std::span<const std::string> lines, std::string_view value, bool was_saved)
      : lines_(lines), rest_(value), was_saved_(was_saved) {}

  ConfigStatement read(ConfigEntry entry) {
    entry_ = std::move(entry);
    const std::string_view plain = before_comment(rest_);
    if (plain.starts_with('[')) {
      read_list();
    } else if (is_one_word(plain)) {
      entry_.values.push_back({std::string(plain)});
    } else {
      const char* const separators = plain.find(',') != kNone ? "," : " \t";
      while (!before_comment(rest_).empty()) read_item(separators, false);
    }
    return {{entry_}, used_};
  }

 private:
  // A word may start with a mark that opens no quotation, as in '90s or the sign for inches.
  [[nodiscard]] bool is_one_word(std::string_view plain) const {
    if (plain.find_first_of(", ") != kNone) return false;
    if (plain.starts_with('"')) return plain.size() == 1 && closing_quote(rest_) == kNone;
    return !plain.starts_with('\'') || (closing_quote(rest_) == kNone && !was_saved_);
  }

  void skip(std::size_t count) {
    rest_.erase(0, std::min(rest_.size(), rest_.find_first_not_of(" \t", count)));
  }

  void read_list() {
    skip(1);
    while (before_comment(rest_) != "]") {
      if (!before_comment(rest_).empty()) {
        read_item(",", true);
      } else if (used_ < lines_.size() && !trim(lines_[used_]).starts_with('[')) {
        rest_ = trim(lines_[used_++]);
      } else {
        entry_.fault = "opens a list that is never closed. End it with ].";
        return;
      }
    }
  }

  void read_item(const char* separators, bool in_list) {
    if (starts_with_quote(rest_) && read_quoted()) return;
    std::string_view plain = before_comment(rest_);
    if (in_list && plain.ends_with(']')) plain.remove_suffix(1);
    if (starts_with_quote(plain)) {
      if (plain.find_first_of(", ") == kNone)
        entry_.fault = "opens a quotation that is never closed. End it with the same mark.";
      entry_.values.push_back({std::string(plain.substr(1))});
      return skip(plain.size());
    }
    const std::size_t end = plain.find_first_of(separators);
    entry_.values.push_back({std::string(plain.substr(0, end))});
    skip(end == kNone ? plain.size() : end + 1);
  }

  bool read_quoted() {
    std::string text = rest_;
    std::size_t used = used_;
    while (was_saved_ && closing_quote(text) == kNone && used < lines_.size())
      text += "\n" + lines_[used++];
    const std::size_t end = closing_quote(text);
    if (end == kNone) return false;
    entry_.values.push_back({without_escaped(text.front(), text.substr(1, end - 1))});
    rest_ = text;
    used_ = used;
    skip(end + 1);
    if (rest_.find_first_of(",;") == 0) skip(1);
    return true;
  }

  std::span<const std::string> lines_;
  std::string rest_;
  bool was_saved_;
  std::size_t used_ = 1;
  ConfigEntry entry_;
};

}  // namespace

std::string unquoted(std::string_view text) {
  text = trim(text);
  const bool quoted = text.size() > 1 && starts_with_quote(text) && text.front() == text.back();
  return std::string(quoted ? text.substr(1, text.size() - 2) : text);
}

ConfigStatement read_loose_statement(std::span<const std::string> lines, bool was_saved) {
  const std::string_view line = lines.front();
  const std::size_t equals = line.substr(0, line.find('#')).find('=');
  const std::string_view name = before_comment(line.substr(0, equals));
  const std::size_t dot = equals == kNone && name.find(' ') != kNone ? kNone : name.rfind('.');
  ConfigEntry entry{.section = dot == kNone ? "" : unquoted(name.substr(0, dot)),
                    .key = unquoted(dot == kNone ? name : name.substr(dot + 1))};
  const std::string_view value = equals == kNone ? "true" : trim(line.substr(equals + 1));
  return ValueReader(lines, value, was_saved).read(std::move(entry));
}

}  // namespace biphase::cli
