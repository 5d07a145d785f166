#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "biphase/notice.hpp"
#include "biphase/theory/biology.hpp"
#include "support/range.hpp"

namespace biphase {

inline constexpr std::size_t kMostChoices = 3;
using Choices = std::array<double, kMostChoices>;

enum class Part { production, hazard, offspring, gear, spawning_hazard, stores };

/// This table is behind the flags, and the model as a report states it.
struct LawPart {
  Part part;
  std::string_view flag;
  Law Biology::*law;
  std::string_view meaning;
};
inline constexpr std::array<LawPart, 6> kLawParts{
    {{Part::production, "production", &Biology::production,
      "Net production a year, as weight: 3*W^(2/3)"},
     {Part::hazard, "hazard", &Biology::hazard, "Natural mortality a year: 0.1 + 2/L"},
     {Part::offspring, "offspring", &Biology::offspring, "What gonads of weight G are worth (G)"},
     {Part::gear, "gear", &Biology::gear, "What --fishing is multiplied by (1)"},
     {Part::spawning_hazard, "spawning-hazard", &Biology::spawning_hazard,
      "What spawning adds to next year's hazard, in g = G/W (0)"},
     {Part::stores, "stores", &Biology::stores, "The most that an animal can store: 0.5*W"}}};

/// Whether any part of a model is written down.
[[nodiscard]] bool is_written(const Biology& biology);
/// Whether it has stores, steps or chance.
[[nodiscard]] bool is_stepwise(const Biology& biology);

/// A model in which fitness has no bound, and one in which it is 0.
struct EndlessGain : InputError {
  using InputError::InputError;
};
struct NoLife : InputError {
  using InputError::InputError;
};

/// A model with its formulas turned into functions, whose values are checked.
class Laws {
 public:
  /// Throws InputError for a mistake in a formula or a name. `omega` is weight over length cubed,
  /// and `season` multiplies production.
  Laws(Biology biology, double omega, double season, double regulated);

  [[nodiscard]] const Biology& biology() const { return biology_; }
  [[nodiscard]] const Law& operator[](Part part) const {
    return biology_.*kLawParts.at(static_cast<std::size_t>(part)).law;
  }
  [[nodiscard]] double omega() const { return omega_; }
  [[nodiscard]] bool uses_age() const;
  /// The parameters and definitions that no formula uses.
  [[nodiscard]] std::vector<std::string> unused_names() const { return unused_; }

  /// `choices` must outlive the result.
  [[nodiscard]] Situation at_length(double length, double age, const Choices& choices) const {
    return {.weight = as_meant(omega_ * length * length * length),
            .length = as_meant(length),
            .age = age,
            .regulated = regulated_,
            .choices = {choices.data(), biology_.choices.size()}};
  }
  [[nodiscard]] Situation at_weight(double weight, double age, const Choices& choices) const;

  /// Throws an InputError that names the formula and the state, for a value that is impossible.
  [[nodiscard]] double value(Part part, const Situation& situation) const {
    const double found = (*this)[part].function(situation);
    if (!std::isfinite(found) || (found < 0 && part != Part::production))
      reject(part, situation, found);
    return found;
  }

  /// As in `--hazard "0.1 + 2/L"`.
  [[nodiscard]] std::string label(Part part) const;
  [[noreturn]] void reject_endless_growth(double weight) const;
  [[noreturn]] void reject_endless_life(double weight) const;

  [[nodiscard]] std::vector<Range> choice_ranges() const;

 private:
  // Years of growth that should give a length of 3 can miss it by rounding, and `L < 3` would tell.
  [[nodiscard]] static double as_meant(double size) {
    if (!(size < 1e7)) return size;
    const double parts = size < 1e3 ? 1e4 : 10;
    const double round = std::floor(size * parts + 0.5) / parts;
    return std::abs(round - size) < 6e-11 * size ? round : size;
  }

  [[noreturn]] void reject(Part part, const Situation& situation, double value) const;

  Biology biology_;
  double omega_;
  double regulated_;
  std::vector<std::string> unused_;
};

/// Every combination of so many even levels in each range; a single one where there is no range.
[[nodiscard]] std::vector<Choices> choices_within(const std::vector<Range>& ranges, int levels);
/// The levels of each of `count` choices that make about this many combinations.
[[nodiscard]] int levels_for(std::size_t count, int combinations);

}  // namespace biphase
