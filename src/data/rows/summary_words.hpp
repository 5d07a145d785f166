#pragma once

#include <optional>
#include <string_view>

namespace biphase {

enum class Statistic {
  mean,
  sum,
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

/// What a short label such as "Grand total" or "SD" would say of its row or column.
struct SummaryWord {
  bool is_one = false;
  bool in_full = false;  ///< Unlike "n" or "SE", which are as often codes.
  std::optional<Statistic> statistic{};

  [[nodiscard]] bool names(Statistic which) const {
    return statistic == (which == Statistic::population_sd ? Statistic::sd : which);
  }
  [[nodiscard]] bool says_total() const { return in_full && statistic == Statistic::sum; }
};

[[nodiscard]] SummaryWord summary_word_in(std::string_view label);

}  // namespace biphase
