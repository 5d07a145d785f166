#pragma once

#include <array>
#include <cstddef>

namespace biphase {

/// One adult year, in units of h. Carrying the gap keeps the digits that v loses near v_inf.
struct AdultYear {
  double gap = 0;  ///< v_inf - v at the end of the year.
  double p = 0;
};

/// The fixed point of VGO's recursion, and the one path that leads into it.
///
/// Years on the path are labelled by z, which shrinks by exactly e_plus a year. To first order
/// the path is the line gap = v_inf z, p = (e_plus - 1) gap. Higher powers of z make it exact to
/// rounding out to z = reach(), which spares the recursion its hundreds of tiny first steps.
class Saddle {
 public:
  Saddle(double survival, double omega);

  [[nodiscard]] double v_inf() const { return v_inf_; }
  [[nodiscard]] double e_plus() const { return e_plus_; }
  [[nodiscard]] double reach() const { return reach_; }

  /// The year z, for z <= reach().
  [[nodiscard]] AdultYear year(double z) const;

  /// The sum of s^n (1-p) v^omega over the year z (n = 0) and all later ones, for z <= reach().
  [[nodiscard]] double fitness_from(double z) const;

 private:
  static constexpr std::size_t kTerms = 17;
  using Series = std::array<double, kTerms>;

  double survival_;
  double omega_;
  double v_inf_;
  double e_plus_;
  double reach_ = 0.25;
  Series size_{};  // v/v_inf
  Series p_{};
  Series production_{};  // (v/v_inf)^omega
};

}  // namespace biphase
