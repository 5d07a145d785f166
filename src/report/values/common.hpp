#pragma once

#include <optional>
#include <string>
#include <vector>

#include "biphase/analysis/fit.hpp"
#include "report/figures/figure.hpp"
#include "report/values/value.hpp"

namespace biphase {

// The parts that several kinds of result have, as plain values.

/// A count is written without a decimal point.
[[nodiscard]] Value whole_if_possible(double value);
[[nodiscard]] Value text_or_null(const std::string& text);

/// Of pairs of a name and a value. With none, it is `record`.
template <class Pairs>
[[nodiscard]] Value record_of(const Pairs& pairs, Value record = {}) {
  for (const auto& [name, value] : pairs) record[name] = value;
  return record;
}

template <class Item>
[[nodiscard]] Value plain(const std::vector<std::pair<std::string, Item>>& named) {
  return record_of(named, Value::Record{});
}

[[nodiscard]] Value plain(const Notice& notice);
[[nodiscard]] Value plain(const Estimate& estimate);
[[nodiscard]] Value plain(const std::vector<NamedEstimate>& estimates);
[[nodiscard]] Value plain(const InputAccount& input);
[[nodiscard]] Value plain(const Milestones& life);
[[nodiscard]] Value plain(const Shift& shift);
[[nodiscard]] Value plain(const Change& change);
[[nodiscard]] Value plain(const CurvePoint& point);
[[nodiscard]] Value plain(const ModelFit& fit);
[[nodiscard]] Value plain(const BetaResult& result);
[[nodiscard]] Value plain(const Selection& selection);
[[nodiscard]] Value plain(const AdaptedMortality& adapted);
[[nodiscard]] Value plain(const NaturalMortality& natural);
[[nodiscard]] Value plain(const std::vector<CurrentSurvival>& current);
[[nodiscard]] Value plain(const StockParameters& stock);
[[nodiscard]] Value plain(const Figure& figure);

template <class Item>
[[nodiscard]] Value plain(const std::optional<Item>& item) {
  return item ? plain(*item) : Value();
}

template <class Item>
[[nodiscard]] Value plain(const std::vector<Item>& items) {
  Value::List list;
  for (const Item& item : items) list.push_back(plain(item));
  return list;
}

}  // namespace biphase
