#include "theory/evolution/lineage.hpp"

#include <algorithm>
#include <numbers>

namespace biphase {

Lineage::Lineage(const Environment& home, const Path& optimum, double trait_cv, HarvestTerms terms)
    : trait_cv_(trait_cv), terms_(terms) {
  Landscape& landscape = landscape_in(home);
  start_ = climb(landscape, landscape.place_of(optimum));
}

Landscape& Lineage::landscape_in(const Environment& environment) {
  return landscapes_.emplace_back(environment, trait_cv_);
}

Stock Lineage::stock_of(const Survey& survey) const {
  const Lives& lives = survey.lives;
  const std::array<double, 2> traits = landscapes_.front().traits_at(survey.place);
  return {.v_c = traits[0],
          .v_inf = traits[1],
          .age_maturity = lives.age_maturity,
          .length_maturity = lives.length_maturity,
          .length_inf = lives.length_inf,
          .generation_time = survey.generation_time(),
          .harvest = harvest_from(lives.taken, lives.fitness / start_.lives.fitness, terms_)};
}

Change change_between(const Stock& before, const Stock& after, int years) {
  const auto ratio = [](double from, double to) { return Ranged{to / from, to / from, to / from}; };
  Change change{years, ratio(before.age_maturity, after.age_maturity),
                ratio(before.length_maturity, after.length_maturity),
                ratio(before.length_inf, after.length_inf)};
  if (before.harvest.caught < kNothingCaught) return change;
  change.yield = ratio(before.harvest.yield, after.harvest.yield);
  if (before.harvest.total_yield > 0)
    change.total_yield = ratio(*before.harvest.total_yield, after.harvest.total_yield.value());
  return change;
}

void widen(Ranged& range, const Ranged& other) {
  range.lower = std::min(range.lower, other.lower);
  range.upper = std::max(range.upper, other.upper);
}

void widen(std::optional<Ranged>& range, const std::optional<Ranged>& other) {
  if (range && other) widen(*range, *other);
}

void widen(Change& change, const Change& other) {
  widen(change.age_maturity, other.age_maturity);
  widen(change.length_maturity, other.length_maturity);
  widen(change.length_inf, other.length_inf);
  widen(change.yield, other.yield);
  widen(change.total_yield, other.total_yield);
}

std::array<double, 5> plausible_values(double given, double most) {
  constexpr double kStep = std::numbers::sqrt2;
  return {given, given / 2, given / kStep, std::min(kStep * given, most),
          std::min(2 * given, most)};
}

}  // namespace biphase
