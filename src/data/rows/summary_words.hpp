#pragma once

#include <string_view>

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
  least,
  greatest,
  other
};

/// What a short label such as "Grand total" or "SD" would say of its row or column.
struct SummaryWord {
  bool is_one = false;
  bool in_full = false;  ///< Unlike "n" or "SE", which are as often codes.
  Statistic statistic = Statistic::other;

  [[nodiscard]] bool says_total() const { return in_full && statistic == Statistic::sum; }
};

[[nodiscard]] SummaryWord summary_word_in(std::string_view label);

}  // namespace biphase
