#include "config.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/commands.hpp"
#include "config_file.hpp"
#include "data/formats/input_file.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

[[noreturn]] void reject(const Arguments& arguments, const ConfigEntry& entry,
                         const std::string& fault) {
  refuse("bad_config", "{}, line {}: {}", printable(arguments.text("config")), entry.line, fault);
}

const Command& command_for(const ConfigEntry& entry, const Arguments& arguments) {
  if (entry.section.empty()) return arguments.command();
  for (const Command& command : all_commands()) {
    if (command.name == entry.section) return command;
  }
  reject(arguments, entry,
         fmt::format("The section {} is not a command. Name it after one, as in [{}], and write "
                     "each setting under it as key = value.",
                     quote(entry.section), arguments.command().name));
}

const Flag& flag_for(const ConfigEntry& entry, const Command& command, const Arguments& arguments) {
  const std::string name = replaced(entry.key, '_', '-');
  if (const Flag* flag = command.flag(name); flag != nullptr && name != "config") return *flag;
  std::vector<std::string> names;
  for (const Flag& flag : command.flags) names.push_back(flag.name);
  reject(arguments, entry,
         fmt::format("{0} has no setting {1}.{2} Write [{0}], and under it lines of key = value, "
                     "whose keys are the flags of `biphase {0} --help` without their dashes.",
                     command.name, quote(entry.key), suggestion(name, names)));
}

bool exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(as_spelled_on_disk(path), ignored);
}

// Whether it has an escape that nobody types by accident, as they do the \n of "C:\new".
bool has_deliberate_escape(std::string_view typed) {
  for (std::size_t at = typed.find('\\'); at != std::string::npos; at = typed.find('\\', at + 2)) {
    if (typed.substr(at + 1).find_first_of("btnfr") != 0) return true;
  }
  return false;
}

// Stored files were written for a reader that took numbers and backslashes as they were typed.
std::string meaning_of(const ConfigValue& value, const Flag& flag) {
  if (value.is_number)
    return flag.kind == Kind::number || flag.placeholder == "X" ? value.text : value.typed;
  if (flag.placeholder != "FILE")
    return value.typed.empty() || has_deliberate_escape(value.typed) ? value.text : value.typed;
  for (const std::string& path : {value.typed, value.text, value.undecoded}) {
    if (exists(path)) return path;
  }
  const bool is_windows_path = !value.typed.empty() && printable(value.text) != value.text &&
                               value.typed.find("\\u00") == std::string::npos;
  return is_windows_path ? value.typed : value.text;
}

std::vector<std::string> values_of(const ConfigEntry& entry, const Flag& flag,
                                   const Arguments& arguments) {
  const auto reject_entry = [&](const std::string& fault) {
    reject(arguments, entry, fmt::format("{} {}", quote(entry.key), fault));
  };
  if (!entry.fault.empty()) reject_entry(entry.fault);
  std::vector<std::string> values;
  for (const ConfigValue& value : entry.values) {
    values.push_back(meaning_of(value, flag));
    if (values.back().empty()) reject_entry("has an empty value. Give it one, or remove the line.");
    if (values.back().find('\0') != std::string::npos)
      reject_entry("holds a zero byte. Remove it.");
    const bool was_guessed = !value.undecoded.empty() && value.undecoded != value.text;
    if (was_guessed && flag.placeholder == "FILE" && flag.shapes_result && !exists(values.back())) {
      reject_entry(
          fmt::format("names {}, which is not there. The config file is not UTF-8, and was read as "
                      "Windows-1252: if the name looks wrong, save it as UTF-8.",
                      quote(value.text)));
    }
  }
  if (values.size() > 1 && (flag.kind == Kind::number || flag.kind == Kind::toggle))
    reject_entry(
        "has several values. Give it one, on one line; write decimals like 0.75, and start a "
        "comment with #.");
  return values;
}

// Read now, while the line is known.
void check_value(const ConfigEntry& entry, const Flag& flag, const Arguments& arguments) {
  try {
    if (flag.kind == Kind::number) (void)arguments.number(flag.name);
    if (flag.kind == Kind::toggle) (void)arguments.toggle(flag.name);
  } catch (const InputError& error) {
    reject(arguments, entry, error.what());
  }
}

// Survival on the command line replaces mortality in the file, and the other way round.
bool is_overridden(const std::string& name, const Arguments& from_command_line) {
  if (is_one_of(name, {"survival", "mortality"})) {
    return from_command_line.has("survival") || from_command_line.has("mortality");
  }
  return from_command_line.has(name);
}

// Of values like NAME=X, the command line replaces only those of the names that it gives.
std::vector<std::string> merged(std::vector<std::string> in_file,
                                const std::vector<std::string>& given, bool of_columns) {
  const auto name_of = [of_columns](std::string_view value) {
    const std::string_view name = trim(value.substr(0, value.find_first_of("!=")));
    return of_columns ? lower_case(name) : std::string(name);
  };
  for (const std::string& value : given)
    std::erase_if(in_file, [&](const std::string& old) { return name_of(old) == name_of(value); });
  in_file.insert(in_file.end(), given.begin(), given.end());
  return in_file;
}

// TOML's own way to name things, `let.c = 1` or lines under [let], becomes a list of NAME=VALUE.
std::vector<ConfigEntry> with_tables_as_lists(const std::vector<ConfigEntry>& entries) {
  std::vector<ConfigEntry> lists;
  std::map<std::string, std::size_t> places;
  for (const ConfigEntry& entry : entries) {
    const std::size_t start = entry.section.rfind('.') + 1;
    const std::string flag = entry.section.substr(start);
    if (!is_one_of(flag, {"let", "choose", "regulate", "chance"})) {
      lists.push_back(entry);
      continue;
    }
    const auto place = places.try_emplace(entry.section, lists.size());
    if (place.second) {
      ConfigEntry& list = lists.emplace_back(entry);
      list.section.resize(std::max<std::size_t>(start, 1) - 1);
      list.key = flag;
      list.values.clear();
    }
    std::vector<std::string> texts;
    for (const ConfigValue& value : entry.values) texts.push_back(value.text);
    lists[place.first->second].values.push_back(
        {fmt::format("{}={}", entry.key,
                     fmt::join(texts, is_one_of(flag, {"choose", "regulate"}) ? ":" : ","))});
  }
  return lists;
}

}  // namespace

void apply_config(Arguments& arguments) {
  const ConfigFile file = read_config_file(arguments.text("config"));
  const Arguments from_command_line = arguments;
  std::set<std::string> seen;
  for (const ConfigEntry& entry : with_tables_as_lists(file.entries)) {
    const Command& command = command_for(entry, arguments);
    const Flag& flag = flag_for(entry, command, arguments);
    if (command.name != arguments.command().name) continue;
    if (!seen.insert(flag.name).second) {
      reject(arguments, entry,
             fmt::format("{} is set twice. Keep one of the lines.", quote(entry.key)));
    }
    const bool overridden = is_overridden(flag.name, from_command_line);
    if (overridden &&
        !is_one_of(flag.name, {"where", "missing", "fix", "set", "prior", "let", "choose"}))
      continue;
    const std::vector<std::string> values = values_of(entry, flag, arguments);
    if (values.empty()) continue;
    arguments.set(flag.name, values);
    check_value(entry, flag, arguments);
    if (!overridden) continue;
    // Reading the file's values back splits them as the flag's kind requires.
    arguments.set(flag.name, merged(arguments.list(flag.name), from_command_line.list(flag.name),
                                    is_one_of(flag.name, {"where", "missing"})));
  }
  if (seen.empty() && !file.sections.contains(arguments.command().name)) {
    refuse("bad_config", "{0}: There are no settings for {1}. Put them under [{1}].",
           printable(arguments.text("config")), arguments.command().name);
  }
}

std::string config_text(const Arguments& arguments) {
  std::string text = fmt::format("{0} {1} --config THIS-FILE\n[{1}]\n", kSavedConfigHeading,
                                 arguments.command().name);
  for (const Flag& flag : arguments.command().flags) {
    if (!flag.shapes_result || !arguments.has(flag.name)) continue;
    std::vector<std::string> values = arguments.list(flag.name);
    // An empty item, as in "a,,b", cannot stand alone.
    if (is_one_of("", values)) values = arguments.given(flag.name);
    for (std::string& value : values)
      value = flag.kind == Kind::toggle ? lower_case(value) : toml_value(value);
    const std::string joined = fmt::format("{}", fmt::join(values, ", "));
    text += fmt::format("{} = {}\n", flag.name, values.size() > 1 ? "[" + joined + "]" : joined);
  }
  return text;
}

}  // namespace biphase::cli
