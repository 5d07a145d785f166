// The only file that includes CLI11, which is slow to compile.

#include "command_line.hpp"

#include <algorithm>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "biphase/version.hpp"
#include "commands/commands.hpp"
#include "config.hpp"
#include "support/allowed.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"

namespace biphase::cli {
namespace {

std::string option_name(const Flag& flag) {
  return flag.name == "file" ? "FILE" : "--" + flag.name;
}

// CLI11 takes milliseconds over all the flags, so it gets those that the words call for.
void add_flags(CLI::App* parser, const Command& command, const std::vector<std::string>& words) {
  const auto is_given = [&words](const std::string& name) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return word.starts_with(name); });
  };
  const bool wants_help = is_given("--help");
  parser->allow_extras();
  for (const Flag& flag : command.flags) {
    if (!wants_help && flag.name != "file" && !is_given(option_name(flag))) continue;
    const std::string help = flag.full_help();
    const std::vector<std::string> choices = choices_of(flag.name);
    const std::string value =
        choices.empty() ? flag.placeholder : fmt::format("{}", fmt::join(choices, "|"));
    CLI::Option* const option = flag.kind == Kind::toggle
                                    ? parser->add_flag(option_name(flag))->description(help)
                                    : parser->add_option(option_name(flag))
                                          ->description(help)
                                          ->type_name(flag.name == "file" ? "" : value);
    option->group(flag.topic)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
  parser->footer(
      fmt::format("Examples:\n  biphase {}", fmt::join(command.examples, "\n  biphase ")));
}

[[noreturn]] void reject_word(const std::string& word, const Command& command) {
  std::vector<std::string> names;
  for (const Flag& flag : command.flags) names.push_back(option_name(flag));
  const std::string fault = word.starts_with('-') ? "has no flag" : "does not expect the word";
  refuse("bad_option", "{0} {1} {2}.{3} See `biphase {0} --help`.", command.name, fault,
         quote(word), suggestion(word.substr(0, word.find('=')), names));
}

Arguments collect(const CLI::App& parser, const Command& command) {
  if (const auto extras = parser.remaining(); !extras.empty()) reject_word(extras.front(), command);
  Arguments arguments(command);
  for (const Flag& flag : command.flags) {
    const CLI::Option* const option = parser.get_option_no_throw(option_name(flag));
    if (option == nullptr || option->results().empty()) continue;
    std::vector<std::string> values = option->results();
    if (flag.kind == Kind::toggle) values = {values.back() == "false" ? "false" : "true"};
    if (values.size() > 1 && flag.kind != Kind::list && flag.kind != Kind::repeated) {
      refuse("bad_option", "{} is given more than once. Give it once.", option_name(flag));
    }
    arguments.set(flag.name, std::move(values));
  }
  return arguments;
}

}  // namespace

std::optional<Arguments> parse_command_line(std::vector<std::string> words) {
  CLI::App app(
      "biphase finds the best split of energy between growth and reproduction, and\n"
      "estimates the mortality that a population is adapted to.\n",
      "biphase");
  // CLI11 cannot tell a short -h from the parameter --h, so -h is translated here.
  app.set_help_flag("--help", "Show this help");
  std::replace(words.begin(), words.end(), std::string("-h"), std::string("--help"));
  // --midseason may stand alone, for the paper's date.
  const auto midseason = std::find(words.begin(), words.end(), "--midseason");
  if (midseason != words.end() && (midseason + 1 == words.end() || midseason[1].starts_with('-')))
    words.insert(midseason + 1, "06-21");
  app.set_version_flag("--version", fmt::format("biphase {}", version()), "Show the version");
  app.footer(
      "Each command has its own --help. Start with:\n  biphase mortality fish.csv\n  biphase solve "
      "--survival 0.75");
  app.require_subcommand(0, 1)->allow_extras();
  app.get_formatter()->column_width(28);
  std::vector<std::string> names;
  for (const Command& command : all_commands()) {
    CLI::App* const parser = app.add_subcommand(command.name, command.summary);
    if (is_one_of(command.name, words)) add_flags(parser, command, words);
    names.push_back(command.name);
  }
  // Flags may also stand before the command, as in `biphase --config trout.toml solve`.
  const auto named = std::find_first_of(words.begin(), words.end(), names.begin(), names.end());
  if (named != words.end() && words.front().starts_with("--"))
    std::rotate(words.begin(), named, named + 1);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return {};
  } catch (const CLI::ParseError& error) {
    refuse("bad_option", "{}. See `biphase {}--help`.", error.what(),
           app.get_subcommands().empty() ? "" : words.front() + " ");
  }
  if (app.get_subcommands().empty() || !app.remaining().empty()) {
    const std::string fault = words.empty()
                                  ? "A command is needed."
                                  : fmt::format("There is no command {}.{}", quote(words.front()),
                                                suggestion(words.front(), names));
    refuse("bad_option", "{} The commands are {}. See `biphase --help`.", fault,
           list_in_words(names));
  }
  const CLI::App& parser = *app.get_subcommands().front();
  Arguments arguments = collect(parser, command_named(parser.get_name()));
  if (arguments.has("config")) apply_config(arguments);
  return arguments;
}

}  // namespace biphase::cli
