#include "theory/formula/laws.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "support/notices.hpp"
#include "support/text.hpp"
#include "theory/formula/names.hpp"

namespace biphase {

bool is_written(const Biology& biology) {
  return std::any_of(kLawParts.begin(), kLawParts.end(),
                     [&](const LawPart& part) { return static_cast<bool>(biology.*part.law); }) ||
         is_stepwise(biology) || !biology.parameters.empty() || !biology.definitions.empty() ||
         !biology.choices.empty() || biology.regulate;
}

bool is_stepwise(const Biology& biology) {
  return biology.stores || biology.chance || biology.steps;
}

Laws::Laws(Biology biology, double omega, double season, double regulated)
    : biology_(std::move(biology)), omega_(omega), regulated_(regulated) {
  unused_ = compile_formulas(biology_);
  if (season == 1) return;
  biology_.production.function = [whole = biology_.production.function,
                                  season](const Situation& now) { return season * whole(now); };
}

bool Laws::uses_age() const {
  return std::any_of(kLawParts.begin(), kLawParts.end(),
                     [this](const LawPart& part) { return (biology_.*part.law).uses_age; });
}

Situation Laws::at_weight(double weight, double age, const Choices& choices) const {
  Situation situation = at_length(std::cbrt(weight / omega_), age, choices);
  situation.weight = as_meant(weight);
  return situation;
}

std::string Laws::label(Part part) const {
  const std::string_view flag = kLawParts.at(static_cast<std::size_t>(part)).flag;
  const std::string& formula = (*this)[part].formula;
  return formula.empty() ? fmt::format("the {} given", flag)
                         : fmt::format("--{} {}", flag, quote(formula));
}

void Laws::reject(Part part, const Situation& at, double value) const {
  const Law& law = (*this)[part];
  std::string state = fmt::format("W = {:.4g}, L = {:.4g}", at.weight, at.length);
  const auto add = [&](std::string_view name, double own) {
    state += fmt::format(", {} = {:.4g}", name, own);
  };
  if (law.uses_age) add("age", at.age);
  if (biology_.steps > 1) add("season", at.season);
  if (law.uses_stores) add("E", at.stores);
  if (part == Part::offspring || part == Part::spawning_hazard) add("G", at.gonads);
  for (std::size_t i = 0; law.uses_choices && i < at.choices.size(); ++i)
    add(biology_.choices[i].name, at.choices[i]);
  if (biology_.chance) add(biology_.chance->name, at.chance);
  if (biology_.regulate) add(biology_.regulate->name, at.regulated);
  const char* remedy = "Change it so that it has a finite value there";
  if (std::isfinite(value))
    remedy = "It cannot be negative: change it, or bound it with max(0, ...)";
  if (at.weight == 0) remedy = "Give a weight at birth, as in --w0 1";
  refuse("out_of_range", "The value of {} is {} at {}. {}.", label(part),
         std::isnan(value) ? "not a number" : fmt::format("{:.4g}", value), state, remedy);
}

void Laws::reject_endless_growth(double weight) const {
  const std::string offspring = biology_.offspring ? ", " + label(Part::offspring) : "";
  throw EndlessGain(
      "out_of_range",
      fmt::format(
          "With {}{} and {}, growth still pays at W = {:.3g}, and perhaps for ever, so no life is "
          "best. "
          "Let production rise less steeply with size, or give a higher hazard at large sizes.",
          label(Part::production), offspring,
          biology_.hazard ? label(Part::hazard) : "this mortality", weight));
}

void Laws::reject_endless_life(double weight) const {
  throw EndlessGain("out_of_range",
                    fmt::format("With {}, an animal of W = {:.3g} can live and spawn for ever, so "
                                "no life is best. Give a hazard that stays above 0.",
                                label(Part::hazard), weight));
}

std::vector<Range> Laws::choice_ranges() const {
  std::vector<Range> ranges;
  for (const NamedRange& choice : biology_.choices) ranges.push_back({choice.lower, choice.upper});
  return ranges;
}

std::vector<Choices> choices_within(const std::vector<Range>& ranges, int levels) {
  std::vector<Choices> all(1);
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    std::vector<Choices> wider;
    for (Choices choices : all) {
      for (int level = 0; level < levels; ++level) {
        choices.at(i) = std::lerp(ranges[i].lower, ranges[i].upper, level / (levels - 1.0));
        wider.push_back(choices);
      }
    }
    all = std::move(wider);
  }
  return all;
}

int levels_for(std::size_t count, int combinations) {
  if (count <= 1) return combinations;
  return std::max(5,
                  static_cast<int>(std::pow(3 * combinations, 1 / static_cast<double>(count))) | 1);
}

}  // namespace biphase
