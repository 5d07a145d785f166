#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/values/value.hpp"
#include "support/range.hpp"

namespace biphase::cli {

enum class Kind {
  text,
  number,
  list,      ///< Comma-separated, and may be repeated.
  repeated,  ///< May be repeated; commas belong to the value.
  toggle,
};

struct Flag {
  std::string name;
  Kind kind = Kind::text;
  std::string placeholder{};
  std::string help{};
  std::string topic = "Options";
  std::string fallback{};         ///< The value when none is given.
  bool shapes_result = true;      ///< False for flags such as --out, which results do not record.
  std::optional<Range> limits{};  ///< Where support/allowed.hpp does not have them.

  /// With its limits and its default.
  [[nodiscard]] std::string full_help() const;
};

[[nodiscard]] std::vector<Flag> without(std::initializer_list<std::string_view> names,
                                        std::vector<Flag> flags);

struct Command;

/// The values of a command's flags, from the command line or a config file.
class Arguments {
 public:
  explicit Arguments(const Command& command) : command_(&command) {}

  [[nodiscard]] const Command& command() const { return *command_; }
  void set(const std::string& name, std::vector<std::string> values);

  /// Whether the user gave the flag. A fallback does not count.
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  /// The values of a flag that the user gave, before a list is split.
  [[nodiscard]] const std::vector<std::string>& given(const std::string& name) const {
    return values_.at(name);
  }
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
  [[nodiscard]] bool toggle(const std::string& name) const;
  [[nodiscard]] std::optional<double> number(const std::string& name) const;
  [[nodiscard]] std::vector<double> numbers(const std::string& name) const;
  [[nodiscard]] std::optional<int> whole(const std::string& name) const;
  /// The flag's value, which must be one of its choices.
  [[nodiscard]] std::string choice(const std::string& name) const;
  /// The NAME=VALUE pairs of a repeated flag.
  [[nodiscard]] std::map<std::string, std::string> assignments(const std::string& name) const;

  /// The finished result: schema, version and the settings that give it again, and then `body`.
  [[nodiscard]] Value with_provenance(const Value& body) const;
  /// The command that gives the same result, ready for a shell.
  [[nodiscard]] std::string command_line() const;

 private:
  const Command* command_;
  std::map<std::string, std::vector<std::string>> values_;
};

class Output;

struct Command {
  std::string name;
  std::string summary;
  std::vector<Flag> flags;  ///< One named "file" is the positional argument.
  std::vector<std::string> examples;
  std::function<void(const Arguments&, Output&)> run;
  std::string default_format = "text";
  bool has_figures = true;

  [[nodiscard]] const Flag* flag(const std::string& flag_name) const;
};

}  // namespace biphase::cli
