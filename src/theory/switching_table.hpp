#pragma once

#include <array>
#include <mutex>
#include <optional>

namespace biphase {

/// fgo_switching_size for one beta, for searches that ask often. It is interpolated on stretches of
/// survival that are tabulated on first use, wherever that is good to ten digits.
class SwitchingTable {
 public:
  explicit SwitchingTable(double beta) : beta_(beta) {}

  [[nodiscard]] double beta() const { return beta_; }
  /// Threads may call this at once.
  [[nodiscard]] double at(double survival) const;

 private:
  using Series = std::array<double, 12>;
  struct Stretch {
    std::once_flag once;
    std::optional<Series> chebyshev;
  };

  double beta_;
  mutable std::array<Stretch, 12> stretches_;
};

}  // namespace biphase
