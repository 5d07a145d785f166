#pragma once

#include <cstdint>

namespace biphase {

inline constexpr std::uint64_t kSplitMixStride = 0x9E3779B97F4A7C15U;

/// A variate from 0 and below 1, for each multiple of that stride: SplitMix64 (Steele, Lea and
/// Flood 2014).
[[nodiscard]] inline double split_mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return static_cast<double>(static_cast<std::int64_t>((bits ^ (bits >> 31U)) >> 11U)) * 0x1p-53;
}

}  // namespace biphase
