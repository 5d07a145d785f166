#pragma once

#include <array>
#include <map>
#include <vector>

#include "theory/ecology/life_table.hpp"

namespace biphase {

/// The mean traits of a stock, in SDs of their scatter, along the axes of a landscape's lattice.
using Place = std::array<double, 2>;

/// What animals amount to, each summed over a life. It is a mean wherever there are several.
struct Lives {
  double fitness = 0;
  double fitness_by_age = 0;
  double age_maturity = 0;
  double length_maturity = 0;
  double length_inf = 0;
  Landings taken{};

  void add(double weight, const Lives& other);
};

/// The animals about one place, and how selection acts on them.
struct Survey {
  Place place{};
  Lives lives{};
  Place shift{};                 ///< The mean of parents less the mean of all.
  std::array<double, 3> bend{};  ///< Its symmetric Jacobian: 00, 01 and 11.

  [[nodiscard]] double generation_time() const { return lives.fitness_by_age / lives.fitness; }
};

/// Lives in one environment as a function of ln v_C and ln v_inf, averaged over a normal scatter.
///
/// A size limit makes fitness jump, so nodes that moved with the mean would make the average jump
/// too. They stay on one lattice, and only their weights move. It is tilted so that no jump runs
/// along a row. Each life is worked out once, so a landscape serves one thread.
class Landscape {
 public:
  Landscape(Environment environment, double trait_cv);

  /// Throws InputError if no animal lives to spawn.
  [[nodiscard]] Survey survey(Place place);

  [[nodiscard]] Place place_of(double v_c, double v_inf) const;
  /// The place of the rule that is most like this life.
  [[nodiscard]] Place place_of(const Path& path) const;
  /// v_C and v_inf.
  [[nodiscard]] std::array<double, 2> traits_at(Place place) const;

  // Its life tables point at its environment.
  Landscape(const Landscape&) = delete;
  Landscape& operator=(const Landscape&) = delete;

 private:
  struct Row {
    int first = 0;
    std::vector<Lives> nodes;
  };

  [[nodiscard]] const Lives* nodes(int row, int first, int last);
  [[nodiscard]] Lives life_at(Place place);

  Environment environment_;
  double trait_cv_;
  double spacing_;
  double least_final_state_;
  std::vector<LifeTable> juveniles_;  // By age.
  std::map<int, Row> rows_;
};

}  // namespace biphase
