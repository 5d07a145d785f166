#pragma once

#include <deque>

#include "theory/evolution/course.hpp"

namespace biphase {

/// A stock that has come to rest in one environment, and may then be put in others.
class Lineage {
 public:
  /// `optimum` is the best life in `home`, from which its peak is found.
  Lineage(const Environment& home, const Path& optimum, double trait_cv, HarvestTerms terms = {});

  [[nodiscard]] Place start() const { return start_.place; }
  /// Lasts as long as the lineage.
  [[nodiscard]] Landscape& landscape_in(const Environment& environment);
  [[nodiscard]] Stock stock_of(const Survey& survey) const;

 private:
  double trait_cv_;
  HarvestTerms terms_;
  std::deque<Landscape> landscapes_;
  Survey start_;
};

/// The change from one stock to another, with no range yet.
[[nodiscard]] Change change_between(const Stock& before, const Stock& after, int years);

/// Widens a range to take in another.
void widen(Ranged& range, const Ranged& other);
void widen(std::optional<Ranged>& range, const std::optional<Ranged>& other);
void widen(Change& change, const Change& other);

/// The value given, and then others from half to twice it, as far as `most`.
[[nodiscard]] std::array<double, 5> plausible_values(double given, double most);

}  // namespace biphase
