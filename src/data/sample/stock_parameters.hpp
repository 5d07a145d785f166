#pragma once

#include <array>
#include <optional>

#include "biphase/data/sample.hpp"
#include "data/limits.hpp"
#include "support/range.hpp"

namespace biphase {

struct StockParameter {
  enum class Measure { length, age, rate };

  const char* flag;
  const char* key;  ///< In results, and the plainest name for its column.
  const char* title;
  std::optional<double> StockParameters::*value;
  Measure measure;
  Range range;
  const char* names;  ///< Of its column, without case, spaces, punctuation or unit.
};

inline constexpr Range kStockAgeRange{0.001, kOldestAge};

inline constexpr std::array<StockParameter, 8> kStockParameters{
    {{"linf",
      "Linf",
      "Linf",
      &StockParameters::Linf,
      StockParameter::Measure::length,
      {1e-9, 1e9},
      "linf loo l∞ linfinity vblinf linfvb asymptoticlength"},
     {"k",
      "K",
      "K",
      &StockParameters::K,
      StockParameter::Measure::rate,
      {0.001, 100},
      "k vbk kvb vbgfk kappa growthk growthcoefficient"},
     {"t0",
      "t0",
      "t0",
      &StockParameters::t0,
      StockParameter::Measure::age,
      {-90, 90},
      "t0 to tzero t₀ vbt0 t0vb a0"},
     {"l50",
      "L50",
      "L50",
      &StockParameters::L50,
      StockParameter::Measure::length,
      {1e-9, 1e9},
      "l50 lm lm50 lmat lmat50 l50mat lengthatmaturity lengthat50maturity sizeatmaturity "
      "maturitylength lengthatfirstmaturity"},
     {"a50", "A50", "A50", &StockParameters::A50, StockParameter::Measure::age, kStockAgeRange,
      "a50 age50 agemat tm t50 am tm50 am50 amat tmat amat50 a50mat ageatmaturity ageat50maturity "
      "maturityage "
      "ageatfirstmaturity"},
     {"stock-oldest-age", "stock_oldest_age", "The stock's oldest age",
      &StockParameters::stock_oldest_age, StockParameter::Measure::age, kStockAgeRange,
      "stockoldestage stocktmax stockmaxage tmaxstock"},
     {"oldest-age", "oldest_age", "The species' oldest age", &StockParameters::oldest_age,
      StockParameter::Measure::age, kStockAgeRange,
      "oldestage speciesoldestage recordage tmax amax maxage agemax maximumage longevity "
      "longevitywild maximumageobserved maxobservedage lifespan"},
     {"current-mortality",
      "current_mortality",
      "Z",
      &StockParameters::current_mortality,
      StockParameter::Measure::rate,
      {1e-4, 100},
      "currentmortality z totalmortality"}}};

}  // namespace biphase
