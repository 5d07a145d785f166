#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "data/table/preview.hpp"

namespace biphase {

/// Weighs a table as a tally against single animals, in log odds. Either way the animals fall into
/// classes by chance, about one curve of size at age. Where they are common, single ones repeat a
/// row; a tally has the row once, with a high count.
class TallyShape {
 public:
  /// `measures` are the size and the age, or one of them. Classes are made by those, by the columns
  /// `used`, and by the further ones, such as a haul, that do most to leave no two rows alike.
  TallyShape(const Preview& preview, const Columns& measures, Columns used,
             const Columns& never_held);

  [[nodiscard]] const Columns& held() const { return held_; }
  [[nodiscard]] bool has_repeats() const { return parts_.alike > 0; }
  /// Whether single animals would hardly ever differ as the rows do.
  [[nodiscard]] bool is_tally() const;

  /// What some numbers show, read as the counts.
  struct Fit {
    double own_odds = 0;   ///< Against their being a code,
    double odds = 0;       ///< and those with the odds of the rows.
    double dwindling = 0;  ///< Student's t for them against how common their rows are.
  };
  [[nodiscard]] Fit fit(const std::vector<double>& by_row) const;

 private:
  struct Place {
    std::size_t cell;   // Its age and size,
    std::size_t below;  // and those a step away.
    std::size_t above;
    double chance;  // That an animal falls in it.
  };
  struct Parts {
    std::vector<Rows> all{};  // Places in `rows_` that agree in the columns held.
    double alike = 0;         // Pairs of rows,
    double expected = 0;      // and about as many as single animals would have.
    double odds = 0;
    double neighbours = 0;  // Pairs one step apart.
  };
  struct Class {
    double rows = 0;
    double animals = 0;
    double beside = 0;  // The animals a step away.
  };
  [[nodiscard]] bool belong_to_parts(const std::vector<double>& numbers) const;
  void find_places(const Columns& measures);
  [[nodiscard]] Parts divided_by(std::size_t column) const;
  [[nodiscard]] std::vector<Class> foretell(const Parts& parts,
                                            const std::vector<double>& counts) const;

  const Preview& preview_;
  Columns held_;
  Rows rows_;                  // That are judged,
  std::vector<Place> places_;  // and where each lies.
  Parts parts_;
  double tried_ = 1;  // Sets of columns, of which this was the most like a tally.
};

/// Whether numbers by age have as many values at each age, as in a table, and fall toward the
/// oldest.
[[nodiscard]] bool is_catch_curve(const std::map<double, std::vector<double>>& by_age);

}  // namespace biphase
