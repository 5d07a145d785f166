#include "theory/ecology/tabulated.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <memory>
#include <mutex>
#include <numbers>
#include <utility>

#include "support/bits.hpp"
#include "support/range.hpp"

namespace biphase {
namespace {

constexpr std::size_t kDegree = 8;
using Polynomial = std::array<double, kDegree + 1>;  // In t from -1 to 1; NaN where none fits.

// Through the Chebyshev points, which include both ends, so that neighbours meet.
Polynomial polynomial_over(const RealFunction& f, Range cell) {
  const auto cosine = [](std::size_t eighths) {
    return std::cos(std::numbers::pi * static_cast<double>(eighths % (2 * kDegree)) / kDegree);
  };
  const double middle = f((cell.lower + cell.upper) / 2);
  Polynomial rises{};
  for (std::size_t i = 0; i <= kDegree; ++i)
    rises.at(i) = f(std::lerp(cell.lower, cell.upper, (1 + cosine(i)) / 2)) - middle;
  Polynomial sum{middle};
  Polynomial chebyshev{1};
  Polynomial before{0, 1};
  const auto halved_at_ends = [](std::size_t i) { return i % kDegree == 0 ? 0.5 : 1; };
  for (std::size_t k = 0; k <= kDegree; ++k) {
    double weight = 0;
    for (std::size_t i = 0; i <= kDegree; ++i)
      weight += halved_at_ends(i) * rises.at(i) * cosine(i * k) * halved_at_ends(k) * 2 / kDegree;
    if (k + 2 > kDegree && !(std::abs(weight) <= 2e-11 * std::abs(middle))) return {kNaN};
    for (std::size_t i = 0; i <= kDegree; ++i) {
      sum.at(i) += weight * chebyshev.at(i);
      before.at(i) = (i > 0 ? 2 * chebyshev.at(i - 1) : 0) - before.at(i);
    }
    std::swap(chebyshev, before);
  }
  return sum;
}

class PolynomialTable {
 public:
  explicit PolynomialTable(RealFunction f) : f_(std::move(f)) {}

  // A double's exponent and first five binary places are the number of its cell.
  double at(double x) {
    const auto bits = bits_as<std::uint64_t>(x);
    const std::uint64_t octave = (bits >> 52) - (1023 + kFirstOctave);
    if (octave >= kOctaves) return f_(x);
    const Octave* cells = ready_[static_cast<std::size_t>(octave)].load(std::memory_order_acquire);
    if (cells == nullptr) cells = fill(static_cast<std::size_t>(octave));
    const Polynomial& c = (*cells)[(bits >> 47) % kCells];
    if (std::isnan(c[0])) return f_(x);
    const double t =
        static_cast<double>(static_cast<std::int64_t>(bits % (1ULL << 47))) * 0x1p-46 - 1;
    const double t2 = t * t;
    return c[0] + (t * c[1] + t2 * (c[2] + t * c[3]) +
                   t2 * t2 * (c[4] + t * c[5] + t2 * (c[6] + t * c[7] + t2 * c[8])));
  }

 private:
  static constexpr int kFirstOctave = -12;
  static constexpr std::size_t kOctaves = 30;
  static constexpr std::size_t kCells = 32;
  using Octave = std::array<Polynomial, kCells>;

  const Octave* fill(std::size_t octave) {
    const std::lock_guard lock(mutex_);
    if (!octaves_.at(octave)) {
      auto cells = std::make_unique<Octave>();
      const double width = std::ldexp(1.0 / kCells, static_cast<int>(octave) + kFirstOctave);
      for (std::size_t i = 0; i < kCells; ++i) {
        const double lower = width * static_cast<double>(kCells + i);
        cells->at(i) = polynomial_over(f_, {lower, lower + width});
      }
      octaves_.at(octave) = std::move(cells);
      ready_.at(octave).store(octaves_.at(octave).get(), std::memory_order_release);
    }
    return octaves_.at(octave).get();
  }

  RealFunction f_;
  std::mutex mutex_;
  std::array<std::unique_ptr<Octave>, kOctaves> octaves_;
  std::array<std::atomic<const Octave*>, kOctaves> ready_{};
};

}  // namespace

RealFunction tabulated(RealFunction f) {
  return
      [table = std::make_shared<PolynomialTable>(std::move(f))](double x) { return table->at(x); };
}

}  // namespace biphase
