#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "support/range.hpp"

namespace biphase {

/// The first three can be known by their numbers alone, and the last three are slow to find.
enum class Statistic {
  sum,
  mean,
  sd,
  population_sd,
  se,
  variance,
  cv,
  count,
  least,
  greatest,
  median,
  lower_quartile,
  upper_quartile
};
inline constexpr auto kStatistics = static_cast<std::size_t>(Statistic::upper_quartile) + 1;

/// Numbers that a row may sum up.
struct Summands {
  std::vector<double> values{};
  double sum = 0;
  double squares = 0;
  Range range = kEmptyRange;

  void add(double value);
  /// Of all but the value `without`, unless that is NaN. Quantiles and extremes are of all.
  [[nodiscard]] double statistic(Statistic which, double without) const;
};

/// What a short label such as "Grand total" or "SD" would say of its row or column.
struct SummaryWord {
  bool is_one = false;
  bool in_full = false;  ///< Unlike "n" or "SE", which are as often codes.
  std::optional<Statistic> statistic{};

  [[nodiscard]] bool says_total() const { return in_full && statistic == Statistic::sum; }
  /// A word that we do not know may name any.
  [[nodiscard]] bool may_name(Statistic which) const {
    return !statistic || statistic == (which == Statistic::population_sd ? Statistic::sd : which);
  }
};

[[nodiscard]] SummaryWord summary_word_in(std::string_view label);

}  // namespace biphase
