#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "support/range.hpp"

namespace biphase {

/// The first three can be known by their numbers alone.
enum class Statistic {
  sum,
  mean,
  sd,
  population_sd,
  se,
  variance,
  cv,
  count,
  median,
  least,
  greatest
};

inline constexpr std::array kStatistics{
    Statistic::sum,    Statistic::mean,     Statistic::sd,      Statistic::population_sd,
    Statistic::se,     Statistic::variance, Statistic::cv,      Statistic::count,
    Statistic::median, Statistic::least,    Statistic::greatest};

/// Numbers that a row may sum up.
struct Summands {
  std::vector<double> values{};
  double sum = 0;
  double squares = 0;
  Range range = kEmptyRange;

  void add(double value);
  /// Of all but the value `without`, unless that is NaN. The median and the extremes are of all.
  [[nodiscard]] double statistic(Statistic which, double without) const;
};

/// What a short label such as "Grand total" or "SD" would say of its row or column.
struct SummaryWord {
  bool is_one = false;
  bool in_full = false;  ///< Unlike "n" or "SE", which are as often codes.
  std::optional<Statistic> statistic{};

  [[nodiscard]] bool says_total() const { return in_full && statistic == Statistic::sum; }
  /// A word that we do not know may name any but the median, which is slow to find.
  [[nodiscard]] bool may_name(Statistic which) const {
    if (!statistic) return (in_full || !is_one) && which != Statistic::median;
    return statistic == (which == Statistic::population_sd ? Statistic::sd : which);
  }
};

[[nodiscard]] SummaryWord summary_word_in(std::string_view label);

}  // namespace biphase
