#pragma once

// R's toolchains have no nlohmann-json. This is the part of it that biphase uses.

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace nlohmann {

class ordered_json {  // NOLINT(readability-identifier-naming): the library's name.
 public:
  using Json = ordered_json;
  enum class Kind : std::uint8_t { null, boolean, whole, number, string, array, object };
  enum class error_handler_t : std::uint8_t { replace };  // NOLINT(readability-identifier-naming)

  ordered_json() = default;
  // NOLINTBEGIN(google-explicit-constructor): values turn into JSON where they stand.
  ordered_json(std::nullptr_t) {}
  /// An object if every item is a pair that starts with a text, and otherwise an array.
  ordered_json(std::initializer_list<Json> items);
  template <class T>
  ordered_json(const T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      kind_ = std::is_integral_v<T> ? Kind::whole : Kind::number;
      if constexpr (std::is_same_v<T, bool>) kind_ = Kind::boolean;
      number_ = static_cast<double>(value);
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      kind_ = Kind::string;
      text_ = std::string_view(value);
    } else if constexpr (requires { value.second; }) {
      push_back(value.first);
      push_back(value.second);
    } else {
      kind_ = Kind::array;
      for (const auto& item : value) push_back(item);
    }
  }
  // NOLINTEND(google-explicit-constructor)

  [[nodiscard]] static Json array();
  [[nodiscard]] static Json object();
  /// Null where the text is not JSON.
  [[nodiscard]] static Json parse(std::string_view text, std::nullptr_t = nullptr, bool = false);
  /// On one line, whatever the arguments.
  [[nodiscard]] std::string dump(int = 0, char = ' ', bool = false, error_handler_t = {}) const;

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
  [[nodiscard]] bool is_number() const { return kind_ == Kind::whole || kind_ == Kind::number; }
  [[nodiscard]] bool is_string() const { return kind_ == Kind::string; }
  [[nodiscard]] bool is_array() const { return kind_ == Kind::array; }
  [[nodiscard]] bool is_object() const { return kind_ == Kind::object; }
  template <class T>
  [[nodiscard]] T get() const {
    if constexpr (std::is_arithmetic_v<T>) {
      return static_cast<T>(number_);
    } else {
      return text_;
    }
  }

  // The members of an object are its items, and each knows its key.
  [[nodiscard]] const std::vector<Json>& items() const { return items_; }
  [[nodiscard]] const std::string& key() const { return key_; }
  [[nodiscard]] const Json& value() const { return *this; }
  [[nodiscard]] std::vector<Json>::const_iterator begin() const { return items_.begin(); }
  [[nodiscard]] std::vector<Json>::const_iterator end() const { return items_.end(); }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] const Json& front() const { return items_.front(); }
  [[nodiscard]] Json& back() { return items_.back(); }
  [[nodiscard]] bool contains(std::string_view name) const;
  [[nodiscard]] const Json& at(std::string_view name) const;

  /// A member that can be given a value.
  struct Member {
    Json* place;
    Member& operator=(Json value);
  };
  Member operator[](std::string_view name);
  void update(const Json& more);
  void push_back(Json item);
  Json& emplace_back(Json item);

 private:
  void write(std::string& text) const;

  Kind kind_ = Kind::null;
  double number_ = 0;
  std::string text_;
  std::string key_;
  std::vector<Json> items_;
};

}  // namespace nlohmann
