// The only file that includes nlohmann-json, which is slow to compile.

#include "json.hpp"

#include <nlohmann/json.hpp>

#include "commands/commands.hpp"
#include "data/formats/input_file.hpp"

namespace biphase::cli {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Value& value) {
  return std::visit(
      []<class Kind>(const Kind& content) {
        Json json = std::is_same_v<Kind, Value::Record> ? Json::object() : Json::array();
        if constexpr (std::is_same_v<Kind, Value::Record>) {
          for (const Value::Member& member : content) json[member.name] = json_of(member.value);
        } else if constexpr (std::is_same_v<Kind, Value::List>) {
          for (const Value& item : content) json.push_back(json_of(item));
        } else if constexpr (std::is_same_v<Kind, Value::Numbers>) {
          json = content.all;
        } else if constexpr (!std::is_same_v<Kind, Value::Rows>) {
          json = content;
        }
        return json;
      },
      value.content);
}

Value value_in(const Json& json, int depth) {
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_number()) return json.get<double>();
  if (json.is_string()) return json.get<std::string>();
  if (!json.is_structured() || depth > 20) return {};
  Value::List list;
  Value::Record record;
  for (const auto& item : json.items()) {
    Value own = value_in(item.value(), depth + 1);
    json.is_array() ? list.push_back(std::move(own))
                    : record.push_back({item.key(), std::move(own)});
  }
  return json.is_array() ? Value(std::move(list)) : Value(std::move(record));
}

}  // namespace

std::string to_json(const Value& value, bool is_document) {
  // A file name or a flag can hold bytes that are not UTF-8.
  std::string text =
      json_of(value).dump(is_document ? 2 : -1, ' ', false, Json::error_handler_t::replace);
  if (!is_document) return text;
  // Rows come last, and have been left empty.
  if (const auto* const rows = std::get_if<Value::Rows>(&value.record().back().value.content)) {
    text.resize(text.rfind(']'));
    for (std::size_t i = 0; i < rows->count; ++i)
      (text += i == 0 ? "\n    " : ",\n    ") += to_json(rows->at(i), false);
    text += "\n  ]\n}";
  }
  return text + "\n";
}

Value stored_values(const std::string& path) {
  return value_in(Json::parse(text_of_file(path), nullptr, false), 0);
}

}  // namespace biphase::cli
