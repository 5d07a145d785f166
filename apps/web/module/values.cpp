#include "web/module/values.hpp"

#include "commands/commands.hpp"
#include "data/formats/input_file.hpp"

namespace biphase::web {
namespace {

using emscripten::val;

Value from_js(const val& given) {
  if (given.isNumber()) return given.as<double>();
  if (given.isString()) return given.as<std::string>();
  if (given.isTrue() || given.isFalse()) return given.isTrue();
  if (given.isNull()) return {};
  if (given.isArray()) {
    Value::List list;
    for (const val& item : emscripten::vecFromJSArray<val>(given)) list.push_back(from_js(item));
    return list;
  }
  Value::Record record;
  for (const std::string& name :
       emscripten::vecFromJSArray<std::string>(val::global("Object").call<val>("keys", given)))
    record.push_back({name, from_js(given[val(name)])});
  return record;
}

Value plain_block(const Heading& block) {
  return {{"heading", block.text}, {"level", block.level}};
}
Value plain_block(const Paragraph& block) {
  return {{"paragraph", block.text}, {"alert", block.alert}};
}
Value plain_block(const BulletList& block) { return {{"items", block.items}}; }
Value plain_block(const TextTable& block) {
  return {{"rows", block.rows}, {"alignment", block.alignment}};
}
Value plain_block(const Fold& block) { return {{"fold", block.contents}}; }

}  // namespace

val to_js(const Value& value) {
  return std::visit(
      []<class Kind>(const Kind& content) {
        if constexpr (std::is_same_v<Kind, Value::Record>) {
          // With no prototype, since a user's column may be called __proto__.
          val record = val::global("Object").call<val>("create", val::null());
          for (const Value::Member& member : content) record.set(member.name, to_js(member.value));
          return record;
        } else if constexpr (std::is_same_v<Kind, Value::List>) {
          val list = val::array();
          for (std::size_t i = 0; i < content.size(); ++i) list.set(i, to_js(content[i]));
          return list;
        } else if constexpr (std::is_same_v<Kind, Value::Rows>) {
          val list = val::array();
          for (std::size_t i = 0; i < content.count; ++i) list.set(i, to_js(content.at(i)));
          return list;
        } else if constexpr (std::is_same_v<Kind, Value::Numbers>) {
          return to_js(content.all);
        } else if constexpr (std::is_same_v<Kind, std::nullptr_t>) {
          return val::null();
        } else if constexpr (std::is_same_v<Kind, std::int64_t>) {
          return val(static_cast<double>(content));
        } else {
          return val(content);
        }
      },
      value.content);
}

Value plain_blocks(const Document& document) {
  Value::List blocks;
  for (const Block& block : document)
    blocks.push_back(std::visit([](const auto& own) { return plain_block(own); }, block));
  return blocks;
}

std::string json_text(const Value& value, bool is_document) {
  return val::global("JSON").call<std::string>("stringify", to_js(value), val::null(),
                                               is_document ? 2 : 0);
}

}  // namespace biphase::web

// The page stores only results of its own.
biphase::Value biphase::cli::stored_values(const std::string& path) {
  return web::from_js(
      emscripten::val::global("JSON").call<emscripten::val>("parse", text_of_file(path)));
}
