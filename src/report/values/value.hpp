#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace biphase {

/// A result as plain values, which each host turns into its own: JSON, or R's lists.
class Value {
 public:
  struct Member;
  using List = std::vector<Value>;
  using Record = std::vector<Member>;
  /// A list that may be too long to hold, as the last member of a result and while that lasts.
  struct Rows {
    std::size_t count = 0;
    std::function<Value(std::size_t)> at{};
  };
  /// A column of numbers, which R keeps as one vector.
  struct Numbers {
    std::vector<double> all;
  };
  using Content = std::variant<std::nullptr_t, bool, std::int64_t, double, std::string, List,
                               Record, Rows, Numbers>;

  Value() = default;
  // NOLINTBEGIN(google-explicit-constructor): a description names each value where it stands.
  Value(std::initializer_list<Member> members);
  /// What is absent, or not finite, is null.
  template <class T>
  Value(T from) {
    if constexpr (std::is_floating_point_v<T>) {
      if (std::isfinite(from)) content = from;
    } else if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      content = static_cast<std::int64_t>(from);
    } else if constexpr (std::is_constructible_v<Content, T>) {
      content = std::move(from);
    } else if constexpr (requires { from.has_value(); }) {
      if (from) *this = Value(*from);
    } else if constexpr (requires { from.second; }) {
      content = List{Value(from.first), Value(from.second)};
    } else {
      content = List(from.begin(), from.end());
    }
  }
  // NOLINTEND(google-explicit-constructor)

  /// The member of this name, which is added if need be.
  Value& operator[](std::string_view name);
  void push_back(Value item);
  void update(const Value& more);

  // Each gives nothing where the value is of another kind.
  [[nodiscard]] const Value& at(std::string_view name) const;
  [[nodiscard]] std::optional<double> number() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] const List& list() const;
  [[nodiscard]] const Record& record() const;
  [[nodiscard]] bool is_null() const { return content.index() == 0; }

  Content content = nullptr;
};

struct Value::Member {
  std::string name;
  Value value;
};

}  // namespace biphase
