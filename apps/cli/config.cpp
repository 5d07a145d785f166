#include "config.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "biphase/notice.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

[[noreturn]] void reject(const Arguments& arguments, const std::string& fault) {
  throw InputError("bad_config", fmt::format("{}: {}", printable(arguments.text("config")), fault));
}

const Command& command_for(const ConfigEntry& entry, const std::vector<Command>& commands,
                           const Arguments& arguments) {
  if (entry.section.empty()) return arguments.command();
  for (const Command& command : commands) {
    if (command.name == entry.section) return command;
  }
  reject(arguments, fmt::format("The section {} is not a command. Name it after one, as in [{}].",
                                quote(entry.section), arguments.command().name));
}

const Flag& flag_for(const ConfigEntry& entry, const Command& command, const Arguments& arguments) {
  std::string name = entry.key;
  std::replace(name.begin(), name.end(), '_', '-');
  if (const Flag* flag = command.flag(name); flag != nullptr && name != "config") return *flag;
  std::vector<std::string> names;
  names.reserve(command.flags.size());
  for (const Flag& flag : command.flags) names.push_back(flag.name);
  reject(arguments, fmt::format("{0} has no setting {1}.{2} The keys are the flags of `biphase {0} "
                                "--help`, without their dashes.",
                                command.name, quote(entry.key), suggestion(name, names)));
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

}  // namespace

void apply_config(const std::vector<ConfigEntry>& entries, const std::vector<Command>& commands,
                  Arguments& arguments) {
  const Arguments from_command_line = arguments;
  std::set<std::string> seen;
  for (const ConfigEntry& entry : entries) {
    const Command& command = command_for(entry, commands, arguments);
    const Flag& flag = flag_for(entry, command, arguments);
    if (command.name != arguments.command().name) continue;
    if (!seen.insert(flag.name).second) {
      reject(arguments, fmt::format("{} is set twice. Keep one of the lines.", quote(entry.key)));
    }
    if (!is_overridden(flag.name, from_command_line)) {
      arguments.set(flag.name, entry.values);
    } else if (is_one_of(flag.name, {"where", "missing", "fix", "set", "prior"})) {
      // Reading the file's values back splits them as the flag's kind requires.
      arguments.set(flag.name, entry.values);
      arguments.set(flag.name, merged(arguments.list(flag.name), from_command_line.list(flag.name),
                                      is_one_of(flag.name, {"where", "missing"})));
    }
  }
  if (seen.empty()) {
    reject(arguments, fmt::format("There are no settings for {0}. Put them under [{0}].",
                                  arguments.command().name));
  }
}

std::string config_text(const Arguments& arguments) {
  std::string text =
      fmt::format("# Run with: biphase {0} --config THIS-FILE\n[{0}]\n", arguments.command().name);
  for (const Flag& flag : arguments.command().flags) {
    if (!flag.shapes_result || !arguments.has(flag.name)) continue;
    std::vector<std::string> values = arguments.list(flag.name);
    for (std::string& value : values) {
      const char* const mark = value.find_first_of("\"\\") == std::string::npos ? "\"" : "'";
      if (flag.kind != Kind::toggle && !parse_plain_number(value))
        value = fmt::format("{0}{1}{0}", mark, value);
    }
    const std::string joined = fmt::format("{}", fmt::join(values, ", "));
    text += fmt::format("{} = {}\n", flag.name, values.size() > 1 ? "[" + joined + "]" : joined);
  }
  return text;
}

}  // namespace biphase::cli
