#pragma once

#include <optional>
#include <vector>

namespace biphase {

/// What an animal is born into. Size is v = L^(3(1-beta)), so v is length at beta = 2/3.
struct Conditions {
  double survival = 0;    ///< Annual, 0.01 to 0.995. It has no natural default.
  double beta = 2.0 / 3;  ///< Net production scales as weight^beta; 0.05 to 0.95.
  double h = 1;           ///< Growth in v over a season spent wholly on growth.
  double v0 = 0;          ///< Intercept of the juvenile line; may be negative.
};

/// An animal at the end of one year of its life.
struct Year {
  int age = 0;
  double v = 0;
  std::optional<double> length{};   ///< Absent while v <= 0.
  std::optional<double> p{};        ///< Share of the season spent growing; absent at age 0.
  std::optional<double> g_prime{};  ///< Gonad weight over somatic weight, divided by gamma.
};

/// A way to split each season between growth and reproduction, and the life that follows.
struct Strategy {
  int last_juvenile_age = 0;        ///< T: the last year with p = 1, or 0.
  int first_spawning_age = 1;       ///< The first year with p < 1.
  double v_maturity = 0;            ///< Size at first spawning.
  double v_inf = 0;                 ///< The size that the animal approaches, or keeps.
  std::optional<double> v_c{};      ///< Size at which the switching curve reaches p = 1.
  std::optional<double> g_prime{};  ///< The fixed gonad share, where the strategy has one.
  /// F = sum of s^t (1-p_t) (v_t/h)^omega over an infinite horizon.
  std::optional<double> fitness{};
  std::optional<double> log_fitness{};  ///< Keeps its digits where `fitness` underflows.
  std::vector<Year> trajectory{};       ///< Ages 0 to `max_age`.
};

/// Generic biphasic growth: p_t = alpha * chi^(t-T-1) after the last juvenile age T.
struct GenericBiphasic {
  int last_juvenile_age = 0;
  double alpha = 0;
  double chi = 0;
};

/// Fixed-g growth: the same gonad share g' in every year after the last juvenile age.
struct FixedGonadShare {
  int last_juvenile_age = 0;
  double g_prime = 0;
};

/// Generalised von Bertalanffy growth in v from birth, with v_inf = h/k.
struct VonBertalanffy {
  double k = 0;
};

// Each function throws InputError outside the supported range. `max_age` is the last age listed
// in the trajectory and affects nothing else. The models are those of Quince et al. (2008 I).

/// VGO: the best of all strategies.
[[nodiscard]] Strategy solve_vgo(const Conditions& conditions, int max_age = 50);

/// FGO: the best strategy with a fixed gonad share. Given `last_juvenile_age`, only g' is chosen.
[[nodiscard]] Strategy solve_fgo(const Conditions& conditions, int max_age = 50,
                                 std::optional<int> last_juvenile_age = {});

/// The life that a given rule leads to. With survival left at 0, it has no fitness.
[[nodiscard]] Strategy follow(const GenericBiphasic& rule, const Conditions& conditions,
                              int max_age = 50);
[[nodiscard]] Strategy follow(const FixedGonadShare& rule, const Conditions& conditions,
                              int max_age = 50);
/// With v0 < 0 this curve can need p > 1. Such years have no p, and the strategy no fitness.
[[nodiscard]] Strategy follow(const VonBertalanffy& rule, const Conditions& conditions,
                              int max_age = 50);

}  // namespace biphase
