#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "support/bits.hpp"

namespace biphase {

/// One value for each distinct pair of numbers. Every row goes through it, so it is a flat hash
/// table; Boost has one only from version 1.81.
template <class Value>
class Tally {
 public:
  using Key = std::pair<double, double>;
  using Entry = std::pair<Key, Value>;

  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  Value& operator[](Key key) {
    std::uint32_t& slot = slot_of(key);
    if (slot > 0) return entries_[slot - 1].second;
    entries_.emplace_back(key, Value{});
    slot = static_cast<std::uint32_t>(entries_.size());
    if (3 * entries_.size() > slots_.size()) enlarge();
    return entries_.back().second;
  }

  /// The entries in the order of their keys.
  [[nodiscard]] std::vector<Entry> sorted() && {
    std::sort(entries_.begin(), entries_.end(),
              [](const Entry& a, const Entry& b) { return a.first < b.first; });
    return std::move(entries_);
  }

 private:
  std::uint32_t& slot_of(Key key) {
    constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15U;
    // Round numbers differ only in their high bits. Adding zero makes -0 into 0.
    const std::uint64_t bits = std::rotl(bits_as<std::uint64_t>(key.first + 0.0), 32) * kGolden +
                               std::rotl(bits_as<std::uint64_t>(key.second + 0.0), 32);
    auto at = static_cast<std::size_t>((bits * kGolden) >> (64 - power_));
    while (slots_[at] > 0 && entries_[slots_[at] - 1].first != key)
      at = (at + 1) & (slots_.size() - 1);
    return slots_[at];
  }

  void enlarge() {
    slots_.assign(std::size_t{1} << ++power_, 0);
    for (std::uint32_t i = 0; i < entries_.size(); ++i) slot_of(entries_[i].first) = i + 1;
  }

  int power_ = 8;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(256);  // A place from 1, or 0.
  std::vector<Entry> entries_;
};

}  // namespace biphase
