#include "theory/formula/names.hpp"

#include <memory>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/formula/laws.hpp"
#include "theory/formula/parser.hpp"

namespace biphase {
namespace {

constexpr std::array<std::string_view, 8> kOwnNames{"W", "L", "age", "season", "E", "G", "g", "pi"};
constexpr double kMostSteps = 365;
constexpr double kMostChances = 25;

// Each name that the model gives, with the flag that gives it.
std::vector<std::pair<std::string, const char*>> given_names(const Biology& biology) {
  std::vector<std::pair<std::string, const char*>> names;
  for (const auto& parameter : biology.parameters) names.emplace_back(parameter.first, "--let");
  for (const auto& definition : biology.definitions) names.emplace_back(definition.first, "--let");
  for (const NamedRange& choice : biology.choices) names.emplace_back(choice.name, "--choose");
  if (biology.regulate) names.emplace_back(biology.regulate->name, "--regulate");
  if (biology.chance) names.emplace_back(biology.chance->name, "--chance");
  return names;
}

void validate_names(const Biology& biology) {
  std::map<std::string, const char*> seen;
  for (const auto& [name, flag] : given_names(biology)) {
    if (!is_free_name(name) || is_one_of(name, kOwnNames)) {
      refuse("bad_formula",
             "{} cannot give the name {}. Use letters, digits and _, start with a letter, and "
             "avoid the functions and W, L, age, season, E, G, g and pi.",
             flag, quote(name));
    }
    if (const auto first = seen.emplace(name, flag); !first.second) {
      refuse("conflicting_values", "{} and {} both give {}. Give it once.", first.first->second,
             flag, name);
    }
  }
}

void validate_ranges(const Biology& biology) {
  constexpr Range kFinite{-1e300, 1e300};
  const auto require_range = [&](const NamedRange& range, const char* flag) {
    if (kFinite.contains(range.lower) && kFinite.contains(range.upper) && range.lower < range.upper)
      return;
    refuse("bad_option", "{} {} runs from {:g} to {:g}. Make the second the larger.", flag,
           range.name, range.lower, range.upper);
  };
  if (biology.choices.size() > kMostChoices) {
    refuse("too_large",
           "A model may have {} choices besides p, and this has {}. Hold some with --let.",
           kMostChoices, biology.choices.size());
  }
  for (const NamedRange& choice : biology.choices) require_range(choice, "--choose");
  if (biology.regulate) require_range(*biology.regulate, "--regulate");
  for (const auto& parameter : biology.parameters)
    require_within(parameter.first, parameter.second, kFinite);
  require_within("steps", biology.steps.value_or(1), {1, kMostSteps});
  if (biology.chance) {
    require_within("the number of values of --chance",
                   static_cast<double>(biology.chance->values.size()), {1, kMostChances});
    for (const double value : biology.chance->values)
      require_within(biology.chance->name, value, kFinite);
  }
}

// The names of one formula.
class Scope {
 public:
  Scope(const Biology& biology, const LawPart& part, std::set<std::string>& used)
      : biology_(biology), part_(part), used_(used) {}

  Law compile(const std::string& formula) {
    const Expression::Term whole = parse(formula, fmt::format("--{}", part_.flag), 0);
    law_.formula = formula;
    law_.function = [tree = tree_, whole](const Situation& situation) {
      return tree->value(whole, situation);
    };
    return law_;
  }

 private:
  Expression::Term parse(const std::string& formula, const std::string& label, int depth) {
    return parse_formula(formula, label, *tree_, depth,
                         [this](const std::string& name, int deeper) {
                           if (is_one_of(name, kOwnNames)) return own_meaning(name);
                           used_.insert(name);
                           return given_meaning(name, deeper);
                         });
  }

  [[nodiscard]] bool is_of_spawning() const {
    return part_.part == Part::offspring || part_.part == Part::spawning_hazard;
  }

  Meaning own_meaning(const std::string& name) {
    if (name == "pi") return {tree_->number(std::numbers::pi)};
    if (name == "W" || name == "L")
      return {tree_->variable(name == "W" ? &Situation::weight : &Situation::length)};
    if (name == "age") {
      law_.uses_age = true;
      return {tree_->variable(&Situation::age)};
    }
    if (name == "season") {
      if (!is_stepwise(biology_))
        return {.fault = "The year has no steps. Give some, as in --steps 12."};
      return {tree_->variable(&Situation::season)};
    }
    if (name == "E") {
      if (!biology_.stores)
        return {
            .fault =
                "E is the stores, and there are none. Give --stores, or for 2.718^x write exp(x)."};
      if (is_of_spawning() || part_.part == Part::stores)
        return {.fault =
                    "E is the stores with which a step starts. Use it in --production, --hazard or "
                    "--gear."};
      law_.uses_stores = true;
      return {tree_->variable(&Situation::stores)};
    }
    if (!is_of_spawning())
      return {
          .fault =
              "Gonads come at the end of the year. Use them in --offspring or --spawning-hazard."};
    const Expression::Term gonads = tree_->variable(&Situation::gonads);
    return {name == "G"
                ? gonads
                : tree_->apply(*find_operation("/"), gonads, tree_->variable(&Situation::weight))};
  }

  Meaning given_meaning(const std::string& name, int depth) {
    if (const auto found = biology_.parameters.find(name); found != biology_.parameters.end())
      return {tree_->number(found->second)};
    if (biology_.regulate && biology_.regulate->name == name)
      return {tree_->variable(&Situation::regulated)};
    if (biology_.chance && biology_.chance->name == name) {
      if (part_.part == Part::stores)
        return {.fault =
                    "Stores are carried from step to step, so their limit cannot depend on chance. "
                    "Leave it out."};
      return {tree_->variable(&Situation::chance)};
    }
    for (std::size_t i = 0; i < biology_.choices.size(); ++i) {
      if (biology_.choices[i].name != name) continue;
      if (is_stepwise(biology_) && (is_of_spawning() || part_.part == Part::stores))
        return {.fault =
                    "With stores, steps or chance, a choice is made before the pool is split. Use "
                    "it in --production, --hazard or --gear."};
      law_.uses_choices = true;
      return {tree_->choice(i)};
    }
    const auto definition = biology_.definitions.find(name);
    if (definition == biology_.definitions.end()) return {.fault = unknown(name)};
    if (!open_.insert(name).second)
      return {.fault = "This name is defined by itself. Write it out."};
    const Expression::Term term = parse(definition->second, "--let " + name, depth);
    open_.erase(name);
    return {term};
  }

  [[nodiscard]] std::string unknown(const std::string& name) const {
    std::vector<std::string> names(kOwnNames.begin(), kOwnNames.end());
    for (const auto& given : given_names(biology_)) names.insert(names.begin(), given.first);
    std::string hint = suggestion(name, names);
    // A word, however it is spelt, may stand for a letter.
    const std::map<std::string, const char*> letters{{"weight", "W"}, {"mass", "W"},
                                                     {"length", "L"}, {"size", "L"},
                                                     {"gonads", "G"}, {"stores", "E"}};
    for (const auto& word : letters) {
      const bool is_near =
          lower_case(name).front() == word.first.front() && !suggestion(name, {word.first}).empty();
      if (hint.empty() && is_near) hint = fmt::format(" Did you mean {}?", word.second);
    }
    if (name == "p")
      return "p is what the solver chooses. Write production as it is before the split, and use G "
             "or g for gonads.";
    if (name == "e") hint = " For e^x, write exp(x).";
    return fmt::format("There is no such name.{} To give it a value, add --let {}=VALUE.", hint,
                       name.substr(0, 60));
  }

  const Biology& biology_;
  const LawPart& part_;
  std::set<std::string>& used_;
  std::set<std::string> open_;
  std::shared_ptr<Expression> tree_ = std::make_shared<Expression>();
  Law law_{.uses_age = false, .uses_stores = false, .uses_choices = false};
};

}  // namespace

std::vector<std::string> compile_formulas(Biology& biology) {
  validate_names(biology);
  validate_ranges(biology);
  std::set<std::string> used;
  bool has_function = false;
  for (const LawPart& part : kLawParts) {
    Law& law = biology.*part.law;
    if (!law.formula.empty()) {
      law = Scope(biology, part, used).compile(law.formula);
      continue;
    }
    has_function = has_function || (law && (law.uses_age || law.uses_stores || law.uses_choices));
    law.uses_age = law && law.uses_age;
    law.uses_stores = law && law.uses_stores && biology.stores;
    law.uses_choices = law && law.uses_choices && !biology.choices.empty();
  }
  std::vector<std::string> unused;
  for (const auto& [name, flag] : given_names(biology)) {
    if (used.contains(name)) continue;
    if (std::string_view(flag) == "--let")
      unused.push_back(name);
    else if (!has_function)
      refuse("unused_value", "{} gives {}, but no formula uses it. Put it in one, or leave it out.",
             flag, name);
  }
  return unused;
}

}  // namespace biphase
