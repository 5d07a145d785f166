#include "report/values/value.hpp"

namespace biphase {
namespace {

template <class Kind>
const Kind& held_or_empty(const Value::Content& content) {
  static const Kind empty;
  return std::holds_alternative<Kind>(content) ? std::get<Kind>(content) : empty;
}

}  // namespace

Value::Value(std::initializer_list<Member> members) : content(Record(members)) {}

Value& Value::operator[](std::string_view name) {
  if (is_null()) content = Record{};
  auto& members = std::get<Record>(content);
  for (Member& member : members) {
    if (member.name == name) return member.value;
  }
  return members.emplace_back(Member{std::string(name), {}}).value;
}

void Value::push_back(Value item) { std::get<List>(content).push_back(std::move(item)); }

void Value::update(const Value& more) {
  for (const Member& member : more.record()) (*this)[member.name] = member.value;
}

const Value& Value::at(std::string_view name) const {
  static const Value null;
  for (const Member& member : record()) {
    if (member.name == name) return member.value;
  }
  return null;
}

std::optional<double> Value::number() const {
  if (const auto* const whole = std::get_if<std::int64_t>(&content))
    return static_cast<double>(*whole);
  if (const auto* const real = std::get_if<double>(&content)) return *real;
  return {};
}

std::string Value::text() const { return held_or_empty<std::string>(content); }
const Value::List& Value::list() const { return held_or_empty<List>(content); }
const Value::Record& Value::record() const { return held_or_empty<Record>(content); }

}  // namespace biphase
