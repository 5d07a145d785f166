#include "commands/command.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biphase/version.hpp"
#include "data/formats/input_file.hpp"
#include "report/values/common.hpp"
#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/range.hpp"
#include "support/text.hpp"

namespace biphase::cli {

std::vector<Flag> without(std::initializer_list<std::string_view> names, std::vector<Flag> flags) {
  std::erase_if(flags, [&](const Flag& flag) { return is_one_of(flag.name, names); });
  return flags;
}

std::string Flag::full_help() const {
  std::string text = help;
  if (const auto range = limits ? limits : limits_of(name); range && std::isfinite(range->width()))
    text += fmt::format("; {:.7g} to {:.7g}", range->lower < 1e-9 ? 0 : range->lower, range->upper);
  return fallback.empty() ? text : fmt::format("{} ({})", text, fallback);
}

const Flag* Command::flag(const std::string& flag_name) const {
  const auto found =
      std::find_if(flags.begin(), flags.end(), [&](const Flag& f) { return f.name == flag_name; });
  return found == flags.end() ? nullptr : &*found;
}

void Arguments::set(const std::string& name, std::vector<std::string> values) {
  if (is_one_of("", values)) {
    refuse("bad_option", "--{} is empty. Give it a value, or leave it out.", name);
  }
  if (const Flag* flag = command_->flag(name); flag != nullptr && flag->placeholder == "FILE")
    std::transform(values.begin(), values.end(), values.begin(), as_spelled_on_disk);
  values_[name] = std::move(values);
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  const Flag* const flag = command_->flag(name);
  if (flag == nullptr || (!has(name) && flag->fallback.empty())) return {};
  std::vector<std::string> given = has(name) ? values_.at(name) : std::vector{flag->fallback};
  if (flag->kind != Kind::list) return given;
  return split(fmt::format("{}", fmt::join(given, ",")), ',');
}

std::string Arguments::text(const std::string& name) const {
  return fmt::format("{}", fmt::join(list(name), ","));
}

bool Arguments::toggle(const std::string& name) const {
  const std::string value = has(name) ? lower_case(text(name)) : "false";
  if (is_one_of(value, {"true", "false"})) return value == "true";
  refuse("bad_option", "--{} is {}. Give true or false.", name, quote(value));
}

std::optional<double> Arguments::number(const std::string& name) const {
  if (list(name).empty()) return {};
  return parse_argument(text(name), "--" + name);
}

std::vector<double> Arguments::numbers(const std::string& name) const {
  std::vector<double> values;
  for (const std::string& item : list(name)) values.push_back(parse_argument(item, "--" + name));
  return values;
}

std::optional<int> Arguments::whole(const std::string& name) const {
  const auto value = number(name);
  if (!value) return {};
  return require_whole("--" + name, *value, {0, 2'147'483'647});
}

std::string Arguments::choice(const std::string& name) const {
  std::string value = lower_case(text(name));
  require_choice(name, value);
  return value;
}

std::map<std::string, std::string> Arguments::assignments(const std::string& name) const {
  std::map<std::string, std::string> pairs;
  for (const std::string& item : list(name)) {
    // The value of --let may be a formula, which may compare.
    std::vector<std::string> sides = split(item, '=');
    if (name == "let" && sides.size() > 2)
      sides = {sides[0], std::string(trim(item.substr(item.find('=') + 1)))};
    if (sides.size() != 2 || sides[0].empty() || sides[1].empty()) {
      refuse("bad_option", "--{0} {1} is not NAME=VALUE. Repeat --{0} for each name.", name,
             quote(item));
    }
    if (!pairs.emplace(sides[0], sides[1]).second) {
      refuse("conflicting_values", "--{} gives {} twice. Give it once.", name, quote(sides[0]));
    }
  }
  return pairs;
}

std::string Arguments::command_line() const {
  const auto word = [](const std::string& value) {
    const auto is_plain = [](unsigned char c) {
      return std::isalnum(c) != 0 ||
             std::string_view("_-+=.,:/").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (std::all_of(value.begin(), value.end(), is_plain)) return value;
    std::string quoted = "'";
    for (const char c : value) quoted += c == '\'' ? R"('\'')" : std::string(1, c);
    return quoted + "'";
  };
  std::string line = "biphase " + command_->name + (has("file") ? " " + word(text("file")) : "");
  for (const Flag& flag : command_->flags) {
    if (!flag.shapes_result || !has(flag.name) || flag.name == "file") continue;
    if (flag.kind == Kind::toggle) {
      line += toggle(flag.name) ? " --" + flag.name : "";
      continue;
    }
    for (const std::string& value :
         flag.kind == Kind::repeated ? list(flag.name) : std::vector{text(flag.name)}) {
      line += fmt::format(" --{} {}", flag.name, word(value));
    }
  }
  return line;
}

Value Arguments::with_provenance(const Value& body) const {
  Value settings = Value::Record{};
  for (const Flag& flag : command_->flags) {
    if (!flag.shapes_result || list(flag.name).empty()) continue;
    Value& value = settings[flag.name] = list(flag.name);
    if (flag.kind == Kind::text) value = text(flag.name);
    if (flag.kind == Kind::number) value = whole_if_possible(number(flag.name).value());
    if (flag.kind == Kind::toggle) value = toggle(flag.name);
  }
  Value document{{"schema", 1},
                 {"version", std::string(version())},
                 {"command", command_->name},
                 {"settings", settings}};
  document.update(body);
  return document;
}

}  // namespace biphase::cli
