#pragma once

#include <vector>

#include "theory/ecology/bellman.hpp"
#include "theory/ecology/transition.hpp"

namespace biphase {

/// The value of every state up to `largest`, at every age, with the choices within `box`.
class ValueGrid {
 public:
  ValueGrid(const Environment& environment, double largest, const std::vector<Range>& box,
            bool rough);

  [[nodiscard]] const Resolution& resolution() const { return resolution_; }

  /// Every way to spend the next year of a path.
  [[nodiscard]] std::vector<Step> steps_after(const Path& path) const;
  /// A path followed on by the best steps, until it grows no more than it must.
  [[nodiscard]] Path completed(Path path) const;

 private:
  void lay_out(double largest, bool rough);
  void solve();

  const Environment& environment_;
  std::vector<Choices> options_;
  Resolution resolution_;
  std::vector<double> states_;
  std::vector<std::vector<double>> values_;  // By age, up to the settled one.
};

}  // namespace biphase
