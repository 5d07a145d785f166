#include "stand_ins/nlohmann/json.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include "support/decimal.hpp"

namespace nlohmann {
namespace {

using Json = ordered_json;

void write_string(std::string_view raw, std::string& text) {
  text += '"';
  for (const char c : raw) {
    if (c == '"' || c == '\\') text += '\\';
    if (static_cast<unsigned char>(c) < 0x20) {
      text += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
      text += c;
    }
  }
  text += '"';
}

void append_utf8(unsigned long code, std::string& text) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned more = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text += static_cast<char>((0xFF80U >> more) | (code >> (6 * more)));
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

// Throws std::logic_error for what is not JSON.
class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  Json value(int depth) {
    if (depth > 64) throw std::invalid_argument("too deep");
    if (take("\"")) return string();
    if (take("true")) return true;
    if (take("false")) return false;
    if (take("null")) return {};
    const bool is_object = take("{");
    if (!is_object && !take("[")) return number();
    Json all = is_object ? Json::object() : Json::array();
    while (!take(is_object ? "}" : "]")) {
      if (!all.empty()) expect(",");
      if (!is_object) {
        all.push_back(value(depth + 1));
        continue;
      }
      expect("\"");
      const std::string key = string();
      expect(":");
      all[key] = value(depth + 1);
    }
    return all;
  }

 private:
  bool take(std::string_view word) {
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\r\n")));
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }
  void expect(std::string_view word) {
    if (!take(word)) throw std::invalid_argument("not JSON");
  }
  std::string_view next(std::size_t count) {
    if (count > rest_.size()) throw std::invalid_argument("cut short");
    return std::exchange(rest_, rest_.substr(count)).substr(0, count);
  }

  double number() {
    const auto read = biphase::read_decimal(
        next(std::min(rest_.size(), rest_.find_first_not_of("+-.0123456789eE"))));
    if (!read) throw std::invalid_argument("not a number");
    return *read;
  }

  std::string string() {
    constexpr std::string_view kEscapes = "\"\\/bfnrt";
    std::string text;
    for (char c = next(1)[0]; c != '"'; c = next(1)[0]) {
      if (c != '\\') {
        text += c;
      } else if (const char kind = next(1)[0]; kind != 'u') {
        text += std::string_view("\"\\/\b\f\n\r\t").at(kEscapes.find(kind));
      } else {
        const auto unit = [this](std::size_t skip) {
          return std::stoul(std::string(next(skip + 4).substr(skip)), nullptr, 16);
        };
        const unsigned long code = unit(0);
        append_utf8(
            code >> 10U == 0x36 ? 0x10000 + ((code & 0x3FFU) << 10U) + (unit(2) & 0x3FFU) : code,
            text);
      }
    }
    return text;
  }

  std::string_view rest_;
};

}  // namespace

ordered_json::ordered_json(std::initializer_list<Json> items) {
  const bool is_pairs = std::all_of(items.begin(), items.end(), [](const Json& item) {
    return item.is_array() && item.items_.size() == 2 && item.front().is_string();
  });
  kind_ = is_pairs ? Kind::object : Kind::array;
  items_.reserve(items.size());
  for (const Json& item : items)
    items_.emplace_back(is_pairs ? item.items_.back() : item).key_ =
        is_pairs ? item.front().text_ : "";
}

Json Json::array() { return std::vector<double>{}; }

Json Json::object() { return std::initializer_list<Json>{}; }

Json Json::parse(std::string_view text, std::nullptr_t, bool) {
  try {
    return Parser(text).value(0);
  } catch (const std::logic_error&) {
    return {};
  }
}

std::string Json::dump(int, char, bool, error_handler_t) const {
  std::string text;
  write(text);
  return text;
}

void Json::write(std::string& text) const {
  if (is_string()) return write_string(text_, text);
  if (is_null() || !std::isfinite(number_)) {
    text += "null";
  } else if (kind_ == Kind::boolean) {
    text += number_ != 0 ? "true" : "false";
  } else if (is_number()) {
    std::array<char, 32> digits{};
    text.append(digits.data(), biphase::write_decimal(number_, digits));
  } else {
    text += is_object() ? '{' : '[';
    for (const Json& item : items_) {
      if (&item != &items_.front()) text += ',';
      if (is_object()) write_string(item.key_, text);
      if (is_object()) text += ':';
      item.write(text);
    }
    text += is_object() ? '}' : ']';
  }
}

bool Json::contains(std::string_view name) const {
  return std::any_of(begin(), end(), [name](const Json& item) { return item.key_ == name; });
}

const Json& Json::at(std::string_view name) const {
  return items_.at(static_cast<std::size_t>(
      std::find_if(begin(), end(), [name](const Json& item) { return item.key_ == name; }) -
      begin()));
}

Json::Member& Json::Member::operator=(Json value) {
  value.key_ = place->key_;
  *place = std::move(value);
  return *this;
}

Json::Member Json::operator[](std::string_view name) {
  kind_ = Kind::object;
  for (Json& item : items_) {
    if (item.key_ == name) return {&item};
  }
  items_.emplace_back().key_ = name;
  return {&items_.back()};
}

void Json::update(const Json& more) {
  for (const Json& item : more) (*this)[item.key_] = item;
}

void Json::push_back(Json item) { emplace_back(std::move(item)); }

Json& Json::emplace_back(Json item) {
  kind_ = Kind::array;
  return items_.emplace_back(std::move(item));
}

}  // namespace nlohmann
