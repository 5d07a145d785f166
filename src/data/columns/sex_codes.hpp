#pragma once

#include <vector>

#include "data/cells/label_index.hpp"
#include "data/table/preview.hpp"

namespace biphase {

/// What the codes of a sex column mean.
class SexCodes {
 public:
  SexCodes(const Table& table, const Preview& preview, std::size_t column);

  [[nodiscard]] std::size_t column() const { return column_; }
  /// Whether the row's sex is unknown, as for a juvenile. It also counts the row under its code.
  [[nodiscard]] bool is_unsexed(const Row& row);
  /// "female", "male", "unknown", or "other" for a code such as 1, which names some sex.
  [[nodiscard]] std::string_view meaning_of(std::string_view cell) const;

  /// Records the codes in the dataset. Where the unsexed are `shared`, it warns of any doubt.
  void account(bool shared, Dataset& dataset) const;

 private:
  std::size_t column_;
  std::string name_;
  std::vector<std::string> missing_;
  bool has_female_ = false;
  bool has_male_ = false;
  LabelIndex codes_;
  std::vector<bool> unsexed_;  // By code.
};

}  // namespace biphase
