#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "biphase/theory/strategy.hpp"
#include "theory/saddle.hpp"

namespace biphase {

/// The adult years of every VGO strategy with this survival and beta, in units of h. Size at
/// birth only decides where an animal joins the path. Years are labelled by the z of Saddle.
/// Any 0 < survival < 1 will do; callers check the range that users may give.
class VgoPath {
 public:
  VgoPath(double survival, double beta);

  [[nodiscard]] double v_inf() const { return saddle_.v_inf(); }
  [[nodiscard]] double v_c() const { return v_c_; }
  [[nodiscard]] double e_plus() const { return saddle_.e_plus(); }
  [[nodiscard]] int last_juvenile_age(double v0) const;

  /// Shooting: the year that starts at size v, for v_c - 1 <= v <= v_inf.
  [[nodiscard]] double year_starting_at(double v) const;
  /// Shooting: the year that ends at size v, for v_c <= v <= v_inf.
  [[nodiscard]] double year_ending_at(double v) const;

  [[nodiscard]] AdultYear year(double z) const;

  /// The first `count` years of an adult life that starts at size v.
  [[nodiscard]] std::vector<AdultYear> adult_years(double v, std::size_t count) const;
  /// The fitness of that life, counted from its start.
  [[nodiscard]] double adult_fitness(double v) const;

  /// The sizes at rising ages of an animal born at v0. Between whole ages, growth is linear.
  void sizes_at(double v0, std::span<const double> ages, std::span<double> sizes) const;

  /// One step of the recursion, from any point.
  [[nodiscard]] AdultYear year_before(AdultYear next) const;

 private:
  double survival_;
  double omega_;
  Saddle saddle_;
  double v_c_ = 0;
  double z_c_ = 0;
};

/// solve_vgo without its check of the range.
[[nodiscard]] Strategy vgo_strategy(const Conditions& conditions, int max_age);

}  // namespace biphase
