
#include <fmt/format.h>

#include "analysis/scenarios/scenario_parameters.hpp"
#include "commands/scenario_flags.hpp"
#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/formula/laws.hpp"

namespace biphase::cli {
namespace {

std::vector<NamedRange> ranges_of(const Arguments& arguments, const std::string& flag) {
  std::vector<NamedRange> ranges;
  for (const auto& [name, text] : arguments.assignments(flag)) {
    const std::vector<std::string> ends = split(text, ':');
    const std::string label = fmt::format("--{} {}", flag, printable(name));
    if (ends.size() != 2) {
      refuse("bad_option", "{0} is {1}. Give the ends of its range, as in {0}=0:3.", label,
             quote(text));
    }
    ranges.push_back({name, parse_argument(ends[0], label), parse_argument(ends[1], label)});
  }
  return ranges;
}

bool is_number(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  return parts.size() <= 2 && parse_plain_number(parts.front()) && parse_plain_number(parts.back());
}

bool is_several_numbers(const std::string& text) {
  return text.find_first_of(",:") != std::string::npos &&
         text.find_first_of("(?") == std::string::npos;
}

void require_single(std::size_t count, const char* flag, const char* why) {
  if (count > 1) refuse("conflicting_values", "--{} is given for {} names. {}", flag, count, why);
}

}  // namespace

std::vector<Flag> formula_flags() {
  const std::string topic(kFormulasTopic);
  std::vector<Flag> flags;
  for (const LawPart& part : kLawParts)
    flags.push_back(
        {std::string(part.flag), Kind::text, "FORMULA", std::string(part.meaning), topic});
  flags.insert(flags.end(),
               {{"let", Kind::repeated, "NAME=X", "A parameter, or a name for a formula", topic},
                {"choose", Kind::repeated, "NAME=LO:HI",
                 "A further choice, which is optimised each year", topic},
                {"regulate", Kind::repeated, "NAME=LO:HI",
                 "Crowding, which settles where the best fitness is 1", topic},
                {"chance", Kind::repeated, "NAME=A,B",
                 "An environment that takes one of these values in each step", topic},
                {"steps", Kind::number, "N", "Steps in a year (1)", topic}});
  return flags;
}

Biology biology_of(const Arguments& arguments, std::map<std::string, std::string>* swept) {
  Biology biology{.choices = ranges_of(arguments, "choose"), .steps = arguments.whole("steps")};
  for (const LawPart& part : kLawParts)
    (biology.*part.law).formula = arguments.text(std::string(part.flag));
  for (const auto& [name, text] : arguments.assignments("let")) {
    if (is_several_numbers(text) && swept != nullptr) {
      swept->emplace(name, text);
    } else if (is_several_numbers(text)) {
      refuse(
          "bad_number",
          "--let {} is {}. Give one value, with decimals like 0.75; `biphase sweep` takes several.",
          printable(name), quote(text));
    } else if (is_number(text)) {
      biology.parameters[name] = parse_argument(text, "--let " + printable(name));
    } else {
      biology.definitions[name] = text;
    }
  }
  const std::vector<NamedRange> regulated = ranges_of(arguments, "regulate");
  require_single(
      regulated.size(), "regulate",
      "With crowding through more than one quantity there may be no best strategy. Keep one.");
  if (!regulated.empty()) biology.regulate = regulated.front();
  const auto chances = arguments.assignments("chance");
  require_single(
      chances.size(), "chance",
      "The environment has one value. Keep one, and let the others follow from it with --let.");
  for (const auto& [name, text] : chances) {
    biology.chance = {name};
    for (const std::string& value : split(text, ','))
      biology.chance->values.push_back(parse_argument(value, "--chance " + printable(name)));
  }
  return biology;
}

}  // namespace biphase::cli
