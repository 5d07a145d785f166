#include "theory/vgo.hpp"

#include <algorithm>
#include <cmath>

#include "support/solvers.hpp"
#include "theory/allometry.hpp"

namespace biphase {

// The recursion of Quince et al. (2008 I), one year back:
//
//   v_t = v_(t+1) - p_(t+1)
//   p_t = 1 - (v_t/omega) [1 - s (v_(t+1)/v_t)^omega]
//
// The second line is rearranged into two positive terms, so that nothing cancels near v_inf.
AdultYear VgoPath::year_before(AdultYear next) const {
  const double gap = next.gap + next.p;
  const double v = v_inf() - gap;
  if (v <= 0) return {gap, 1};
  const double gain = std::expm1(omega_ * std::log1p(next.p / v));
  return {gap, gap / v_inf() + survival_ * v / omega_ * gain};
}

AdultYear VgoPath::year(double z) const {
  int years_back = 0;
  for (; z > saddle_.reach(); ++years_back) z /= e_plus();
  AdultYear year = saddle_.year(z);
  for (; years_back > 0; --years_back) year = year_before(year);
  return year;
}

// p reaches 1 where v_t = s^(1/omega) v_(t+1), so the search is for the year that follows v_c.
VgoPath::VgoPath(double survival, double beta)
    : survival_(survival), omega_(omega_of(beta)), saddle_(survival, omega_) {
  const double growth_share = -std::expm1(std::log(survival) / omega_);
  const auto room = [&](AdultYear year) { return growth_share * (v_inf() - year.gap) - year.p; };
  Sampled later{0, room({})};
  AdultYear reached = saddle_.year(saddle_.reach());
  Sampled earlier{saddle_.reach(), room(reached)};
  while (earlier.y > 0) {
    later = earlier;
    reached = year_before(reached);
    earlier = {earlier.x * e_plus(), room(reached)};
  }
  const double z = find_root([&](double trial) { return room(year(trial)); }, later, earlier);
  v_c_ = std::pow(survival, 1 / omega_) * (v_inf() - year(z).gap);
  z_c_ = z * e_plus();
}

int VgoPath::last_juvenile_age(double v0) const {
  return static_cast<int>(std::max(0.0, std::floor(v_c_ - v0 + kJuvenileTolerance)));
}

double VgoPath::year_starting_at(double v) const {
  const double gap = v_inf() - v;
  if (gap <= 0) return 0;
  if (v <= v_c_ - 1) return z_c_;
  const auto miss = [this, gap](double z) {
    const AdultYear first = year(z);
    return first.gap + first.p - gap;
  };
  return find_root(miss, {0, -gap}, {z_c_, v - (v_c_ - 1)});
}

double VgoPath::year_ending_at(double v) const {
  const double gap = v_inf() - v;
  if (gap <= 0) return 0;
  if (v <= v_c_) return z_c_;
  return find_root([this, gap](double z) { return year(z).gap - gap; }, {0, -gap},
                   {z_c_, v - v_c_});
}

std::vector<AdultYear> VgoPath::adult_years(double v, std::size_t count) const {
  if (v >= v_inf()) return std::vector<AdultYear>(count, {v_inf() - v, 0});
  std::vector<AdultYear> years;
  years.reserve(count + 1);
  double z = year_starting_at(v);
  for (; z > saddle_.reach(); z /= e_plus()) years.emplace_back();
  const std::size_t first_near_saddle = years.size();
  for (; years.size() <= first_near_saddle || years.size() < count; z /= e_plus()) {
    years.push_back(saddle_.year(z));
  }
  for (std::size_t t = first_near_saddle; t > 0; --t) years[t - 1] = year_before(years[t]);
  years.resize(count);
  return years;
}

void VgoPath::sizes_at(double v0, std::span<const double> ages, std::span<double> sizes) const {
  const double T = last_juvenile_age(v0);
  std::vector<AdultYear> years;
  if (ages.back() > T)
    years = adult_years(v0 + T, static_cast<std::size_t>(std::ceil(ages.back() - T)));
  for (std::size_t i = 0; i < ages.size(); ++i) {
    sizes[i] = v0 + ages[i];
    if (ages[i] <= T) continue;
    const double year_end = std::ceil(ages[i]);
    const AdultYear year = years[static_cast<std::size_t>(year_end - T) - 1];
    sizes[i] = v_inf() - year.gap - (year_end - ages[i]) * year.p;
  }
}

double VgoPath::adult_fitness(double v) const {
  if (v >= v_inf()) return std::pow(v, omega_) * survival_ / (1 - survival_);
  double z = year_starting_at(v);
  int years_back = 0;
  for (; z > saddle_.reach(); ++years_back) z /= e_plus();
  AdultYear year = saddle_.year(z);
  double fitness = saddle_.fitness_from(z);
  for (; years_back > 0; --years_back) {
    year = year_before(year);
    const double size = std::max(0.0, v_inf() - year.gap);
    fitness = (1 - year.p) * std::pow(size, omega_) + survival_ * fitness;
  }
  return survival_ * fitness;
}

Strategy solve_vgo(const Conditions& conditions, int max_age) {
  validate(conditions);
  return vgo_strategy(conditions, max_age);
}

Strategy vgo_strategy(const Conditions& conditions, int max_age) {
  const VgoPath path(conditions.survival, conditions.beta);
  const double v0 = conditions.v0 / conditions.h;
  const int T = path.last_juvenile_age(v0);
  const double v_T = v0 + T;

  Strategy strategy = juvenile_years(conditions, T, max_age);
  const auto years = path.adult_years(v_T, static_cast<std::size_t>(std::max(1, max_age - T)));
  const auto size = [&](AdultYear year) { return std::max(v_T, path.v_inf() - year.gap); };
  if (max_age > T) {
    for (const AdultYear year : years) append_year(strategy, conditions, size(year), year.p);
  }
  strategy.v_maturity = conditions.h * size(years.front());
  strategy.v_inf = conditions.h * size({});
  strategy.v_c = conditions.h * path.v_c();
  set_fitness(strategy, T, conditions.survival, std::log(path.adult_fitness(v_T)));
  return strategy;
}

}  // namespace biphase
